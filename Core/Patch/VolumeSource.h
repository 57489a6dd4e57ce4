// The surface of a field at one isovalue. Unlike a stored model, it can be sampled at any point.
#pragma once

#include "Core/Field/Field.h"
#include "Core/Patch/SurfaceSource.h"

#include <memory>
#include <span>

namespace isodiamond
{

class VolumeSource : public SurfaceSource
{
public:
  /// The surface of `isovalues[which]`, or null if no value of the samples' type reaches it. The isovalues
  /// rise strictly and must outlive the source, which keeps their crossings on one edge apart. If
  /// `interpolated`, a coarse edge is crossed where its ends interpolate to the isovalue; otherwise at a
  /// vertex of the full surface, found by bisection. `sides`, if given, overrides which samples are inside:
  /// see removeSmallComponents().
  static std::unique_ptr<VolumeSource> of(const Field& field, std::span<const double> isovalues,
                                          std::size_t which, bool interpolated, const Bits* sides = nullptr);

  [[nodiscard]] virtual double isovalue() const = 0;

  /// The smallest distance between two crossings on one edge, in finest edges.
  static constexpr double gap(std::size_t isovalues)
  {
    return crossingMargin / static_cast<double>(isovalues);
  }

  /// A bit for each sample; that of a missing sample means nothing. The first call computes the bits, and
  /// must not overlap another call.
  [[nodiscard]] virtual const Bits& insideSamples(Job& job) const = 0;

  /// A valid sample less the isovalue. It is negative just if the sample is below.
  [[nodiscard]] virtual double excessOf(Int3 sample) const = 0;

  static constexpr std::size_t mostFinest = 320;

  /// A quicker cross() for at most `mostFinest` finest edges, which may point either way. Each weight is
  /// measured from its edge's from().
  virtual void crossFinest(Int3 origin, std::span<const LocalEdge> edges, float* weights) const = 0;

  /// The full-resolution field less the isovalue, at a point of a valid cell, given by fractional indices. It
  /// is not finite if it overflows.
  [[nodiscard]] virtual double excessAt(Double3 point) const = 0;

  /// The gradient of excessAt(), by indices.
  [[nodiscard]] virtual Double3 slopeAt(Double3 point) const = 0;

protected:
  using SurfaceSource::SurfaceSource;
};

} // namespace isodiamond
