#include "vtkIsodiamondDecimate.h"

#include "Core/Pieces/CoreShares.h"
#include "Core/Query/Plan.h"
#include "Filters/Execution/Run.h"
#include "Filters/Input/Blocks.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Support/Pipeline.h"
#include "Filters/Support/Ranks.h"
#include "Filters/Surfaces/DecimatedSurface.h"

#include "vtkDemandDrivenPipeline.h"
#include "vtkErrorCode.h"
#include "vtkIdTypeArray.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"

using namespace vtkIsodiamond;

namespace
{

/// Of the triangles of all the surfaces on all ranks. It is 1 if they have no extent.
double DiagonalOf(std::span<const InputSurface> surfaces, const Collectives& ranks)
{
  const auto united = [](const isodiamond::Bounds& a, const isodiamond::Bounds& b) {
    return isodiamond::Bounds{lowest(a[0], b[0]), highest(a[1], b[1])};
  };
  isodiamond::Bounds bounds = boundsOf(isodiamond::MeshView{});
  for (const InputSurface& surface : surfaces)
  {
    bounds = united(bounds, boundsOf(surface.View()));
  }
  bounds = ranks.reduce(bounds, united);
  const isodiamond::Double3 sides = bounds[1] - bounds[0];
  const double diagonal = std::hypot(sides.x, sides.y, sides.z);
  return std::isnormal(diagonal) ? diagonal : 1;
}

void ReportFindings(const InputSurface& surface, const isodiamond::DecimatedMesh& mesh, vtkPolyData* output,
                    Diagnostics& diagnostics)
{
  SetFieldArray<vtkIdTypeArray, vtkIdType>("MergedPoints", {surface.MergedPoints}, output);
  SetFieldArray<vtkIdTypeArray, vtkIdType>("NonManifoldPoints", {mesh.nonManifoldPoints}, output);
  SetFieldArray<vtkIdTypeArray, vtkIdType>("BorderPoints", {surface.BorderPoints}, output);
  SetFieldArray<vtkIdTypeArray, vtkIdType>("SeamPoints", {surface.SeamPoints}, output);
  if (surface.SeamPoints >= std::ssize(mesh.points) && !mesh.points.empty())
  {
    diagnostics.Warnings.emplace_back(
        "All the points that are left lie on rims that meet, such as between different normals or between "
        "blocks, and those stay as they are. To reduce them too, apply Merge Blocks or Clean first.");
  }
  if (mesh.nonManifoldPoints > 0)
  {
    diagnostics.Warnings.push_back("The input is no manifold at " + std::to_string(mesh.nonManifoldPoints) +
                                   " points, or its winding changes there. They stay as they are.");
  }
  if (2 * surface.BorderPoints > std::ssize(mesh.points))
  {
    diagnostics.Warnings.push_back(
        "The borders between different cell values stay as they are, and have " +
        std::to_string(surface.BorderPoints) +
        " of the output's points. To reduce those too, apply Cell Data to Point Data or Pass Arrays first.");
  }
}

MeshTask TaskOf(vtkIsodiamondDecimate* filter, const InputSurface& surface, double unit, vtkPolyData* output,
                Diagnostics& diagnostics)
{
  const vtkIdType others = surface.Input->GetNumberOfVerts() + surface.Input->GetNumberOfLines();
  const auto decimated = [=, &surface](isodiamond::Budget budget, const Control& control)
  {
    const std::int64_t most =
        budget.maximumCells > 0 ? std::max<std::int64_t>(budget.maximumCells - others, 1) : 0;
    return DecimateSurface(surface,
                           {.tolerance = filter->GetDistanceTolerance() * unit,
                            .maximumTriangles = most,
                            .attributeTolerance = filter->GetAttributeTolerance()},
                           control);
  };
  const auto fill = [=, &surface, &diagnostics](isodiamond::Budget budget, const Control& control)
  {
    const isodiamond::DecimatedMesh mesh = decimated(budget, control);
    FillDecimated(surface, mesh, output);
    if (filter->GetComputeDistance())
    {
      AddDistances(surface, mesh, unit, control, output);
    }
    ReportFindings(surface, mesh, output, diagnostics);
    SetBound("DistanceBound",
             isodiamond::boundInUnit(mesh.distanceBound, filter->GetDistanceTolerance(), unit), output);
  };
  const auto count = [=](isodiamond::Budget budget, const Control& control)
  {
    std::int64_t cells = 0;
    Diagnostics().Attempt([&] { cells = others + std::ssize(decimated(budget, control).sources); });
    return cells;
  };
  return {false, {{output}}, fill, count};
}

/// Returns the unit of the tolerance.
double DecimateAll(vtkIsodiamondDecimate* filter, const std::vector<Block>& blocks, const Collectives& ranks,
                   Diagnostics& diagnostics)
{
  isodiamond::checkNotNegative("distance tolerance", filter->GetDistanceTolerance());
  isodiamond::checkNotNegative("attribute tolerance", filter->GetAttributeTolerance());
  isodiamond::checkNotNegative("maximum number of cells", static_cast<double>(filter->GetMaximumCells()));
  const Control control = ControlOf(filter, threadsFor(filter->GetNumberOfThreads(), ranks));
  std::vector<InputSurface> surfaces;
  std::vector<vtkPolyData*> outputs;
  for (const Block& block : blocks)
  {
    auto* input = vtkPolyData::SafeDownCast(block.Input);
    const auto read = [&](isodiamond::Job&)
    {
      if (!input)
      {
        throw Failure(Status::InvalidVolume,
                      std::string("The input is a ") + block.Input->GetClassName() +
                          ", and this filter takes polygonal data. Apply Extract Surface first.");
      }
      surfaces.emplace_back(input);
      outputs.push_back(vtkPolyData::SafeDownCast(block.Outputs.front()));
      return true;
    };
    diagnostics.Attempt([&] { valueOf(isodiamond::Job::run<bool>(quiet(control), read)); });
  }
  LockSharedRims(surfaces, ranks);
  const double unit =
      filter->GetDistanceUnit() == vtkIsodiamondDecimate::WORLD ? 1 : DiagonalOf(surfaces, ranks);
  std::vector<MeshTask> tasks;
  tasks.reserve(surfaces.size());
  for (std::size_t i = 0; i < surfaces.size(); ++i)
  {
    tasks.push_back(TaskOf(filter, surfaces[i], unit, outputs[i], diagnostics));
  }
  MeshEach(filter, tasks, {filter->GetMaximumCells(), 0}, ranks, control, diagnostics);
  return unit;
}

} // namespace

