// Surfaces of the labels of a segmentation: smooth, light, closed, and true to every voxel.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Mesh/Surface.h"
#include "Core/Options/SurfaceOptions.h"
#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

namespace isodiamond
{

struct LabelOptions
{
  /// The labels to mesh, or empty for all. The others count as background, as missing samples do.
  std::vector<std::int64_t> labels{};
  std::int64_t background = 0;
  /// Each wall once, in place of a closed surface for each label.
  bool sharedWalls = false;
  bool smooth = true;
  /// From the walls at full resolution, after smoothing. 0 gives those.
  double distanceTolerance = 0.5;
  DistanceUnit distanceUnit = DistanceUnit::Voxels;
  /// If above 0, the most triangles. Where that needs it, voxels change side, but each part keeps one.
  std::int64_t maximumCells = 0;

  // These first give parts of the map to the labels around them: parts with fewer voxels, closed cavities of
  // the background, and all but so many of each label's largest parts.
  std::int64_t minimumComponentSize = 0;
  bool fillCavities = false;
  std::int64_t keepLargest = 0;

  Precision precision = Precision::Automatic;
  /// Shared walls have none.
  bool normals = true;
};

struct LabelSurfaces
{
  struct Label
  {
    std::int64_t value = 0;
    /// After cleaning.
    std::int64_t voxels = 0;
    /// Of its mesh, in the world.
    double volume = 0;
    double area = 0;
    /// The separate solids of its mesh.
    std::int64_t components = 0;
  };

  /// Those that have voxels, by rising value.
  std::vector<Label> labels;
  /// Closed surfaces are its parts, in the same order, and face outward.
  Surface surface;
  /// For shared walls, two for each triangle: the label behind it, and the one that it faces. The first is
  /// the lower, but the background is always second.
  Buffer<std::int64_t> sides;
  /// The voxels whose centres `maximumCells` has put into another label's surface, or outside all.
  std::int64_t strayVoxels = 0;
};

/// Each label's surface is a closed manifold, neighbours share the same triangles, no triangles cross, and
/// each voxel's centre is inside its own label's surface alone. The volume is a block of voxels, which
/// reaches half a step beyond its samples. Unless labels are chosen, a field of intensities is refused.
Result<LabelSurfaces> labelSurfaces(const Volume& volume, const LabelOptions& options,
                                    const Control& control = {});

} // namespace isodiamond
