#include "vtkIsodiamondOptions.h"

#include "vtkIsodiamondAlgorithm.h"

namespace vtkIsodiamond
{

isodiamond::SurfaceOptions OptionsOf(vtkIsodiamondAlgorithm* filter)
{
  using namespace isodiamond;
  SurfaceOptions options;
  options.refinement = Choose("Refinement", filter->GetRefinement(),
                              {Refinement::Distance, Refinement::FieldValue, Refinement::FullResolution});
  options.distanceTolerance = filter->GetDistanceTolerance();
  options.distanceUnit =
      Choose("DistanceUnit", filter->GetDistanceUnit(), {DistanceUnit::Voxels, DistanceUnit::World});
  options.fieldTolerance = filter->GetFieldTolerance();
  options.vertexPlacement = Choose("VertexPlacement", filter->GetVertexPlacement(),
                                   {VertexPlacement::OnSurface, VertexPlacement::Interpolated});
  options.minimumComponentSize = filter->GetMinimumComponentSize();
  options.capping = filter->GetCapping();
  options.decimate = filter->GetDecimate();
  options.precision = Choose("OutputPointsPrecision", filter->GetOutputPointsPrecision(),
                             {Precision::Single, Precision::Double, Precision::Automatic});
  options.normals = filter->GetComputeNormals();
  options.neighbors = filter->GetComputeNeighbors();
  return options;
}

isodiamond::Control ControlOf(vtkIsodiamondAlgorithm* filter)
{
  return {filter->GetNumberOfThreads(), [filter](double done)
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
