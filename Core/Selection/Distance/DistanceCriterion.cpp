#include "Core/Selection/Distance/DistanceCriterion.h"

#include "Core/Selection/Distance/LeafPolygons.h"

namespace isodiamond
{
namespace
{

class LeafTests
{
public:
  LeafTests(const VolumeSource& source, const FullVertices& vertices, double tolerance,
            const Diamond& diamond, const DiamondShape& shape, unsigned wholeLeaves)
      : source_(source), vertices_(vertices), diamond_(diamond), shape_(shape),
        polygons_(source, diamond, shape, wholeLeaves), reach_(tolerance - polygons_.rounding())
  {
  }

  /// For the leaves in one child.
  [[nodiscard]] bool pass(Leaves duet) const
  {
    for (unsigned halves = duet.broken; halves != 0; halves &= halves - 1)
      if (polygons_.holdsSurface(std::countr_zero(halves), vertices_))
        return false;
    if (duet.whole == 0)
      return true;

    // The probes come last, as they take longest.
    const int first = std::countr_zero(duet.whole);
    const int count = (duet.whole >> first) == 3 ? 2 : 1;
    std::array<unsigned, 2> farProbes{};
    for (int i = 0; i < count; ++i)
      if (const Cube cube = shape_.half(diamond_, first + i).cube;
          !(cube.level < BrickOrder::level ? covers(first + i, cube, farProbes[i])
                                           : covers(first + i, farProbes[i])))
        return false;
    for (int i = 0; i < count; ++i)
      if (farProbes[i] != 0 &&
          !probesReachSurface(polygons_.corners(first + i, polygons_.patch(first + i)), farProbes[i]))
        return false;
    return true;
  }

private:
  /// How many vertices a probe is tried against, at least.
  static constexpr int witnesses = 16;

  static unsigned probesOf(const Patch& patch)
  {
    return static_cast<unsigned>(lowBits(Polygon::probeCount(patch.corners == 4)));
  }

  /// Whether the vertices in a leaf are near the mesh. Sets the bits of the probes that no vertex is near.
  bool covers(int half, const Cube& cube, unsigned& farProbes) const
  {
    const FullVertices::InCube vertices(vertices_, cube);
    const Patch& patch = polygons_.patch(half);
    const FullVertices::InCube::Span span = vertices.spanOf(shape_.halves[half].number);
    if (patch.corners == 0)
      return span.count == 0 || leans(half);
    farProbes = probesOf(patch);
    return reach_ > 0 && allNear(vertices.run(span), vertices.run(vertices.widened(span, witnesses)),
                                 polygons_.inBrick(half, patch, FullVertices::brickOf(cube)),
                                 static_cast<float>(reach_), farProbes);
  }

  /// The same for a leaf that spans several bricks.
  [[gnu::noinline]] bool covers(int half, unsigned& farProbes) const
  {
    const Patch& patch = polygons_.patch(half);
    if (patch.corners == 0)
      return leans(half);
    farProbes = probesOf(patch);
    return reach_ > 0 && vertices_.allRuns(shape_.half(diamond_, half),
                                           [&](const PointRun& run, Int3 brick) {
                                             return allNear(run, run, polygons_.inBrick(half, patch, brick),
                                                            static_cast<float>(reach_), farProbes);
                                           });
  }

  [[nodiscard]] bool probesReachSurface(const LeafPolygons::Corners& corners, unsigned probes) const
  {
    const std::optional<Double3> downhill = polygons_.downhill(corners);
    if (!downhill)
      return false;
    for (; probes != 0; probes &= probes - 1)
    {
      const Double3 position = LeafPolygons::probe(corners, std::countr_zero(probes));
      const auto nearCorner = [&](const Double3& corner)
      { return dot(corner - position, corner - position) <= reach_ * reach_; };
      if (std::ranges::none_of(corners, nearCorner) && !reachesSurface(source_, position, *downhill, reach_))
        return false;
    }
    return true;
  }

  [[nodiscard, gnu::noinline]] bool leans(int half) const
  {
    const Tetrahedron leaf = shape_.half(diamond_, half);
    std::optional<std::vector<Double3>> supports;
    return vertices_.allRuns(leaf,
                             [&](const PointRun& run, Int3 brick)
                             {
                               if (reach_ < leaningReach)
                                 return false;
                               if (!supports)
                                 supports = polygons_.supportsOf(leaf, reach_);
                               return farthestFrom(run, polygons_.inBrick(*supports, brick)) <= reach_;
                             });
  }

  const VolumeSource& source_;
  const FullVertices& vertices_;
  const Diamond& diamond_;
  const DiamondShape& shape_;

  LeafPolygons polygons_;
  double reach_;
};

} // namespace

unsigned DistanceCriterion::operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const
{
  const double tolerance = tolerance_.at(diamond);
  if (tolerance == Tolerance::unlimited)
    leaves.whole = 0;
  if (leaves.all() == 0)
    return 0;
  const LeafTests tests(*source_, *vertices_, tolerance, diamond, shape, leaves.whole);
  unsigned failing = 0;
  forEachChildOf(
      leaves.all(),
      [&](int child)
      {
        failing |= unsigned{!tests.pass({leaves.whole & 3U << 2 * child, leaves.broken & 3U << 2 * child})}
                   << child;
      });
  return failing;
}

} // namespace isodiamond
