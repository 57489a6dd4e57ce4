// What a caller asks of a mesh of tetrahedra: an interval volume, or a mesh of the whole field.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Options/SurfaceOptions.h"

namespace isodiamond
{

/// The fields mean what they do in SurfaceOptions.
struct SolidLayout
{
  /// For an interval volume, Automatic is double: its pieces can be far thinner than its edges are short.
  Precision precision = Precision::Automatic;
  bool neighbors = false;
  bool offsets = false;
  bool stencils = false;
  bool frontDiamonds = false;
};

struct IntervalOptions
{
  /// Both ends are included, and either may be infinite.
  ValueRange interval;
  /// Distance and View bound the two surfaces, and Field Value the field in every cell.
  Refinement refinement = Refinement::Distance;
  double distanceTolerance = 0.5;
  DistanceUnit distanceUnit = DistanceUnit::Voxels;
  double fieldTolerance = 0.01;
  /// Applies to both surfaces.
  bool preserveTopology = false;
  std::int64_t minimumComponentSize = 0;
  SolidLayout layout;
  Focus focus{};
  Budget budget{};
  Portion portion{};
  /// Applies to both surfaces.
  double attributeTolerance = 0.05;
  /// These three are as in SurfaceOptions, for each surface. But the parts that are ranked are those from the
  /// lower end up.
  std::int64_t keepLargest = 0;
  bool fillCavities = false;
  std::int64_t minimumHandleSize = 0;
};

struct FieldMeshOptions
{
  /// Field Value or Full Resolution.
  Refinement refinement = Refinement::FieldValue;
  double fieldTolerance = 0.01;
  /// If any are given, only the tetrahedra whose samples span one of them need meet the tolerance.
  std::vector<double> isovalues;
  SolidLayout layout;
  Focus focus{};
  Budget budget{};
};

} // namespace isodiamond
