// Marching tetrahedra: the piece of surface in one tetrahedron.
#pragma once

#include "Core/Lattice/Diamond.h"

#include <array>
#include <cstdint>

namespace isodiamond
{

/// A triangle, a quad or nothing, by the tetrahedron's edges that its corners lie on, counter-clockwise seen
/// from the lower values. A quad is the triangles (0, 1, 2) and (0, 2, 3).
/// On a 2D image it is a line with the inside on its left, and counts as a triangle with a repeated corner.
struct Patch
{
  std::uint8_t corners = 0;
  std::array<std::uint8_t, 4> edges{};

  [[nodiscard]] constexpr int triangles() const { return corners / 2; }
};

namespace detail
{

constexpr Patch derivePatch(unsigned inside, bool positive)
{
  std::array<int, 4> in{};
  std::array<int, 4> out{};
  int ins = 0;
  int outs = 0;
  for (int vertex = 0; vertex < 4; ++vertex)
    (((inside >> vertex) & 1) != 0 ? in[ins++] : out[outs++]) = vertex;
  if (ins == 0 || outs == 0)
    return {};

  using Ends = std::array<int, 2>;
  const int corners = ins == 2 ? 4 : 3;
  std::array<Ends, 4> ends{{{in[0], out[0]}, {in[0], out[1]}, {in[1], out[1]}, {in[1], out[0]}}};
  if (corners == 3)
    for (int i = 0; i < 3; ++i)
      ends[i] = {in[i % ins], out[i % outs]};

  const std::array<Int3, 4> model{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, positive ? 1 : -1}}};
  const auto middle = [&](int corner) { return model[ends[corner][0]] + model[ends[corner][1]]; };
  if (dot(cross(middle(1) - middle(0), middle(2) - middle(0)), model[out[0]] - model[in[0]]) < 0)
    std::swap(ends[1], ends[corners - 1]);

  Patch patch{static_cast<std::uint8_t>(corners), {}};
  for (int corner = 0; corner < corners; ++corner)
    for (std::uint8_t edge = 0; edge < 6; ++edge)
      if (tetrahedronEdges[edge] == ends[corner] ||
          tetrahedronEdges[edge] == Ends{ends[corner][1], ends[corner][0]})
        patch.edges[corner] = edge;
  // A triangle repeats its last corner, so that code may read four of any patch.
  patch.edges[3] = patch.edges[corners - 1];
  return patch;
}

/// The side of a patch that is in the face opposite vertex 3.
constexpr Patch lineOf(const Patch& patch)
{
  for (int corner = 0; corner < patch.corners; ++corner)
  {
    const std::uint8_t from = patch.edges[corner];
    const std::uint8_t to = patch.edges[(corner + 1) % patch.corners];
    if (tetrahedronEdges[from][1] != 3 && tetrahedronEdges[to][1] != 3)
      return {2, {from, to, to, to}};
  }
  return {};
}

inline constexpr std::array<Patch, 64> patches = []
{
  std::array<Patch, 64> table{};
  for (unsigned i = 0; i < 32; ++i)
  {
    table[i] = derivePatch(i & 15, i >= 16);
    table[32 + i] = lineOf(table[i]);
  }
  return table;
}();

} // namespace detail

/// `inside` has a bit for each vertex. With the vertices in lattice order, a quad's diagonal depends on the
/// tetrahedron alone, and not on how it was reached.
constexpr const Patch& patchOf(unsigned inside, bool positive, bool is2D = false)
{
  return detail::patches[inside | unsigned{positive} << 4 | unsigned{is2D} << 5];
}

/// A bit for each of a half's vertices, among its diamond's.
constexpr unsigned verticesOf(const DiamondShape::Half& half)
{
  return 1U << half.vertices[0] | 1U << half.vertices[1] | 1U << half.vertices[2] | 1U << half.vertices[3];
}

/// The bits of a half's four vertices, out of those of its diamond's.
constexpr unsigned bitsOf(const DiamondShape::Half& half, unsigned diamondBits)
{
  return ((diamondBits >> half.vertices[0]) & 1) | ((diamondBits >> half.vertices[1]) & 1) << 1 |
         ((diamondBits >> half.vertices[2]) & 1) << 2 | ((diamondBits >> half.vertices[3]) & 1) << 3;
}

constexpr const Patch& patchOf(const DiamondShape::Half& half, unsigned diamondInside)
{
  return patchOf(bitsOf(half, diamondInside), half.positive, half.is2D);
}

/// Which of some halves have a patch, and how many triangles those have together.
struct Patches
{
  unsigned halves;
  int triangles;
};

constexpr Patches patchesOf(const DiamondShape& shape, unsigned someHalves, unsigned diamondInside)
{
  const DiamondShape::OfVertices inside = shape.ofVertices(diamondInside);
  const unsigned crossed = someHalves & inside.halves & shape.ofVertices(~diamondInside).halves;
  const unsigned quads = shape.halves[0].is2D ? 0 : crossed & ~unsigned{inside.oddHalves};
  return {crossed, std::popcount(crossed | quads << DiamondShape::maxHalves)};
}

} // namespace isodiamond
