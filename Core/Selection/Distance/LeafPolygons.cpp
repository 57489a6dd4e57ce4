#include "Core/Selection/Distance/LeafPolygons.h"

namespace isodiamond
{

std::vector<Float3> LeafPolygons::inBrick(std::span<const Double3> points, Int3 brick) const
{
  const Double3 origin = FullVertices::originOf(brick, space_);
  std::vector<Float3> moved(points.size());
  std::ranges::transform(points, moved.begin(), [&](Double3 point) { return (point - origin).as<float>(); });
  return moved;
}

std::vector<Double3> LeafPolygons::supportsOf(const Tetrahedron& leaf, double reach) const
{
  std::vector<Edge> edges;
  const auto addEdges =
      [&](const Diamond& diamond, const DiamondShape& shape, Sides sides, std::uint64_t among)
  {
    forEachBit(among,
               [&](int edge)
               {
                 if (sides.crosses(shape.edges[edge]))
                   edges.push_back(crossedEdge(diamond, shape, shape.edges[edge], sides.inside));
               });
  };
  const auto isMeshed = [&](const Cube& cube)
  { return source_.coverage().isWhole(cube) && source_.domain().owns(cube); };
  unsigned meshed = 0;
  forEachBit(shape_.allHalves,
             [&](int half) { meshed |= unsigned{isMeshed(shape_.half(diamond_, half).cube)} << half; });
  addEdges(diamond_, shape_, sides_, shape_.edgesOf(meshed));
  for (Cube cube = leaf.number < firstTiling ? leaf.cube.parent() : leaf.cube;
       (1 << cube.level) <= leaningSpan * reach && isMeshed(cube); cube = cube.parent())
  {
    const Diamond diamond = source_.domain().middleOf(cube);
    const DiamondShape& shape = source_.domain().shapeOf(diamond);
    addEdges(diamond, shape, source_.sides(diamond, shape), lowBits(shape.edgeCount));
  }
  std::vector<Crossing> crossings(edges.size());
  source_.cross(edges, crossings.data());
  std::vector<Double3> supports;
  supports.reserve(edges.size());
  for (const Crossing& crossing : crossings)
    supports.push_back(space_.voxels(space_.coordinates(crossing.edge, crossing.weight)));
  return supports;
}

} // namespace isodiamond
