#include "vtkIsopointClustering.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Options.h"
#include "Filters/Output/ModelOutput.h"

#include "Core/Isopoint/EditText.h"

#include "vtkImplicitFunction.h"
#include "vtkObjectFactory.h"

#include <algorithm>
#include <mutex>
#include <string>
#include <vector>

using namespace vtkIsodiamond;
using isodiamond::Edit;

namespace
{

/// An edit of an implicit function.
class FunctionEdit
{
public:
  FunctionEdit(int operation, vtkImplicitFunction* function) : Operation(operation), Function(function) {}

  [[nodiscard]] vtkMTimeType GetMTime() const { return this->Function ? this->Function->GetMTime() : 0; }

  /// It equals the last one until the function is modified. Core reports a missing function.
  Edit Get(const std::shared_ptr<std::mutex>& guard)
  {
    if (this->Function && this->ShapeTime != this->GetMTime())
    {
      this->Shape = std::make_shared<isodiamond::ImplicitShape::element_type>(
          [function = this->Function, guard](isodiamond::Double3 point)
          {
            const std::scoped_lock lock(*guard);
            return function->FunctionValue(point.x, point.y, point.z);
          });
      this->ShapeTime = this->GetMTime();
    }
    return {Choose("An edit's operation", this->Operation,
                   {Edit::Operation::Union, Edit::Operation::Subtraction, Edit::Operation::Intersection}),
            this->Shape};
  }

private:
  int Operation;
  vtkSmartPointer<vtkImplicitFunction> Function;
  isodiamond::ImplicitShape Shape;
  vtkMTimeType ShapeTime = 0;
};

} // namespace

struct vtkIsopointClustering::vtkEdits
{
  std::vector<std::variant<std::string, FunctionEdit>> List;
  /// Many of VTK's functions write to their members. One guard serves all, as they may share parts.
  std::shared_ptr<std::mutex> Guard = std::make_shared<std::mutex>();

  std::vector<Edit> Get()
  {
    std::vector<Edit> edits;
    for (auto& entry : this->List)
    {
      auto* function = std::get_if<FunctionEdit>(&entry);
      edits.push_back(function ? function->Get(this->Guard)
                               : isodiamond::parseEdit(std::get<std::string>(entry), edits.size() + 1));
    }
    return edits;
  }
};

vtkStandardNewMacro(vtkIsopointClustering);

vtkIsopointClustering::vtkIsopointClustering() : Edits(std::make_unique<vtkEdits>()) {}

vtkIsopointClustering::~vtkIsopointClustering() = default;

void vtkIsopointClustering::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Edits: " << this->GetNumberOfEdits() << "\n";
  for (const auto& entry : this->Edits->List)
  {
    const auto* text = std::get_if<std::string>(&entry);
    os << indent.GetNextIndent() << (text ? text->c_str() : "(an implicit function)") << "\n";
  }
}

void vtkIsopointClustering::AddEdit(const char* text)
{
  this->Edits->List.emplace_back(std::string(text ? text : ""));
  this->Modified();
}

void vtkIsopointClustering::AddEdit(int operation, vtkImplicitFunction* function)
{
  this->Edits->List.emplace_back(FunctionEdit(operation, function));
  this->Modified();
}

void vtkIsopointClustering::RemoveEdit(int i)
{
  if (i < 0 || i >= this->GetNumberOfEdits())
  {
    vtkErrorMacro("There is no edit at index " << i << ": the list has " << this->GetNumberOfEdits() << ".");
    return;
  }
  this->Edits->List.erase(this->Edits->List.begin() + i);
  this->Modified();
}

void vtkIsopointClustering::RemoveAllEdits()
{
  if (!this->Edits->List.empty())
  {
    this->Edits->List.clear();
    this->Modified();
  }
}

int vtkIsopointClustering::GetNumberOfEdits()
{
  return static_cast<int>(this->Edits->List.size());
}

vtkMTimeType vtkIsopointClustering::GetMTime()
{
  vtkMTimeType time = this->Superclass::GetMTime();
  for (const auto& entry : this->Edits->List)
  {
    if (const auto* function = std::get_if<FunctionEdit>(&entry))
    {
      time = std::max(time, function->GetMTime());
    }
  }
  return time;
}

const char* vtkIsopointClustering::GetCausesOfExcess()
{
  return "the topology, which is always kept, any rims, which stay at full resolution, and a vertex for each "
         "piece of surface in 32 x 32 x 32 cells";
}

const char* vtkIsopointClustering::GetRefusalOfPieces()
{
  return "Isopoint Clustering cannot run distributed, and this volume is in pieces on several ranks. Use "
         "Diamond Hierarchy or Topology Preserving Iso, or read the whole volume in one process.";
}

void vtkIsopointClustering::Extract(const ExtractionRequest& request)
{
  const std::vector<Edit> edits = this->Edits->Get();
  isodiamond::SurfaceOptions options = request.Options;
  options.morphVectors = false;
  Contour(request, options,
          [&](WholeVolume& volume, const isodiamond::SurfaceOptions& given, const Control& control)
          { return valueOf(volume.Isopoints.isosurface(given, edits, control)); });
  const Field& field = request.Input.Samples;
  for (const std::vector<vtkPointSet*>& outputs : request.Input.Outputs)
  {
    Attach(CarriedEdits{this, TimesOf(OriginalInput(this)), request.Control.threads, field.Component,
                        field.FillValue, request.InterpolateAttributes, request.IsovaluesOrDefault(), edits},
           outputs.front());
  }
}
