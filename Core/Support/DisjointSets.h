// Union-find over the numbers from 0 on. Each set is named by its lowest element.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace isodiamond
{

template <class Index = std::int64_t>
class DisjointSets
{
public:
  /// Each element starts in a set of its own. `storage` only saves an allocation.
  explicit DisjointSets(std::size_t count = 0, std::vector<Index> storage = {}) : parents_(std::move(storage))
  {
    reset(count);
  }

  void reset(std::size_t count)
  {
    parents_.resize(count);
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  Index find(Index element)
  {
    while (parents_[element] != element)
      element = parents_[element] = parents_[parents_[element]];
    return element;
  }

  /// Returns whether the two were in different sets.
  bool unite(Index a, Index b)
  {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

  /// Unites three, and points each of them at the new name, which keeps the paths short in a mesh.
  void unite(const std::array<Index, 3>& elements)
  {
    const auto [a, b, c] = elements;
    const std::array names{find(parents_[a]), find(parents_[b]), find(parents_[c])};
    const Index name = std::min(names[0], std::min(names[1], names[2]));
    for (const Index element : {a, b, c, names[0], names[1], names[2]})
      parents_[element] = name;
  }

  /// Numbers the sets in the order of their names. Returns the number of each element's set, and the count.
  std::pair<std::vector<Index>, Index> labels() &&
  {
    Index count = 0;
    for (std::size_t element = 0; element < parents_.size(); ++element)
      parents_[element] = std::cmp_equal(parents_[element], element) ? count++ : parents_[parents_[element]];
    return {std::move(parents_), count};
  }

private:
  std::vector<Index> parents_;
};

} // namespace isodiamond
