// The processes that share a volume, and how they exchange messages.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace isodiamond
{

using Bytes = std::vector<std::uint8_t>;

/// The processes must have the same byte order and word sizes.
struct Team
{
  int rank = 0;
  int size = 1;
  /// Every process calls it at once, on the thread that called Core. It gives message i to process i, and
  /// returns the one from each. Most are empty. If it throws, it must do so in all. A team of one needs none.
  std::function<std::vector<Bytes>(std::vector<Bytes>)> exchange{};
};

} // namespace isodiamond
