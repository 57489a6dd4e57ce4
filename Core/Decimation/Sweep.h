// The order in which a pass visits a block's vertices.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace isodiamond::decimation
{

/// Removes the vertices for which `visit` is true. Neighbours in the list are mostly neighbours in the mesh.
/// Visiting those in turn would make each edit depend on the last, so that to undo one would undo them all.
template <class Visit>
void sweep(std::vector<std::int32_t>& vertices, const Visit& visit)
{
  // A run is visited in several strides, and its data stays in the cache meanwhile.
  constexpr std::size_t run = 128;
  constexpr std::size_t stride = 8;
  for (std::size_t first = 0; first < vertices.size(); first += run)
    for (const std::size_t offset : {0, 4, 2, 6, 1, 5, 3, 7})
      for (std::size_t i = first + offset; i < std::min(first + run, vertices.size()); i += stride)
        if (visit(vertices[i]))
          vertices[i] = -1;
  std::erase(vertices, -1);
}

} // namespace isodiamond::decimation
