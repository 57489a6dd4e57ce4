// Options for keeping or simplifying a surface's topology, and the critical points that are reported.
#pragma once

#include "Core/Support/Vector.h"

namespace isodiamond
{

/// Which diamonds are split to keep the topology.
enum class Saturation
{
  Optimal, ///< Only those that are critical at this isovalue, and their ancestors: the fewest splits.
  EnclosingInterval ///< Keeps the same topology with more splits: intervals are merged up the hierarchy.
};

/// How much a critical point matters.
enum class SimplificationWeight
{
  None,                  ///< Every point is kept. Its weight is reported as IntervalSize.
  IntervalSize,          ///< The width of its critical interval, as a fraction of the field's range.
  IntervalTimesGradient, ///< IntervalSize times the diamond's steepest gradient, in ranges a voxel.
  SurfaceSize,           ///< The surface's area in the diamond, in square voxels; on a 2D image, its length.
  FeatureSize ///< The width of its speck, cavity, neck or gap along the diamond's spine, in voxels.
};

struct TopologyOptions
{
  Saturation saturation = Saturation::Optimal;
  SimplificationWeight weight = SimplificationWeight::None;
  /// A critical point that weighs less does not force a split.
  double threshold = 0;

  friend bool operator==(const TopologyOptions&, const TopologyOptions&) = default;
};

/// The centre of a diamond whose split changes the topology of a surface.
struct CriticalPoint
{
  enum class Kind
  {
    Minimum, ///< Adds a cavity.
    Saddle,  ///< Joins or separates two connected components, or opens or closes a handle.
    Maximum  ///< Adds a speck.
  };

  Double3 position{}; ///< In the world.
  Kind kind = Kind::Saddle;
  double isovalue = 0;
  /// The point is critical for the isovalues above `low`, up to `high`.
  double low = 0;
  double high = 0;
  double weight = 0;
  /// Whether its diamond is split in the mesh: for its weight, or because the tolerance needs it.
  bool kept = false;
};

} // namespace isodiamond
