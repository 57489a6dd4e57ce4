// Runs vtkIsodiamondContour, and VTK's own contours to compare it with.

#pragma once

#include "Pipeline.h"

#include "vtkIsodiamondContour.h"

namespace isodiamond
{

class ContourPipeline : public Pipeline
{
public:
  explicit ContourPipeline(vtkDataObject* input, const std::vector<double>& isovalues = {0},
                           double tolerance = 0.5)
      : Pipeline(input, isovalues, vtkSmartPointer<vtkIsodiamondContour>::New())
  {
    filter().SetDistanceTolerance(tolerance);
  }

  [[nodiscard]] vtkIsodiamondContour& filter() const
  {
    return *vtkIsodiamondContour::SafeDownCast(operator->());
  }
};

/// Of the active scalars.
template <class Filter>
vtkSmartPointer<vtkPolyData> stockContour(vtkDataSet* input, double isovalue)
{
  const vtkNew<Filter> filter;
  filter->SetInputData(input);
  filter->SetValue(0, isovalue);
  filter->ComputeNormalsOff();
  filter->Update();
  return filter->GetOutput();
}

/// The components, the Euler number and the boundary loops.
inline std::array<std::int64_t, 3> topologyOf(const MeshReport& report)
{
  return {report.components, report.eulerNumber, report.boundaryLoops};
}

} // namespace isodiamond
