#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Options/SurfaceOptions.h"
#include "Core/Selection/Goal.h"

namespace isodiamond
{

// These throw Failure.
void checkNotNegative(const char* name, double value);
void checkWholeFieldRefinement(Refinement refinement);
/// Rising, and without repeats.
std::vector<double> checkedIsovalues(std::vector<double> isovalues);

/// A query's options, checked against a box and brought to their simplest form.
struct Plan
{
  /// The space must outlive it. Throws Failure for options that cannot be met.
  Plan(const SurfaceOptions& asked, const Domain& domain, const Space& space);

  /// For a selection that a budget has stopped.
  [[nodiscard]] Plan relaxed(Shortfall shortfall) const;

  /// Raises the distance bound to so many voxels. NaN stays.
  void limitDistance(double voxels);
  void forgetBounds();

  /// The isovalues rise strictly. Full Resolution remains only where it needs no hierarchy; else it is
  /// Distance, as View is. The tolerances below take the place of these.
  SurfaceOptions options;
  /// Of selection, and in voxels, of decimation.
  Tolerance tolerance;
  Tolerance distance;
  /// Whether selection and decimation go by the distance to the full surface.
  bool proven = false;
  PointLayout layout;
  double distanceBound;
  double fieldBound;

private:
  void setTolerances(const SurfaceOptions& asked, const Domain& domain, const Space& space);

  /// In the unit of the distance bound: a voxel, and how far rounding moves a point.
  double voxel_;
  double rounding_ = 0;
};

} // namespace isodiamond
