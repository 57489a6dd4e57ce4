#include "Filters/Execution/Options.h"

#include "vtkIsodiamondLODAlgorithm.h"

namespace vtkIsodiamond
{
namespace
{

isodiamond::Double3 VectorOf(const double* values)
{
  return {values[0], values[1], values[2]};
}

isodiamond::Focus FocusOf(vtkIsodiamondLODAlgorithm* filter)
{
  isodiamond::Focus focus;
  focus.pixelTolerance = filter->GetPixelTolerance();
  focus.camera = {.position = VectorOf(filter->GetCameraPosition()),
                  .focalPoint = VectorOf(filter->GetCameraFocalPoint()),
                  .viewUp = VectorOf(filter->GetCameraViewUp()),
                  .viewAngle = filter->GetCameraViewAngle(),
                  .parallelProjection = filter->GetCameraParallelProjection(),
                  .parallelScale = filter->GetCameraParallelScale(),
                  .viewSize = {filter->GetViewSize()[0], filter->GetViewSize()[1]}};
  if (filter->GetUseRegion())
  {
    const double* box = filter->GetRegionBounds();
    focus.region = {{box[0], box[2], box[4]}, {box[1], box[3], box[5]}, filter->GetRegionFactor()};
  }
  return focus;
}

} // namespace

isodiamond::SurfaceOptions OptionsOf(vtkIsodiamondLODAlgorithm* filter)
{
  using namespace isodiamond;
  SurfaceOptions options;
  options.refinement =
      Choose("Refinement", filter->GetRefinement(),
             {Refinement::Distance, Refinement::FieldValue, Refinement::FullResolution, Refinement::View});
  options.distanceTolerance = filter->GetDistanceTolerance();
  options.distanceUnit =
      Choose("DistanceUnit", filter->GetDistanceUnit(), {DistanceUnit::Voxels, DistanceUnit::World});
  options.fieldTolerance = filter->GetFieldTolerance();
  options.focus = FocusOf(filter);
  options.budget = {filter->GetMaximumCells(), filter->GetTimeBudget()};
  options.morphVectors = filter->GetComputeMorphVectors();
  options.capping = filter->GetCapping();
  options.decimate = filter->GetDecimate();
  options.precision = Choose("OutputPointsPrecision", filter->GetOutputPointsPrecision(),
                             {Precision::Single, Precision::Double, Precision::Automatic});
  options.normals = filter->GetComputeNormals();
  options.neighbors = filter->GetComputeNeighbors();
  return options;
}

isodiamond::SolidLayout LayoutOf(const isodiamond::SurfaceOptions& options)
{
  return {.precision = options.precision,
          .neighbors = options.neighbors,
          .stencils = options.stencils,
          .frontDiamonds = options.frontDiamonds};
}

isodiamond::IntervalOptions IntervalOptionsOf(const isodiamond::SurfaceOptions& options,
                                              isodiamond::ValueRange interval)
{
  return {.interval = interval,
          .refinement = options.refinement,
          .distanceTolerance = options.distanceTolerance,
          .distanceUnit = options.distanceUnit,
          .fieldTolerance = options.fieldTolerance,
          .preserveTopology = options.preserveTopology,
          .minimumComponentSize = options.minimumComponentSize,
          .layout = LayoutOf(options),
          .focus = options.focus,
          .budget = options.budget,
          .portion = options.portion};
}

isodiamond::Control ControlOf(vtkAlgorithm* filter, int threads)
{
  return {threads, [filter](double done)
          {
            // Each event may redraw a progress bar.
            if (done >= filter->GetProgress() + 0.01)
            {
              filter->UpdateProgress(done);
            }
            return !filter->CheckAbort();
          }};
}

} // namespace vtkIsodiamond
