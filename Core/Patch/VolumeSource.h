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
  /// Where a surface crosses an edge.
  enum class Crossings
  {
    /// Bisection finds a finest edge, which is crossed on the trilinear isosurface, at a vertex of the full
    /// surface.
    Trilinear,
    /// Where the edge's ends interpolate linearly to the isovalue.
    Interpolated,
    /// The same, on the grid's edges, with margins of at most `widestCubeMargin`.
    OfCubes
  };

  /// In voxels.
  static constexpr double widestCubeMargin = 4 * crossingMargin;

  /// The surface of `isovalues[which]`, or null if no value of the samples' type reaches it, unless it is of
  /// cubes. The isovalues rise strictly and must outlive the source, which keeps their crossings on one edge
  /// apart. `sides`, if given, overrides which samples are inside: see clean().
  static std::unique_ptr<VolumeSource> of(const Field& field, std::span<const double> isovalues,
                                          std::size_t which, Crossings crossings,
                                          const Bits* sides = nullptr);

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

  static constexpr std::size_t mostFinest = 64;

  /// A quicker cross() for at most `mostFinest` finest edges, which may point either way. Each weight is
  /// measured from its edge's from(). The source must not be interpolated.
  virtual void crossFinest(Int3 origin, std::span<const LocalEdge> edges, double* weights) const = 0;

protected:
  using SurfaceSource::SurfaceSource;
};

} // namespace isodiamond
