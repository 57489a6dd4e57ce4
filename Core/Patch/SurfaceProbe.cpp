#include "Core/Patch/SurfaceProbe.h"

#include <cmath>

namespace isodiamond
{

bool reachesSurface(const VolumeSource& source, Double3 position, Double3 downhill, double reach)
{
  const Space& space = source.space();
  // The field's own level set is off the full surface by as much as crossings are clamped and kept apart.
  reach -= 2 * crossingMargin * space.longestEdge();
  if (!(reach > 0))
    return false;
  const Double3 first = source.domain().held.first.as<double>();
  const Double3 last = source.domain().held.last().as<double>();
  const auto inBox = [&](Double3 point) { return lowest(highest(point, first), last); };
  const Double3 start = inBox(space.indices(position));
  const double excess = source.excessAt(start);
  const double toward = excess >= 0 ? reach : -reach;
  const auto crossesBy = [&](Double3 step)
  {
    const Double3 end = space.indices(position + step);
    const Double3 clamped = inBox(end);
    // Between right angles, clamping brings the end nearer to the start.
    if (!space.orthogonal() && clamped != end)
      return false;
    const double other = source.excessAt(clamped);
    return (other >= 0) != (excess >= 0) && std::isfinite(other - excess) &&
           (source.coverage().complete() || source.coverage().isWholeBetween(start, clamped));
  };
  if (crossesBy(downhill * toward))
    return true;
  const Double3 slope = space.gradientDirection(source.slopeAt(start));
  const double steepness = length(slope);
  return std::isnormal(steepness) && crossesBy(slope * (-toward / steepness));
}

} // namespace isodiamond
