// What a caller asks of an isosurface.
#pragma once

#include "Core/Options/Focus.h"
#include "Core/Options/Simplification.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace isodiamond
{

enum class Refinement
{
  Distance,       ///< The mesh and the full surface are within the distance tolerance of each other.
  FieldValue,     ///< Where the full surface passes, the coarse field is within the field tolerance.
  FullResolution, ///< The full surface: marching tetrahedra, six to a cell.
  View,           ///< As Distance, in pixels, for what the camera sees.
  /// The full surface is that of VTK's marching cubes, and is decimated within the distance tolerance, with
  /// its topology. Only Hierarchy::isosurface() and PiecedVolume::isosurface() take it, and without a time
  /// budget, morph vectors or critical points. On a 2D image it leaves out the caps.
  Contour
};

/// Which side of an isovalue is the solid. A sample equal to the isovalue is always above.
enum class Inside
{
  Above,
  Below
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

/// One of `count` portions of a mesh, for processes that each have the whole model. The portions have about
/// as many cells each, and agree bit for bit where they meet. A time budget would give each process another
/// mesh, so under a time budget the first portion is the whole.
struct Portion
{
  int index = 0;
  int count = 1;
  friend bool operator==(const Portion&, const Portion&) = default;
};

class Snapshot;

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
  /// Keep the components, handles and boundary loops of the full surface, less what `topology` lets go.
  bool preserveTopology = false;
  TopologyOptions topology{};
  /// First move each connected component of fewer samples to the other side: inside ones, then those below.
  std::int64_t minimumComponentSize = 0;
  /// Close the surface where the volume or its valid data ends.
  bool capping = false;
  /// Finish with edge collapses that keep the topology and the volume. Under Distance and Full Resolution the
  /// mesh stays within the distance tolerance of the full surface, and under Field Value of the mesh that it
  /// would have been. Under View it stays within the pixel tolerance.
  bool decimate = false;
  Focus focus{};
  Budget budget{};
  /// Read by models only.
  Portion portion{};

  Precision precision = Precision::Automatic;
  bool normals = true;
  bool neighbors = false;
  bool offsets = false;
  bool stencils = false;
  bool criticalPoints = false;
  bool frontDiamonds = false;
  /// Also gives the surface a snapshot.
  bool morphVectors = false;
  /// The snapshot of the mesh that the morph vectors lead to, from the same volume or model. Without a
  /// snapshot of the same isovalues the vectors are zero.
  std::shared_ptr<const Snapshot> morphFrom{};
  /// Under Distance and View: each vertex of the full surface has a point of the mesh within the distance
  /// tolerance, at which each of Volume::carried is off by at most this fraction of its range. 1 turns that
  /// off.
  double attributeTolerance = 0.05;
  /// If set, the index of the only carried array that need meet that, such as the one that colours a view.
  std::optional<std::size_t> onlyAttribute{};
  /// Not stable: the caller will widen the cells to 64 bits. That then moves no memory, and the
  /// memory forecast counts it.
  bool roomToWiden = false;

  // After `minimumComponentSize`, these move more samples to the other side.
  /// If above 0, only so many of the largest inside parts stay.
  std::int64_t keepLargest = 0;
  /// Fill each outside part that touches no wall and no missing sample. This comes before `keepLargest`.
  bool fillCavities = false;
  /// Close a tunnel or cut a bridge wherever that moves fewer samples than this. A 2D image has no handles.
  std::int64_t minimumHandleSize = 0;

  /// Below is for Refinement::Contour only. It decides the winding, the normals, the caps and the cleaning.
  Inside inside = Inside::Above;
  /// Fill Surface::distances. For Refinement::Contour only.
  bool distances = false;
  /// Remove the terraces of a mask or of thick slices from the full surface. Each sample stays on its side,
  /// also under decimation, unless a budget raises the tolerance. For Refinement::Contour only.
  bool smooth = false;
};

} // namespace isodiamond
