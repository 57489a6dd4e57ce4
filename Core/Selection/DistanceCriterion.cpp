#include "Core/Selection/DistanceCriterion.h"

#include "Core/Selection/LeafPolygons.h"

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

  [[nodiscard]] bool passesBroken(int half) const { return !polygons_.holdsSurface(half, vertices_); }

  [[nodiscard]] bool passesWhole(int half) const
  {
    const Tetrahedron leaf = shape_.half(diamond_, half);
    const Patch& patch = polygons_.patch(half);
    if (patch.corners == 0)
      return reach_ < leaningReach ? vertices_.allRuns(leaf, [](const PointRun&, Int3) { return false; })
                                   : leans(leaf);
    if (reach_ <= 0)
      return false;

    const LeafPolygons::Corners corners = polygons_.corners(half, patch);
    auto farProbes = static_cast<unsigned>(lowBits(Polygon::probeCount(patch.corners == 4)));
    const bool covered = vertices_.allRuns(leaf,
                                           [&](const PointRun& run, Int3 brick) {
                                             return allNear(run, polygons_.inBrick(corners, patch, brick),
                                                            static_cast<float>(reach_), farProbes);
                                           });
    return covered && (farProbes == 0 || probesReachSurface(corners, farProbes));
  }

private:
  [[nodiscard]] bool probesReachSurface(const LeafPolygons::Corners& corners, unsigned probes) const
  {
    const std::optional<Double3> downhill = polygons_.downhill(corners);
    if (!downhill)
      return false;
    for (; probes != 0; probes &= probes - 1)
    {
      const Double3 place = LeafPolygons::probe(corners, std::countr_zero(probes));
      const auto nearCorner = [&](const Double3& corner)
      { return dot(corner - place, corner - place) <= reach_ * reach_; };
      if (std::ranges::none_of(corners, nearCorner) && !reachesSurface(source_, place, *downhill, reach_))
        return false;
    }
    return true;
  }

  [[nodiscard]] bool leans(const Tetrahedron& leaf) const
  {
    std::optional<std::vector<Double3>> supports;
    return vertices_.allRuns(leaf,
                             [&](const PointRun& run, Int3 brick)
                             {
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
  for (unsigned halves = leaves.all(); halves != 0; halves &= halves - 1)
  {
    const int half = std::countr_zero(halves);
    if (((leaves.whole >> half) & 1) != 0 ? tests.passesWhole(half) : tests.passesBroken(half))
      continue;
    failing |= 1U << half / 2;
    halves = (halves & ~(1U << (half | 1))) | 1U << half;
  }
  return failing;
}

} // namespace isodiamond
