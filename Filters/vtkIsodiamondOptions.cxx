#include "vtkIsodiamondOptions.h"

#include "vtkIsodiamondLODAlgorithm.h"

namespace vtkIsodiamond
{

isodiamond::SurfaceOptions OptionsOf(vtkIsodiamondLODAlgorithm* filter)
{
  using namespace isodiamond;
  SurfaceOptions options;
  options.refinement = Choose("Refinement", filter->GetRefinement(),
                              {Refinement::Distance, Refinement::FieldValue, Refinement::FullResolution});
  options.distanceTolerance = filter->GetDistanceTolerance();
  options.distanceUnit =
      Choose("DistanceUnit", filter->GetDistanceUnit(), {DistanceUnit::Voxels, DistanceUnit::World});
  options.fieldTolerance = filter->GetFieldTolerance();
  options.capping = filter->GetCapping();
  options.decimate = filter->GetDecimate();
  options.precision = Choose("OutputPointsPrecision", filter->GetOutputPointsPrecision(),
                             {Precision::Single, Precision::Double, Precision::Automatic});
  options.normals = filter->GetComputeNormals();
  options.neighbors = filter->GetComputeNeighbors();
  options.offsets = true;
  return options;
}

isodiamond::SolidLayout LayoutOf(const isodiamond::SurfaceOptions& options)
{
  return {.precision = options.precision,
          .neighbors = options.neighbors,
          .offsets = options.offsets,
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
          .layout = LayoutOf(options)};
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
