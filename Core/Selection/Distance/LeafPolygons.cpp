#include "Core/Selection/Distance/LeafPolygons.h"

namespace isodiamond
{

std::array<Crossing, 4> LeafPolygons::crossings(int half) const
{
  std::array<Edge, 4> edges{};
  for (int i = 0; i < 4; ++i)
    edges[i] = crossedEdge(diamond_, shape_, shape_.edges[shape_.halves[half].edges[patch(half).edges[i]]],
                           sides_.inside);
  std::array<Crossing, 4> found{};
  source_.cross(edges, found.data());
  return found;
}

} // namespace isodiamond