vtkStandardNewMacro(vtkIsodiamondDecimate);

void vtkIsodiamondDecimate::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "DistanceTolerance: " << this->DistanceTolerance << "\n";
  os << indent << "DistanceUnit: " << this->DistanceUnit << "\n";
  os << indent << "MaximumCells: " << this->MaximumCells << "\n";
  os << indent << "AttributeTolerance: " << this->AttributeTolerance << "\n";
  os << indent << "ComputeDistance: " << this->ComputeDistance << "\n";
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
}

vtkTypeBool vtkIsodiamondDecimate::ProcessRequest(vtkInformation* request, vtkInformationVector** inputVector,
                                                  vtkInformationVector* outputVector)
{
  if (!request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()))
  {
    return this->Superclass::ProcessRequest(request, inputVector, outputVector);
  }
  EnsureOutput(outputVector->GetInformationObject(0),
               NewOutputFor(vtkDataObject::GetData(inputVector[0]), VTK_POLY_DATA));
  return 1;
}

int vtkIsodiamondDecimate::FillInputPortInformation(int, vtkInformation* info)
{
  // Anything, so that the filter sees all blocks at once.
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkIsodiamondDecimate::FillOutputPortInformation(int, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

int vtkIsodiamondDecimate::RequestData(vtkInformation*, vtkInformationVector** inputVector,
                                       vtkInformationVector* outputVector)
{
  const Collectives ranks = RanksOf(outputVector->GetInformationObject(0));
  Diagnostics diagnostics;
  const auto work = [&]
  {
    this->UnitLength =
        DecimateAll(this, PairBlocks(vtkDataObject::GetData(inputVector[0]), outputVector, VTK_POLY_DATA),
                    ranks, diagnostics);
  };
  diagnostics.Attempt([&] { ranks.together(work); });
  const Outcome outcome = EndRun(this, vtkDataObject::GetData(outputVector), ranks, diagnostics);
  this->SetErrorCode(outcome.Failed ? vtkErrorCode::UserError : vtkErrorCode::NoError);
  if (this->MaximumCells > 0 && outcome.Cells > this->MaximumCells)
  {
    vtkWarningMacro("The output has " << outcome.Cells << " cells, although MaximumCells is "
                                      << this->MaximumCells
                                      << ": the topology and the points that stay in place need that many.");
  }
  // After a failed request, the filters downstream would go on showing the last mesh.
  return 1;
}
