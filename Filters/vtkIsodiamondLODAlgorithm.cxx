#include "vtkIsodiamondLODAlgorithm.h"

#include "Filters/Execution/Options.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Support/Pipeline.h"

#include "vtkDemandDrivenPipeline.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"

#include <limits>
#include <span>

namespace
{

constexpr double Infinity = std::numeric_limits<double>::infinity();

template <class Value>
void PrintVector(ostream& os, vtkIndent indent, const char* name, std::span<const Value> values)
{
  os << indent << name << ":";
  for (const Value value : values)
  {
    os << " " << value;
  }
  os << "\n";
}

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

vtkIsodiamondLODAlgorithm::vtkIsodiamondLODAlgorithm()
    : RegionBounds{-Infinity, Infinity, -Infinity, Infinity, -Infinity, Infinity}
{
}

vtkIsodiamondLODAlgorithm::~vtkIsodiamondLODAlgorithm() = default;

void vtkIsodiamondLODAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Refinement: " << this->Refinement << "\n";
  os << indent << "DistanceTolerance: " << this->DistanceTolerance << "\n";
  os << indent << "DistanceUnit: " << this->DistanceUnit << "\n";
  os << indent << "FieldTolerance: " << this->FieldTolerance << "\n";
  os << indent << "PixelTolerance: " << this->PixelTolerance << "\n";
  PrintVector<double>(os, indent, "CameraPosition", this->CameraPosition);
  PrintVector<double>(os, indent, "CameraFocalPoint", this->CameraFocalPoint);
  PrintVector<double>(os, indent, "CameraViewUp", this->CameraViewUp);
  os << indent << "CameraViewAngle: " << this->CameraViewAngle << "\n";
  os << indent << "CameraParallelProjection: " << this->CameraParallelProjection << "\n";
  os << indent << "CameraParallelScale: " << this->CameraParallelScale << "\n";
  PrintVector<int>(os, indent, "ViewSize", this->ViewSize);
  os << indent << "UseRegion: " << this->UseRegion << "\n";
  PrintVector<double>(os, indent, "RegionBounds", this->RegionBounds);
  os << indent << "RegionFactor: " << this->RegionFactor << "\n";
  os << indent << "MaximumCells: " << this->MaximumCells << "\n";
  os << indent << "TimeBudget: " << this->TimeBudget << "\n";
  os << indent << "ComputeMorphVectors: " << this->ComputeMorphVectors << "\n";
  os << indent << "Capping: " << this->Capping << "\n";
  os << indent << "Decimate: " << this->Decimate << "\n";
  os << indent << "ComputeNormals: " << this->ComputeNormals << "\n";
  os << indent << "ComputeNeighbors: " << this->ComputeNeighbors << "\n";
  os << indent << "OutputPointsPrecision: " << this->OutputPointsPrecision << "\n";
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
}

int vtkIsodiamondLODAlgorithm::FillOutputPortInformation(int, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

isodiamond::SurfaceOptions vtkIsodiamondLODAlgorithm::GetOptions()
{
  using vtkIsodiamond::Choose;
  using enum isodiamond::Refinement;
  using enum isodiamond::DistanceUnit;
  using enum isodiamond::Precision;
  isodiamond::SurfaceOptions options;
  options.refinement = Choose("Refinement", this->Refinement, {Distance, FieldValue, FullResolution, View});
  options.distanceTolerance = this->DistanceTolerance;
  options.distanceUnit = Choose("DistanceUnit", this->DistanceUnit, {Voxels, World});
  options.fieldTolerance = this->FieldTolerance;
  options.focus = FocusOf(this);
  options.budget = {this->MaximumCells, this->TimeBudget};
  options.morphVectors = this->ComputeMorphVectors;
  options.capping = this->Capping;
  options.decimate = this->Decimate;
  options.precision =
      Choose("OutputPointsPrecision", this->OutputPointsPrecision, {Single, Double, Automatic});
  options.normals = this->ComputeNormals;
  options.neighbors = this->ComputeNeighbors;
  options.roomToWiden = vtkIsodiamond::WidensCells;
  return options;
}

void vtkIsodiamondLODAlgorithm::CheckCellCount(vtkIdType cells)
{
  if (this->MaximumCells > 0 && cells > this->MaximumCells)
  {
    vtkWarningMacro("The output has " << cells << " cells, although MaximumCells is " << this->MaximumCells
                                      << ": " << this->GetCausesOfExcess() << " need that many.");
  }
}

vtkTypeBool vtkIsodiamondLODAlgorithm::ProcessRequest(vtkInformation* request,
                                                      vtkInformationVector** inputVector,
                                                      vtkInformationVector* outputVector)
{
  if (!request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()))
  {
    return this->Superclass::ProcessRequest(request, inputVector, outputVector);
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkIsodiamond::EnsureOutput(outputVector->GetInformationObject(port), this->NewOutput(inputVector));
  }
  return 1;
}
