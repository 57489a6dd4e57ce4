// Keeps each sample of a volume on its side of the mesh, by finding the samples that an edit would sweep
// over.
#pragma once

#include "Core/Decimation/Four.h"

namespace isodiamond::decimation
{

class SampleGuard
{
public:
  /// Four triangles (oldApex, from, to), of which those in the lanes `moving` get a new apex.
  struct Sweep
  {
    Four3 from;
    Four3 to;
    FourInts moving;
    Float3 oldApex;
  };

  /// `rounding` is in units.
  SampleGuard(const DecimationOptions::Lattice& lattice, const FixedPoint& frame, float rounding);

  /// A sample in or very near the tetrahedron of a moving triangle and its new apex. Positions are
  /// measured from the origin, and the sweeps are overwritten.
  [[nodiscard]] std::optional<Float3> firstHit(Int3 origin, std::span<Sweep> sweeps, Float3 apex) const;

private:
  /// The *steps* of a position along an axis are its coordinate over the mean spacing, less that of sample 0.
  struct Axis
  {
    /// The steps are linear in the fixed point.
    Double3 gradient{};
    double offset = 0;
    std::int32_t count = 0;
    /// Of the samples. Empty if they are the indices.
    std::vector<double> steps;

    [[nodiscard]] double stepsOf(int index) const { return steps.empty() ? index : steps[index]; }
    /// How many samples have fewer steps.
    [[nodiscard]] int countBelow(double limit) const;
  };

  std::array<Axis, 3> axes_;
  /// From units to steps, and back.
  std::array<Float3, 3> rows_{};
  std::array<Float3, 3> columns_{};
  const Bits* chosen_;
  /// In steps.
  float margin_ = 0;
};

} // namespace isodiamond::decimation
