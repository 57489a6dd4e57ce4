#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace isodiamond
{

/// Disjoint sets of the numbers from 0 on, each named by its lowest.
class Sets
{
public:
  explicit Sets(std::int64_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  std::int64_t find(std::int64_t element)
  {
    while (parents_[element] != element)
      element = parents_[element] = parents_[parents_[element]];
    return element;
  }

  void unite(std::int64_t a, std::int64_t b)
  {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<std::int64_t> parents_;
};

} // namespace isodiamond
