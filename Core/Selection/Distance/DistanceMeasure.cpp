#include "Core/Selection/Distance/DistanceMeasure.h"

#include "Core/Selection/Distance/LeafPolygons.h"

namespace isodiamond
{

class DistanceMeasure::OfDiamond
{
public:
  OfDiamond(const DistanceMeasure& measure, const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
      : measure_(measure), vertices_(*measure.vertices_), diamond_(diamond), shape_(shape), leaves_(leaves),
        polygons_(*measure.placed_, diamond, shape, leaves.whole)
  {
  }

  [[nodiscard]] float errorIn(int child) const
  {
    const unsigned duet = leaves_.all() & 3U << 2 * child;
    unsigned patches = 0;
    double error = 0;
    forEachBit(duet,
               [&](int half)
               {
                 if (((leaves_.broken >> half) & 1) != 0)
                   error = polygons_.holdsSurface(half, vertices_) ? unboundedError : error;
                 else if (polygons_.patch(half).corners == 0)
                   error = std::max(error, fromSupports(half));
                 else
                 {
                   patches |= 1U << half;
                   error = std::max(error, fromPatch(half));
                 }
               });
    // The probes come last, since one that is within the error so far takes a single test.
    forEachBit(patches, [&](int half) { error = withProbes(half, error); });
    return error == 0 && patches == 0 ? 0 : static_cast<float>(error + polygons_.rounding());
  }

private:
  template <class Distance>
  [[nodiscard]] double largestIn(int half, const Distance& distance) const
  {
    float largest = 0;
    vertices_.allRuns(shape_.half(diamond_, half),
                      [&](const PointRun& run, Int3 brick)
                      {
                        largest = std::max(largest, distance(run, brick));
                        return true;
                      });
    return largest;
  }

  [[nodiscard]] double fromPatch(int half) const
  {
    const Patch& patch = polygons_.patch(half);
    return largestIn(half, [&](const PointRun& run, Int3 brick)
                     { return farthestFrom(run, polygons_.inBrick(half, patch, brick)); });
  }

  [[nodiscard]] double fromSupports(int half) const
  {
    if (!polygons_.holdsSurface(half, vertices_))
      return 0;
    const auto atReach = [&](double reach)
    {
      const std::vector<Double3> supports = polygons_.supportsOf(shape_.half(diamond_, half), reach);
      return largestIn(half, [&](const PointRun& run, Int3 brick)
                       { return farthestFrom(run, polygons_.inBrick(supports, brick)); });
    };
    // A longer reach only brings the edges of larger cubes.
    const double error = atReach(leaningReach);
    return std::max(error > leaningReach ? atReach(error) : error, leaningReach);
  }

  [[nodiscard]] double withProbes(int half, double error) const
  {
    const Patch& patch = polygons_.patch(half);
    const LeafPolygons::Corners corners = polygons_.corners(half, patch);
    const std::optional<Double3> downhill = polygons_.downhill(corners);
    for (int probe = 0; probe < Polygon::probeCount(patch.corners == 4); ++probe)
    {
      const Double3 position = LeafPolygons::probe(corners, probe);
      double squared = std::numeric_limits<double>::infinity();
      for (const Double3& corner : corners)
        squared = std::min(squared, dot(corner - position, corner - position));
      const double toCorner = std::sqrt(squared) + measure_.moved_;
      if (toCorner <= error || (downhill && reachesSurface(*measure_.source_, position, *downhill, error)))
        continue;
      const double toVertex = std::min(toCorner, toNearestVertex(half, position));
      if (toVertex > error)
        error = downhill ? leastReach(position, *downhill, error, toVertex) : toVertex;
    }
    return error;
  }

  [[nodiscard]] double toNearestVertex(int half, Double3 position) const
  {
    float nearest = unboundedError;
    vertices_.allRuns(shape_.half(diamond_, half),
                      [&](const PointRun& run, Int3 brick)
                      {
                        const Double3 origin = FullVertices::originOf(brick, measure_.source_->space());
                        nearest = std::min(nearest, nearestTo(run, (position - origin).as<float>()));
                        return true;
                      });
    return nearest;
  }

  /// The least reach that meets the surface, to within a few per cent, between the two given bounds.
  [[nodiscard]] double leastReach(Double3 position, Double3 downhill, double tooShort, double enough) const
  {
    constexpr double shortest = 1.0 / 128; // In voxels. A search by ratios cannot start from 0.
    constexpr double precision = 1.06;
    for (tooShort = std::max(tooShort, shortest); enough > precision * tooShort;)
    {
      // The answer is most often just above the error so far.
      const double reach = std::min(1.5 * tooShort, (tooShort + enough) / 2);
      (reachesSurface(*measure_.source_, position, downhill, reach) ? enough : tooShort) = reach;
    }
    return enough;
  }

  const DistanceMeasure& measure_;
  const FullVertices& vertices_;
  const Diamond& diamond_;
  const DiamondShape& shape_;
  Leaves leaves_;
  LeafPolygons polygons_;
};

ChildErrors DistanceMeasure::operator()(const Diamond& diamond, const DiamondShape& shape,
                                        Leaves leaves) const
{
  const OfDiamond measures(*this, diamond, shape, leaves);
  ChildErrors errors{};
  forEachChildOf(leaves.all(), [&](int child) { errors[child] = measures.errorIn(child); });
  return errors;
}

} // namespace isodiamond
