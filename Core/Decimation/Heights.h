// The heights of many points over a few triangles, with a point in each lane of the widest vectors.
#pragma once

#include "Core/Support/Vector.h"

#include <array>
#include <cstddef>
#include <span>

namespace isodiamond
{

/// By coordinate. The capacity is a multiple of every vector's length.
struct PointColumns
{
  static constexpr std::size_t capacity = 176;
  using Column = std::array<float, capacity>;

  std::array<Column, 3> coordinates;
  std::size_t count = 0;
};

/// Four triangles with a corner in common, as linear functions of the vector from there: the weights of the
/// other two corners, and the height. Each is by coordinate, and then by triangle.
using FourFrames = std::array<std::array<std::array<float, 4>, 3>, 3>;

/// Each point's least squared height over a triangle that it is over, or infinity.
void findSquaredHeights(const PointColumns& points, Float3 corner, std::span<const FourFrames> triangles,
                        PointColumns::Column& squares);

} // namespace isodiamond
