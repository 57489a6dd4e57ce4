// From critical diamonds to the seeds that keep the topology, and to the points that are reported.
#include "Core/Selection/Topology.h"

#include "Core/Selection/CriticalIntervals.h"
#include "Core/Selection/Refine.h"

namespace isodiamond
{
namespace
{

bool forcesSplit(double weight, const TopologyOptions& options)
{
  return !(weight < options.threshold);
}

bool simplifies(const TopologyOptions& options)
{
  return options.weight != SimplificationWeight::None && options.threshold > 0;
}

/// One interval around those of a diamond and all below it holds the isovalue just if one of them starts
/// below the isovalue, and one ends at it or above. So the diamonds are those in both of two closed sets, and
/// no intervals need be stored or rounded.
void addEnclosing(const VolumeSource& source, const TopologyOptions& options, double fieldRange,
                  std::vector<Diamond>& seeds, Job& job)
{
  const Domain& domain = source.domain();
  SplitSet startsBelow(domain);
  SplitSet endsAbove(domain);
  const auto examine = [&](std::int64_t sample)
  {
    // The origin is the centre of no diamond.
    const Int3 centre = domain.own.at(sample);
    if (centre == Int3{})
      return;
    const Diamond diamond = Diamond::at(centre);
    if (!hasSpine(diamond, domain.shapeOf(diamond), source.coverage()))
      return;
    const CriticalIntervals critical(source, diamond);
    for (const CriticalIntervals::Interval& interval : critical.intervals())
    {
      if (simplifies(options) && !forcesSplit(critical.weight(interval, options.weight, fieldRange), options))
        continue;
      if (interval.low < 0)
        splitWithAncestors(diamond, startsBelow);
      if (interval.high >= 0)
        splitWithAncestors(diamond, endsAbove);
    }
  };
  job.forEach(domain.own.count(), 1 << 14, examine);
  startsBelow.number();
  for (const SplitSet::Tile* tile : startsBelow.tiles())
    tile->forEach(
        [&](const Diamond& diamond)
        {
          if (endsAbove.contains(diamond))
            seeds.push_back(diamond);
        });
}

} // namespace

std::vector<CriticalPoint> describeCriticalPoints(const VolumeSource& source,
                                                  const CriticalDiamonds& diamonds,
                                                  SimplificationWeight weight, double fieldRange, Job& job)
{
  std::vector<CriticalPoint> points(diamonds.critical.size());
  job.forEach(std::ssize(points), 256,
              [&](std::int64_t i)
              { points[i] = CriticalIntervals(source, diamonds.critical[i]).describe(weight, fieldRange); });
  return points;
}

std::vector<Diamond> topologySeeds(const VolumeSource& source, const CriticalDiamonds& diamonds,
                                   const TopologyOptions& options, double fieldRange, Job& job)
{
  std::vector<Diamond> seeds = diamonds.undecided;
  if (options.saturation == Saturation::EnclosingInterval)
    addEnclosing(source, options, fieldRange, seeds, job);
  else if (!simplifies(options))
    seeds.insert(seeds.end(), diamonds.critical.begin(), diamonds.critical.end());
  else
  {
    const std::vector<CriticalPoint> points =
        describeCriticalPoints(source, diamonds, options.weight, fieldRange, job);
    for (std::size_t i = 0; i < points.size(); ++i)
      if (forcesSplit(points[i].weight, options))
        seeds.push_back(diamonds.critical[i]);
  }
  return seeds;
}

} // namespace isodiamond
