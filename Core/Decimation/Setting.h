// What all the blocks of one decimation share.
#pragma once

#include "Core/Decimation/Guards/SampleGuard.h"
#include "Core/Decimation/Proof/Reference.h"
#include "Core/Selection/Distance/ArrayTolerance.h"

namespace isodiamond::decimation
{

/// For a reference with so many points.
ArrayTolerance arrayToleranceOf(const DecimationOptions& options, std::size_t points, Job& job);

/// Lengths are in units.
struct Setting
{
  const DecimationOptions& options;
  const FixedPoint& frame;
  const Reference& reference;
  /// A budget loosens these too.
  ArrayTolerance arrays;
  /// How far rounding can move a point. Triangles that come within twice that count as touching.
  float rounding;
  /// The least shape of the triangles that a fine pass makes.
  float shape;
  std::optional<SampleGuard> samples{};
  /// The largest tolerance, which a budget raises above the caller's.
  float tolerance = 0;
  /// As in DecimationOptions::kinds.
  std::vector<float> groupTolerances{};
  /// Of the passes that have ended, as in DecimatedMesh.
  std::vector<std::int64_t> refusals{};

  [[nodiscard]] std::int32_t groupOf(std::int32_t source) const
  {
    return options.groups.empty() ? 0 : options.groups[source];
  }
  [[nodiscard]] bool isCap(std::int32_t group) const
  {
    return !options.kinds.empty() && options.kinds[group].cap;
  }

  [[nodiscard]] float toleranceOf(std::int32_t group) const
  {
    return groupTolerances.empty() ? HUGE_VALF : groupTolerances[group];
  }

  [[nodiscard]] bool isUniform() const { return !options.toleranceIn || !(options.tolerance > 0); }

  /// What a triangle with these bounds may use, after rounding.
  [[nodiscard, gnu::always_inline]] float toleranceIn(Int3 low, Int3 high) const
  {
    // The error of the certificate's arithmetic, over the size of the triangle.
    constexpr float arithmetic = 16 * std::numeric_limits<float>::epsilon();
    float here = tolerance;
    if (!isUniform())
      here *= static_cast<float>(std::clamp(
          options.toleranceIn({frame.world(low), frame.world(high)}) / options.tolerance, 0.0, 1.0));
    return here - rounding - arithmetic * (length(between(low, high)) + here);
  }
};

} // namespace isodiamond::decimation
