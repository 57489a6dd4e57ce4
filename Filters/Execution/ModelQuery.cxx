#include "Filters/Execution/ModelQuery.h"

#include "Filters/Execution/Options.h"
#include "Filters/Output/PolyData.h"
#include "Filters/Output/UnstructuredGrid.h"

#include "vtkPolyData.h"
#include "vtkUnstructuredGrid.h"

namespace vtkIsodiamond
{

void QueryModel(CarriedModel model, isodiamond::SurfaceOptions options,
                std::shared_ptr<const isodiamond::Snapshot>& snapshot, const Control& control,
                vtkPointSet* output)
{
  options.frontDiamonds = true;
  options.morphFrom = snapshot;
  model.Visit(
      [&](auto& source)
      {
        std::int64_t front = 0;
        if (const auto& interval = source.subject().interval)
        {
          isodiamond::Solid solid =
              valueOf(source.intervalVolume(IntervalOptionsOf(options, *interval), control));
          front = solid.frontDiamonds;
          FillGrid(std::move(solid), control.threads, vtkUnstructuredGrid::SafeDownCast(output));
        }
        else
        {
          isodiamond::Surface surface = valueOf(source.isosurface(options, control));
          snapshot = options.morphVectors ? surface.snapshot : snapshot;
          front = surface.frontDiamonds;
          FillPolyData(std::move(surface), options.capping, control.threads,
                       vtkPolyData::SafeDownCast(output));
        }
        DescribeModel(source.subject(), source.counts(), front, source.bytes(), output);
      });
  model.Threads = control.threads;
  model.Portion = options.portion;
  Attach(std::move(model), output);
}

} // namespace vtkIsodiamond
