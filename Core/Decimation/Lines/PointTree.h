// A k-d tree over points, to find those in a box.
#pragma once

#include "Core/Decimation/Decimate.h"

namespace isodiamond::decimation
{

class PointTree
{
public:
  struct Entry
  {
    Double3 position;
    std::int32_t point;
    /// The middle entry of each node splits it along this axis.
    int axis = 0;
  };

  explicit PointTree(std::vector<Entry> entries) : entries_(std::move(entries)) { arrange(entries_); }

  /// Whether `test` holds for an entry in the box.
  template <class Test>
  [[nodiscard]] bool anyIn(const Bounds& box, const Test& test) const
  {
    return search(entries_, box, test);
  }

private:
  static void arrange(std::span<Entry> node)
  {
    if (node.size() < 2)
      return;
    Bounds box{node[0].position, node[0].position};
    for (const Entry& entry : node)
      box = {lowest(box[0], entry.position), highest(box[1], entry.position)};
    const Double3 sides = box[1] - box[0];
    const int axis = std::ranges::max({0, 1, 2}, {}, [&](int i) { return sides[i]; });
    const auto middle = node.begin() + std::ssize(node) / 2;
    std::ranges::nth_element(node, middle, {}, [axis](const Entry& entry) { return entry.position[axis]; });
    middle->axis = axis;
    arrange({node.begin(), middle});
    arrange({middle + 1, node.end()});
  }

  template <class Test>
  static bool search(std::span<const Entry> node, const Bounds& box, const Test& test)
  {
    if (node.empty())
      return false;
    const std::size_t half = node.size() / 2;
    const auto& [position, point, axis] = node[half];
    return (highest(box[0], lowest(position, box[1])) == position && test(node[half])) ||
           (box[0][axis] <= position[axis] && search(node.first(half), box, test)) ||
           (box[1][axis] >= position[axis] && search(node.subspan(half + 1), box, test));
  }

  std::vector<Entry> entries_;
};

} // namespace isodiamond::decimation
