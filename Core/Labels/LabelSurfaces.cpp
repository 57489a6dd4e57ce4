#include "Core/Labels/LabelSurfaces.h"

#include "Core/Field/Axes.h"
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

void checkFaces(const Frame& frame)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::vector<double>& faces = frame.faces[axis];
    const std::vector<double>& centres = frame.coordinates[axis];
    bool sound = faces.empty() || (!centres.empty() && faces.size() == centres.size() + 1);
    for (std::size_t i = 0; sound && i + 1 < faces.size(); ++i)
      sound = std::isfinite(faces[i + 1] - faces[i]) && std::min(faces[i], faces[i + 1]) < centres[i] &&
              centres[i] < std::max(faces[i], faces[i + 1]) &&
              (faces[i] < faces[i + 1]) == (faces[0] < faces[1]);
    if (!sound)
      throw Failure(Status::InvalidVolume, std::string("The faces of the voxels along ") + "xyz"[axis] +
                                               " must be finite, and have each sample strictly between two.");
  }
}

/// The field of a single slice has no thickness, but its voxels do, unless the frame does not tell it.
Space voxelSpaceOf(const Volume& volume, const Field& field)
{
  if (!field.domain().is2D())
    return field.space();
  const std::array<int, 3> names = axesOf(volume.size);
  const std::vector<double>& faces = volume.frame.faces[names[2]];
  Frame frame = field.space().frame();
  frame.faces[2].clear();
  const Double3 step = volume.frame.axes[names[2]] * (faces.empty() ? 1 : faces[1] - faces[0]);
  const bool told = !faces.empty() || volume.frame.coordinates[names[2]].empty();
  if (told && std::isnormal(dot(step, frame.axes[2])))
    frame.axes[2] = step;
  return {std::move(frame), names, Domain{{field.domain().size + Int3{0, 0, 1}}}};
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
  checkFaces(volume.frame);
  const bool reduces = options.distanceTolerance > 0 || options.maximumCells > 0;
  Job::Phases phases(job, {Phase::Reading, Phase::Meshing + when(options.smooth, Phase::Smoothing),
                           when(reduces, Phase::Decimation), Phase::Writing});
  const Field field = job.quietly([&] { return Field(volume, job); });
  if (options.labels.empty() && kindOf(field) == FieldKind::Intensities)
    throw Failure(
        Status::InvalidVolume,
        "The field is no label map: its many values change gradually from voxel to voxel, as intensities do. "
        "Contour it at an isovalue, or name the labels to mesh.");
  const Space space = voxelSpaceOf(volume, field);
  LabelRuns runs(field, options.labels, options.background, job);
  const Removals removals = job.stage(
      1, 1,
      [&] {
        return clean(runs, {options.minimumComponentSize, options.keepLargest, options.fillCavities}, job);
      });

  phases.start(Phase::Meshing);
  Walls walls = fullWallsOf(runs, space, options, job);
  phases.start(Phase::Decimation);
  const std::int64_t fullCells = cellCountOf(walls, options);
  const WallReduction reduction = reduce(walls, runs, space, options, job);
  phases.start(Phase::Writing);
  LabelSurfaces result = assemble(walls, runs, space.mirrored(), options, job);
  result.strayVoxels = reduction.strayVoxels;
  result.surface.distanceBound = reduction.distanceBound;
  result.surface.fullCells = fullCells;
  result.surface.voxelSize = space.voxel();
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
