// The interface through which a model's build learns all that it needs to know of a volume.
#pragma once

#include "Core/Model/Isovertex.h"
#include "Core/Selection/Rule.h"

namespace isodiamond
{

/// What is measured in the halves of a split diamond.
struct HalfMeasures
{
  /// Of the mesh with rounded vertices, in voxels.
  ChildErrors distances{};
  /// A bit for each child that must split at any tolerance: for surface in a broken leaf, or inversion.
  unsigned forced = 0;
  /// A bit for each broken half that, clamped to the box, is in the interval; and those halves' field errors.
  unsigned clamped = 0;
  ChildErrors clampedErrors{};
};

/// Any number of threads may ask at once.
class Survey
{
public:
  Survey() = default;
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;
  virtual ~Survey() = default;

  [[nodiscard]] virtual const Coverage& coverage() const = 0;
  [[nodiscard]] virtual const Space& space() const = 0;
  [[nodiscard]] virtual Removals removals() const = 0;

  /// Splits down to the finest level wherever the subject is, and numbers the set.
  virtual void splitEverywhere(SplitSet& splits, Job& job) const = 0;
  [[nodiscard]] virtual std::span<const Diamond> topologySeeds() const = 0;
  /// Of a surface's caps, or of an interval's holes.
  [[nodiscard]] virtual std::span<const Diamond> rimSeeds() const = 0;

  // These are for the diamonds of the closed set that holds splitEverywhere() and all the seeds.
  /// A bit for each vertex that is inside a surface.
  [[nodiscard]] virtual unsigned insideOf(const Diamond& diamond, const DiamondShape& shape,
                                          int surface) const = 0;
  /// For edges in whole cubes, from their inside ends.
  [[nodiscard]] virtual std::vector<Place> placesOn(std::span<const Edge> edges, int surface) const = 0;
  /// The field error of a diamond below the roots, unless the subject is surely not in it.
  [[nodiscard]] virtual std::optional<float> fieldErrorOf(const Diamond& diamond) const = 0;
  /// For a diamond that has children. `all` is that closed set.
  [[nodiscard]] virtual HalfMeasures measure(const Diamond& diamond, const DiamondShape& shape,
                                             const SplitSet& all) const = 0;
};

} // namespace isodiamond
