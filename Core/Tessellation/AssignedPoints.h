// For each cell, the removed points over which its errors are measured.
#pragma once

#include "Core/Tessellation/Complex.h"

#include <utility>

namespace isodiamond::tessellation
{

/// A tetrahedron has the points that lie in it. A cell at `outside` has the points of the input's boundary
/// that are nearest to its face, and the points that now lie beyond the face.
class AssignedPoints
{
public:
  AssignedPoints(std::size_t cells, std::size_t points) : first_(cells, -1), beyond_(points) {}

  /// Whether a point has ever been left outside the mesh.
  [[nodiscard]] bool isBeyond(Point point) const { return beyond_[point] != 0; }
  void setBeyond(Point point) { beyond_[point] = 1; }

  template <class Function>
  void forEachIn(std::int32_t cell, const Function& function) const
  {
    for (std::int32_t entry = first_[cell]; entry >= 0; entry = entries_[entry].next)
      function(entries_[entry].point);
  }

  void add(std::int32_t cell, Point point)
  {
    if (spare_ < 0)
    {
      spare_ = static_cast<std::int32_t>(entries_.size());
      entries_.push_back({0, -1});
    }
    const std::int32_t entry = std::exchange(spare_, entries_[spare_].next);
    entries_[entry] = {point, std::exchange(first_[cell], entry)};
  }

  void clear(std::int32_t cell)
  {
    for (std::int32_t entry = std::exchange(first_[cell], -1); entry >= 0;)
      entry = std::exchange(entries_[entry].next, std::exchange(spare_, entry));
  }

private:
  struct Entry
  {
    Point point;
    std::int32_t next;
  };

  std::vector<std::int32_t> first_;
  std::vector<std::uint8_t> beyond_;
  std::vector<Entry> entries_;
  std::int32_t spare_ = -1;
};

} // namespace isodiamond::tessellation
