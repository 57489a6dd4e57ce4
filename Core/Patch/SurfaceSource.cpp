#include "Core/Patch/SurfaceSource.h"

namespace isodiamond
{

void SurfaceSource::placeCrossings(const Diamond& diamond, const DiamondShape& shape, unsigned inside,
                                   std::uint64_t edges, Float3* positions) const
{
  std::array<Edge, DiamondShape::maxEdges> crossed;       // NOLINT(*-member-init): written before read
  std::array<Crossing, DiamondShape::maxEdges> crossings; // NOLINT(*-member-init): written before read
  int count = 0;
  forEachBit(edges, [&](int number)
             { crossed[count++] = crossedEdge(diamond, shape, shape.edges[number], inside); });
  cross(std::span(crossed).first(count), crossings.data());
  const Double3 centre = space_.coordinates(diamond.centre());
  const Crossing* crossing = crossings.data();
  forEachBit(edges,
             [&](int number)
             {
               positions[number] =
                   space_.voxels(space_.coordinates(crossing->edge, crossing->weight) - centre).as<float>();
               ++crossing;
             });
}

} // namespace isodiamond
