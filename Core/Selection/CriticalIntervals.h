// The isovalues at which one diamond is critical, and its weight there, relative to the source's isovalue.
#pragma once

#include "Core/Options/Simplification.h"
#include "Core/Patch/VolumeSource.h"

#include <array>
#include <span>

namespace isodiamond
{

class CriticalIntervals
{
public:
  /// The isovalues above `low`, up to `high`.
  struct Interval
  {
    double low;
    double high;

    [[nodiscard]] bool holdsIsovalue() const { return low < 0 && high >= 0; }
  };

  /// The diamond's centre and the ends of its spine must be valid.
  CriticalIntervals(const VolumeSource& source, const Diamond& diamond);

  /// Rising and disjoint.
  [[nodiscard]] std::span<const Interval> intervals() const { return std::span(intervals_).first(count_); }

  /// Sizes are taken at the isovalue if the interval holds it, and else in the interval's middle.
  [[nodiscard]] double weight(const Interval& interval, SimplificationWeight kind, double fieldRange) const;

  /// For a diamond that is critical at the isovalue; it is not marked as kept.
  [[nodiscard]] CriticalPoint describe(SimplificationWeight kind, double fieldRange) const;

private:
  [[nodiscard]] unsigned ringOnCentresSide(double level) const;
  [[nodiscard]] Double3 positionOf(int vertex) const;
  [[nodiscard]] Double3 crossing(int a, int b, double level) const;
  [[nodiscard]] double steepestGradient(double fieldRange) const;
  [[nodiscard]] double area(double level) const;

  const VolumeSource& source_;
  Diamond diamond_;
  const DiamondShape& shape_;
  std::array<double, DiamondShape::maxVertices> values_{};
  std::array<Interval, DiamondShape::maxRing + 1> intervals_{};
  std::size_t count_ = 0;
};

} // namespace isodiamond
