#include "Filters/Output/ModelOutput.h"

#include "Filters/Execution/Options.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Output/PolyData.h"
#include "Filters/Output/UnstructuredGrid.h"
#include "Filters/Support/Calls.h"

#include "vtkDoubleArray.h"
#include "vtkIdTypeArray.h"
#include "vtkInformation.h"
#include "vtkInformationObjectBaseKey.h"
#include "vtkObjectFactory.h"
#include "vtkPolyData.h"
#include "vtkStringArray.h"
#include "vtkUnstructuredGrid.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vtkIsodiamond
{
namespace
{

class vtkIsodiamondModelHolder : public vtkObject
{
public:
  static vtkIsodiamondModelHolder* New();
  vtkTypeMacro(vtkIsodiamondModelHolder, vtkObject);

  static vtkInformationObjectBaseKey* MODEL();

  CarriedModel Model;
};

vtkStandardNewMacro(vtkIsodiamondModelHolder);
vtkInformationKeyMacro(vtkIsodiamondModelHolder, MODEL, ObjectBase);

void Attach(CarriedModel model, vtkPointSet* output)
{
  const vtkNew<vtkIsodiamondModelHolder> holder;
  holder->Model = std::move(model);
  output->GetInformation()->Set(vtkIsodiamondModelHolder::MODEL(), holder);
}

void SetStatistics(const isodiamond::ModelCounts& counts, std::int64_t front, std::size_t bytes,
                   vtkPointSet* output)
{
  SetFieldArray<vtkIdTypeArray>("ActiveDiamonds", {counts.activeDiamonds}, output);
  SetFieldArray<vtkIdTypeArray>("RelevantDiamonds", {counts.relevantDiamonds}, output);
  SetFieldArray<vtkIdTypeArray>("CreationDiamonds", {counts.creationDiamonds}, output);
  SetFieldArray<vtkIdTypeArray>("Isovertices", {counts.isovertices}, output);
  SetFieldArray<vtkIdTypeArray>("FrontDiamonds", {front}, output);
  SetFieldArray<vtkIdTypeArray>("ModelBytes", {static_cast<vtkIdType>(bytes)}, output);
}

/// A Model and a ModelFile answer the same queries.
template <class Source>
void Query(Source& source, isodiamond::SurfaceOptions options,
           std::shared_ptr<const isodiamond::Snapshot>& snapshot, const isodiamond::Control& control,
           vtkPointSet* output)
{
  const isodiamond::ModelSubject& subject = source.subject();
  options.frontDiamonds = true;
  std::int64_t front = 0;
  if (const auto& interval = subject.interval)
  {
    isodiamond::Solid solid = ValueOf(source.intervalVolume(IntervalOptionsOf(options, *interval), control));
    front = solid.frontDiamonds;
    FillGrid(std::move(solid), control.threads, vtkUnstructuredGrid::SafeDownCast(output));
    const auto finite = [](double end) { return std::clamp(end, -LargestFieldValue, LargestFieldValue); };
    SetFieldArray<vtkDoubleArray>("ThresholdRange", {finite(interval->low), finite(interval->high)}, output);
  }
  else
  {
    options.morphFrom = snapshot;
    isodiamond::Surface surface = ValueOf(source.isosurface(options, control));
    if (options.morphVectors)
    {
      snapshot = surface.snapshot;
    }
    front = surface.frontDiamonds;
    FillPolyData(std::move(surface), options.capping, control.threads, vtkPolyData::SafeDownCast(output));
    SetFieldArray<vtkDoubleArray>("Isovalue", {subject.isovalue}, output);
  }
  SetFieldArray<vtkStringArray>("ArrayName", {subject.arrayName}, output);
  SetStatistics(source.counts(), front, source.bytes(), output);
}

} // namespace

int MeshTypeOf(const isodiamond::ModelSubject& subject)
{
  return subject.interval ? VTK_UNSTRUCTURED_GRID : VTK_POLY_DATA;
}

void ShowModel(const isodiamond::Model& model, const isodiamond::SurfaceOptions& options,
               std::shared_ptr<const isodiamond::Snapshot>& snapshot, const isodiamond::Control& control,
               vtkPointSet* output)
{
  Query(model, options, snapshot, control, output);
  Attach({[model](const isodiamond::Control&) { return model; }, control.threads, nullptr, options.portion},
         output);
}

void ShowModel(const std::shared_ptr<isodiamond::ModelFile>& file, const isodiamond::SurfaceOptions& options,
               std::shared_ptr<const isodiamond::Snapshot>& snapshot, const isodiamond::Control& control,
               vtkPointSet* output)
{
  Query(*file, options, snapshot, control, output);
  Attach({[file](const isodiamond::Control& later) { return ValueOf(file->model(later)); }, control.threads,
          file, options.portion},
         output);
}

void ShowNoModel(vtkPointSet* output)
{
  SetFieldArrays(std::nan(""), std::nan(""), 0, output);
  SetStatistics({}, 0, 0, output);
  output->GetInformation()->Remove(vtkIsodiamondModelHolder::MODEL());
}

const CarriedModel* ModelOf(vtkDataObject* mesh)
{
  const auto* holder =
      vtkIsodiamondModelHolder::SafeDownCast(mesh->GetInformation()->Get(vtkIsodiamondModelHolder::MODEL()));
  return holder ? &holder->Model : nullptr;
}

} // namespace vtkIsodiamond
