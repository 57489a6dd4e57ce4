#include "Core/Selection/Distance/BrickOrder.h"

#include <algorithm>

namespace isodiamond
{

const BrickOrder& BrickOrder::get()
{
  static const BrickOrder order;
  return order;
}

BrickOrder::BrickOrder() : indices(), edges(), runs_()
{
  for (auto& layer : indices)
    for (auto& row : layer)
      row.fill(unassigned);
  int next = 0;
  for (int corner = 0; corner < 8; ++corner)
    for (int number = 0; number < firstTiling; ++number)
      visit({{level - 1, cornerOf(corner)}, number}, next);
}

void BrickOrder::visit(const Tetrahedron& tetrahedron, int& next)
{
  if (tetrahedron.cube.level > 0)
  {
    const int begin = next;
    visit(tetrahedron.half(0), next);
    visit(tetrahedron.half(1), next);
    runs_[indexOf(tetrahedron)] = {static_cast<std::uint16_t>(begin), static_cast<std::uint16_t>(next)};
    return;
  }
  const std::array<Int3, 4> vertices = tetrahedron.vertices();
  const bool onWall = std::ranges::count(vertices, 0, &Int3::z) == 3;
  for (const auto& [a, b] : tetrahedronEdges)
  {
    const auto [owner, axes] = nameOfFinestEdge(vertices[a], vertices[b]);
    std::uint16_t& index = indices[owner.z][owner.y][(axes - 1) * (side + 1) + owner.x];
    if (index != unassigned || (vertices[a].z == 0 && vertices[b].z == 0 && !onWall) ||
        highest(owner - cornerOf(7 ^ axes), Int3{0, 0, 0}) != tetrahedron.cube.position)
      continue;
    index = static_cast<std::uint16_t>(next);
    edges[next++] = LocalEdge::of(vertices[a], vertices[b] - vertices[a]);
    if (next % 64 == edgesInWord)
      next += 64 - edgesInWord;
  }
}

} // namespace isodiamond
