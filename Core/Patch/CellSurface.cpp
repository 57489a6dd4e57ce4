#include "Core/Patch/CellSurface.h"

#include "Core/Patch/Patch.h"

namespace isodiamond
{
namespace
{

struct CellTetrahedron
{
  std::array<int, 4> corners; ///< In lattice order.
  bool positive;
};

/// By the cell's parity.
constexpr auto cellTetrahedra = []
{
  std::array<std::array<CellTetrahedron, firstTiling>, 8> table{};
  for (int parity = 0; parity < 8; ++parity)
    for (int number = 0; number < firstTiling; ++number)
    {
      std::array<Int3, 4> vertices = Tetrahedron{{0, cornerOf(parity)}, number}.vertices();
      std::sort(vertices.begin(), vertices.end(), inLatticeOrder);
      table[parity][number].positive = isPositive(vertices);
      for (int i = 0; i < 4; ++i)
        table[parity][number].corners[i] = parityOf(vertices[i]) ^ parity;
    }
  return table;
}();

} // namespace

CellSurface::CellSurface(const VolumeSource& source, Int3 cell)
{
  const bool is2D = source.domain().is2D();
  unsigned inside = 0;
  for (int corner = 0; corner < (is2D ? 4 : 8); ++corner)
    inside |= unsigned{source.excessOf(cell + cornerOf(corner)) >= 0} << corner;

  std::array<Edge, edgesInCell> edges{};
  std::uint8_t edgeCount = 0;
  // By an edge's inside corner and its other one: its number plus 1, once it has one.
  std::array<std::array<std::uint8_t, 8>, 8> numbers{};
  const auto numberOf = [&](int from, int to)
  {
    if (((inside >> from) & 1) == 0)
      std::swap(from, to);
    if (numbers[from][to] == 0)
    {
      edges[edgeCount] = edgeOf(cell + cornerOf(from), cornerOf(to) - cornerOf(from), 0);
      numbers[from][to] = ++edgeCount;
    }
    return static_cast<std::uint8_t>(numbers[from][to] - 1);
  };
  for (const auto& [corners, positive] : cellTetrahedra[parityOf(cell)])
  {
    if (is2D && corners[2] >= 4)
      continue;
    unsigned pattern = 0;
    for (int i = 0; i < 4; ++i)
      pattern |= ((inside >> corners[i]) & 1) << i;
    const Patch& patch = patchOf(pattern, positive, is2D);
    for (int triangle = 0; triangle < patch.triangles(); ++triangle, ++count_)
      for (int i = 0; i < 3; ++i)
      {
        const auto [a, b] = tetrahedronEdges[patch.edges[i == 0 ? 0 : triangle + i]];
        triangles_[count_][i] = numberOf(corners[a], corners[b]);
      }
  }
  source.cross(std::span(edges).first(edgeCount), crossings_.data());
}

} // namespace isodiamond
