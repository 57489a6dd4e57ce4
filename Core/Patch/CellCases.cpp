#include "Core/Patch/CellCases.h"

#include "Core/Lattice/Edge.h"
#include "Core/Patch/Patch.h"

#include <algorithm>

namespace isodiamond
{
namespace
{

void addTetrahedron(std::array<CellCase, 256>& cases, const Tetrahedron& tetrahedron)
{
  std::array<Int3, 4> vertices = tetrahedron.vertices();
  for (Int3& vertex : vertices)
    vertex = vertex - tetrahedron.cube.position;
  std::sort(vertices.begin(), vertices.end(), inLatticeOrder);
  for (unsigned pattern = 0; pattern < 256; ++pattern)
  {
    unsigned inside = 0;
    for (int i = 0; i < 4; ++i)
      inside |= ((pattern >> parityOf(vertices[i])) & 1) << i;
    const Patch& patch = patchOf(inside, isPositive(vertices));
    CellCase& cell = cases[pattern];
    for (int triangle = 0; triangle < patch.triangles(); ++triangle, ++cell.triangles)
      for (int i = 0; i < 3; ++i)
      {
        const auto [a, b] = tetrahedronEdges[patch.edges[i == 0 ? 0 : triangle + i]];
        const auto [owner, axes] = nameOfFinestEdge(vertices[a], vertices[b]);
        cell.corners[3 * cell.triangles + i] = static_cast<std::uint8_t>(8 * parityOf(owner) + axes);
        if (parityOf(owner) == 0)
          cell.crossed |= 1U << axes;
      }
  }
}

} // namespace

const CellCases& cellCases()
{
  static const CellCases cases = []
  {
    CellCases all{};
    for (int parity = 0; parity < 8; ++parity)
      for (int number = 0; number < firstTiling; ++number)
        addTetrahedron(all[parity], {{0, cornerOf(parity)}, number});
    return all;
  }();
  return cases;
}

} // namespace isodiamond
