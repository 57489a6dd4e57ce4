#pragma once

#include <vector>

namespace isodiamond
{

enum class Refinement
{
  Distance,      ///< The mesh and the full surface are within the distance tolerance of each other.
  FieldValue,    ///< Where the full surface passes, the coarse field is within the field tolerance.
  FullResolution ///< The full surface: marching tetrahedra, six to a cell.
};

enum class DistanceUnit
{
  Voxels, ///< The smallest spacing.
  World
};

enum class VertexPlacement
{
  OnSurface,   ///< Every vertex is one of the full surface's.
  Interpolated ///< Where the coarse field takes the isovalue. Only under Refinement::FieldValue.
};

enum class Precision
{
  Automatic, ///< Double where float cannot keep the vertices apart.
  Single,
  Double
};

struct SurfaceOptions
{
  /// In any order; repeats count once. A sample equal to an isovalue is inside.
  std::vector<double> isovalues;
  Refinement refinement = Refinement::Distance;
  double distanceTolerance = 0.5;
  DistanceUnit distanceUnit = DistanceUnit::Voxels;
  /// A fraction of the range of the samples that are not missing.
  double fieldTolerance = 0.01;
  VertexPlacement vertexPlacement = VertexPlacement::OnSurface;
  Precision precision = Precision::Automatic;
  bool normals = true;
  bool neighbors = false;
  bool offsets = false;
  bool stencils = false;
};

} // namespace isodiamond
