#include "Core/Selection/Distance/BrickOrder.h"

#include <algorithm>
#include <span>

namespace isodiamond
{

const BrickOrder& BrickOrder::get()
{
  static const BrickOrder order;
  return order;
}

BrickOrder::BrickOrder()
{
  int next = 0;
  for (int corner = 0; corner < 8; ++corner)
    for (int number = 0; number < firstTiling; ++number)
      visit({{level - 1, cornerOf(corner)}, number}, next);
  for (int block = 0; block < firstTiling; ++block)
  {
    int count = 0;
    listEdges({{1, {}}, block}, block, count);
  }
}

void BrickOrder::visit(const Tetrahedron& tetrahedron, int& next)
{
  if (tetrahedron.cube.level == 0)
    return;
  const bool inBlock = tetrahedron.cube.level == 1 && tetrahedron.number >= firstTiling;
  const int begin = next - int{inBlock};
  next += int{tetrahedron.cube.level == 1 && !inBlock};
  visit(tetrahedron.half(0), next);
  visit(tetrahedron.half(1), next);
  runs_[indexOf(tetrahedron)] = {static_cast<std::uint16_t>(begin), static_cast<std::uint16_t>(next)};
}

void BrickOrder::listEdges(const Tetrahedron& tetrahedron, int block, int& count)
{
  if (tetrahedron.cube.level > 0)
  {
    listEdges(tetrahedron.half(0), block, count);
    listEdges(tetrahedron.half(1), block, count);
    return;
  }
  const auto numberOf = [&](int vertex) {
    return static_cast<std::uint8_t>(dot(tetrahedron.vertex(vertex), Int3{1, 3, 9}));
  };
  for (const auto& [a, b] : tetrahedronEdges)
  {
    const BlockEdge edge{std::min(numberOf(a), numberOf(b)), std::max(numberOf(a), numberOf(b))};
    if (std::ranges::count(std::span(edges[block]).first(count), edge) == 0)
      edges[block][count++] = edge;
  }
}

} // namespace isodiamond
