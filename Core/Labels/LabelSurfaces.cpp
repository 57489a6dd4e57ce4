#include "Core/Labels/LabelSurfaces.h"

#include "Core/Labels/FieldKind.h"
#include "Core/Labels/Parts.h"
#include "Core/Labels/Pressure.h"
#include "Core/Labels/Shells.h"
#include "Core/Labels/WallMesher.h"
#include "Core/Labels/WallReduction.h"
#include "Core/Query/Plan.h"
#include "Core/Smoothing/Smooth.h"

namespace isodiamond
{
namespace labels
{
namespace
{

void check(const Volume& volume, const LabelOptions& options)
{
  checkNotNegative("distance tolerance", options.distanceTolerance);
  checkNotNegative("maximum number of cells", static_cast<double>(options.maximumCells));
  checkNotNegative("minimum component size", static_cast<double>(options.minimumComponentSize));
  checkNotNegative("number of largest parts to keep", static_cast<double>(options.keepLargest));
  if (volume.components.size() > 1)
    throw Failure(Status::InvalidVolume, "The field is no label map: it has " +
                                             std::to_string(volume.components.size()) +
                                             " components. Choose one of them.");
  if (std::ranges::count(options.labels, options.background) > 0)
    throw Failure(Status::InvalidOption,
                  "The label " + std::to_string(options.background) +
                      " is the background, which gets no surface. Choose another background.");
}

Walls fullWallsOf(const LabelRuns& runs, const Space& space, const LabelOptions& options, Job& job)
{
  Job::Phases phases(
      job, {Phase::Counting, Phase::Seeding, when(options.smooth, Phase::Smoothing), Phase::Meshing});
  const bool doubles = needsDoubles(options.precision, space, 1);
  const WallMesher mesher(runs, space, job);
  phases.start(Phase::Seeding);
  CrossingNet net = mesher.net(job);
  phases.start(Phase::Smoothing);
  if (options.smooth)
  {
    job.quietly([&] { restoreVoxelVolumes(net, job); });
    job.stage(0, 0.7, [&] { smooth(net, space, job); });
    job.stage(1, 1, [&] { matchVolumes(net, mesher, runs, space, job); });
  }
  phases.start(Phase::Meshing);
  return mesher.mesh(net, doubles, job);
}

LabelSurfaces surfacesOf(const Volume& volume, const LabelOptions& options, Job& job)
{
  check(volume, options);
  const bool reduces = options.distanceTolerance > 0 || options.maximumCells > 0;
  Job::Phases phases(job, {Phase::Reading, Phase::Meshing + when(options.smooth, Phase::Smoothing),
                           when(reduces, Phase::Decimation), Phase::Writing});
  const Field field = job.quietly([&] { return Field(volume, job); });
  if (options.labels.empty() && kindOf(field) == FieldKind::Intensities)
    throw Failure(
        Status::InvalidVolume,
        "The field is no label map: its many values change gradually from voxel to voxel, as intensities do. "
        "Contour it at an isovalue, or name the labels to mesh.");
  LabelRuns runs(field, options.labels, options.background, job);
  const Removals removals = job.stage(
      1, 1,
      [&] {
        return clean(runs, {options.minimumComponentSize, options.keepLargest, options.fillCavities}, job);
      });

  phases.start(Phase::Meshing);
  Walls walls = fullWallsOf(runs, field.space(), options, job);
  phases.start(Phase::Decimation);
  const std::int64_t fullCells = cellCountOf(walls, options);
  const WallReduction reduction = reduce(walls, runs, field.space(), options, job);
  phases.start(Phase::Writing);
  LabelSurfaces result = assemble(walls, runs, field.space().mirrored(), options, job);
  result.strayVoxels = reduction.strayVoxels;
  result.surface.distanceBound = reduction.distanceBound;
  result.surface.fullCells = fullCells;
  result.surface.voxelSize = field.space().voxel();
  result.surface.setRemovals(removals);
  return result;
}

} // namespace
} // namespace labels

Result<LabelSurfaces> labelSurfaces(const Volume& volume, const LabelOptions& options, const Control& control)
{
  return Job::run<LabelSurfaces>(control, [&](Job& job) { return labels::surfacesOf(volume, options, job); });
}

} // namespace isodiamond
