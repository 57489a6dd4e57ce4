#include "Core/Selection/CriticalIntervals.h"

#include "Core/Patch/Patch.h"
#include "Core/Selection/Topology.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace isodiamond
{

CriticalIntervals::CriticalIntervals(const VolumeSource& source, const Diamond& diamond)
    : source_(source), diamond_(diamond), shape_(source.domain().shapeOf(diamond))
{
  const double centre = values_[shape_.centreVertex] = source.excessOf(diamond.centre());
  for (const int end : shape_.spine)
    values_[end] = source.excessOf(shape_.vertex(diamond, end));
  const auto [lowEnd, highEnd] = std::minmax(values_[shape_.spine[0]], values_[shape_.spine[1]]);
  if (centre >= lowEnd && centre <= highEnd)
    return;

  // Between the centre and the nearer end of the spine, the ring's pattern changes only at its own values.
  const Interval whole = centre > highEnd ? Interval{highEnd, centre} : Interval{centre, lowEnd};
  std::array<double, DiamondShape::maxRing + 1> cuts{whole.high};
  int cutCount = 1;
  for (int i = 0; i < shape_.ringSize; ++i)
  {
    const double value = values_[shape_.ring[i]] =
        source.excessOf(mirroredVertex(diamond, shape_, shape_.ring[i], source.coverage()));
    if (value <= whole.low || value >= whole.high)
      continue;
    int index = cutCount++;
    for (; index > 0 && cuts[index - 1] > value; --index)
      cuts[index] = cuts[index - 1];
    cuts[index] = value;
  }
  double low = whole.low;
  for (const double high : std::span(cuts).first(cutCount))
  {
    if (high > low && isCriticalRing(ringOnCentresSide(high), shape_.ringSize))
    {
      if (count_ == 0 || intervals_[count_ - 1].high != low)
        intervals_[count_++].low = low;
      intervals_[count_ - 1].high = high;
    }
    low = high;
  }
}

unsigned CriticalIntervals::ringOnCentresSide(double level) const
{
  unsigned ring = 0;
  for (int i = 0; i < shape_.ringSize; ++i)
    ring |= unsigned{(values_[shape_.ring[i]] >= level) == (values_[shape_.centreVertex] >= level)} << i;
  return ring;
}

/// In voxel space, from the centre. Beyond a wall the volume is mirrored. Where it is too thin for that, it
/// goes on at its mean spacing, so that no tetrahedron is degenerate.
Double3 CriticalIntervals::positionOf(int vertex) const
{
  const Space& space = source_.space();
  const Int3 centre = diamond_.centre();
  const Int3 sample = shape_.vertex(diamond_, vertex);
  Double3 offset{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const int last = source_.domain().last()[axis];
    const auto inBox = [&](int index) { return index >= 0 && index <= last; };
    const auto from = [&](int index)
    { return space.coordinate(axis, index) - space.coordinate(axis, centre[axis]); };
    const int mirrored = 2 * centre[axis] - sample[axis];
    if (inBox(sample[axis]))
      offset[axis] = from(sample[axis]);
    else if (inBox(mirrored))
      offset[axis] = -from(mirrored);
    else
      offset[axis] = (from(last) - from(0)) / last * (sample[axis] - centre[axis]);
  }
  return space.voxels(offset);
}

Double3 CriticalIntervals::crossing(int a, int b, double level) const
{
  return positionOf(a) + (positionOf(b) - positionOf(a)) * ((values_[a] - level) / (values_[a] - values_[b]));
}

double CriticalIntervals::steepestGradient(double fieldRange) const
{
  double steepest = 0;
  for (unsigned halves = shape_.allHalves; halves != 0; halves &= halves - 1)
  {
    const DiamondShape::Half& half = shape_.halves[std::countr_zero(halves)];
    std::array<Double3, 3> edges{};
    Double3 rises{};
    for (int i = 0; i < 3; ++i)
    {
      edges[i] = positionOf(half.vertices[i + 1]) - positionOf(half.vertices[0]);
      rises[i] = (values_[half.vertices[i + 1]] - values_[half.vertices[0]]) / fieldRange;
    }
    if (half.is2D)
    {
      edges[2] = source_.space().voxels({0, 0, 1});
      rises[2] = 0;
    }
    const std::array duals{cross(edges[1], edges[2]), cross(edges[2], edges[0]), cross(edges[0], edges[1])};
    steepest = std::max(steepest, length(combine(duals, rises)) / std::abs(dot(duals[0], edges[0])));
  }
  return steepest;
}

double CriticalIntervals::area(double level) const
{
  unsigned inside = 0;
  for (int i = 0; i < shape_.vertexCount; ++i)
    inside |= unsigned{values_[i] >= level} << i;
  double total = 0;
  for (unsigned halves = shape_.allHalves; halves != 0; halves &= halves - 1)
  {
    const DiamondShape::Half& half = shape_.halves[std::countr_zero(halves)];
    const Patch& patch = patchOf(half, inside);
    if (patch.corners == 0)
      continue;
    std::array<Double3, 4> corners{};
    for (int i = 0; i < 4; ++i)
    {
      const auto [a, b] = shape_.edges[half.edges[patch.edges[i]]].ends;
      corners[i] = crossing(a, b, level);
    }
    total += half.is2D ? length(corners[1] - corners[0])
                       : length(cross(corners[2] - corners[0], corners[3] - corners[1])) / 2;
  }
  return total;
}

double CriticalIntervals::weight(const Interval& interval, SimplificationWeight kind, double fieldRange) const
{
  const double size = (interval.high - interval.low) / fieldRange;
  const double level = interval.holdsIsovalue() ? 0
                                                : std::max(interval.low / 2 + interval.high / 2,
                                                           std::nextafter(interval.low, interval.high));
  switch (kind)
  {
  case SimplificationWeight::IntervalTimesGradient:
    return size * steepestGradient(fieldRange);
  case SimplificationWeight::SurfaceSize:
    return area(level);
  case SimplificationWeight::FeatureSize:
    return length(crossing(shape_.centreVertex, shape_.spine[0], level) -
                  crossing(shape_.centreVertex, shape_.spine[1], level));
  case SimplificationWeight::None:
  case SimplificationWeight::IntervalSize:
    break;
  }
  return size;
}

CriticalPoint CriticalIntervals::describe(SimplificationWeight kind, double fieldRange) const
{
  const auto found = std::ranges::find_if(intervals(), &Interval::holdsIsovalue);
  const Interval interval = found != intervals().end() ? *found : Interval{0, 0};
  using enum CriticalPoint::Kind;
  const double isovalue = source_.isovalue();
  return {
      source_.space().world(source_.space().coordinates(diamond_.centre())),
      ringOnCentresSide(0) != 0           ? Saddle
      : values_[shape_.centreVertex] >= 0 ? Maximum
                                          : Minimum,
      isovalue,
      std::min(isovalue + interval.low, std::nextafter(isovalue, -std::numeric_limits<double>::infinity())),
      isovalue + interval.high,
      weight(interval, kind, fieldRange),
      false};
}

} // namespace isodiamond
