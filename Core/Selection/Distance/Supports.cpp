#include "Core/Selection/Distance/Supports.h"

namespace isodiamond
{
namespace
{

/// A cube's own edges seldom pass near a leaf if the cube is this many times larger than the reach.
constexpr double supportSpan = 16;

} // namespace

Supports::Supports(const LeafPolygons& polygons, int half, double reach) : polygons_(polygons), half_(half)
{
  const SurfaceSource& source = polygons.source();
  const auto isMeshed = [&](const Cube& cube)
  { return source.coverage().isWhole(cube) && source.domain().owns(cube); };
  unsigned meshed = 0;
  forEachBit(polygons.shape().allHalves,
             [&](int other) { meshed |= unsigned{isMeshed(polygons.leaf(other).cube)} << other; });
  add(polygons.diamond(), polygons.shape(), polygons.sides(), polygons.shape().edgesOf(meshed));
  const Tetrahedron leaf = polygons.leaf(half);
  for (Cube cube = leaf.number < firstTiling ? leaf.cube.parent() : leaf.cube; isMeshed(cube);
       cube = cube.parent())
  {
    if (const double needed = (1 << cube.level) / supportSpan; needed > reach)
    {
      nextReach_ = needed;
      return;
    }
    const Diamond diamond = source.domain().middleOf(cube);
    const DiamondShape& shape = source.domain().shapeOf(diamond);
    add(diamond, shape, source.sides(diamond, shape), lowBits(shape.edgeCount));
  }
}

void Supports::add(const Diamond& diamond, const DiamondShape& shape, Sides sides, std::uint64_t edges)
{
  std::array<Edge, DiamondShape::maxEdges> crossed; // NOLINT(*-member-init): written before read
  const int first = positions_.count();
  int count = 0;
  forEachBit(edges & shape.edgesAcross(sides.inside),
             [&](int edge)
             {
               if (sides.crosses(shape.edges[edge]) && first + count < PointColumns::capacity)
                 crossed[count++] = crossedEdge(diamond, shape, shape.edges[edge], sides.inside);
             });
  polygons_.source().cross(std::span(crossed).first(count), crossings_.data() + first);
  for (const Crossing& crossing : std::span(crossings_).subspan(first, count))
    positions_.add(polygons_.positionOf(crossing));
}

bool Supports::all(const Test& test) const
{
  const auto passes = [&](const VertexRun& run, const LeafFaces& faces)
  {
    std::array<Crossing, BrickOrder::edgesInBlock> vertices; // NOLINT(*-member-init): written before read
    std::array<Float3, BrickOrder::edgesInBlock> positions;  // NOLINT(*-member-init): written before read
    std::size_t count = 0;
    for (const PackedVertex vertex : run.vertices)
      if (faces.contain(vertex))
      {
        vertices[count] = vertex.crossing(run.origin);
        positions[count] = polygons_.positionOf(vertices[count]);
        ++count;
      }
    if (count == 0)
      return true;
    const PointColumns::Centre centre = positions_.centreFor(std::span(positions).first(count));
    return positions_.count() != 0 &&
           test(std::span(vertices).first(count), crossings_[centre.number], centre.radius);
  };
  return polygons_.allBlocks(half_, passes);
}

[[gnu::noinline]] double supportedReach(const LeafPolygons& polygons, int half, double enough, double limit)
{
  double best = std::numeric_limits<double>::infinity();
  for (double reach = std::max<double>(enough, leastStrayReach); reach < best && reach <= limit;)
  {
    const Supports supports(polygons, half, reach);
    const auto widen = [&](std::span<const Crossing>, const Crossing&, float radius)
    {
      reach = std::max<double>(reach, radius);
      return reach <= std::min(best, limit);
    };
    if (supports.all(widen))
      best = reach;
    reach = supports.nextReach();
  }
  return best;
}

} // namespace isodiamond
