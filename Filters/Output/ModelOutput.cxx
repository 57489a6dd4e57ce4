#include "Filters/Output/ModelOutput.h"

#include "Filters/Output/MeshParts.h"

#include "vtkDoubleArray.h"
#include "vtkIdTypeArray.h"
#include "vtkInformation.h"
#include "vtkInformationObjectBaseKey.h"
#include "vtkObjectFactory.h"
#include "vtkPointSet.h"
#include "vtkStringArray.h"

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

  Attachment Held;
};

vtkStandardNewMacro(vtkIsodiamondModelHolder);
vtkInformationKeyMacro(vtkIsodiamondModelHolder, MODEL, ObjectBase);

const Attachment* AttachmentOf(vtkDataObject* mesh)
{
  const auto* holder =
      vtkIsodiamondModelHolder::SafeDownCast(mesh->GetInformation()->Get(vtkIsodiamondModelHolder::MODEL()));
  return holder ? &holder->Held : nullptr;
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

} // namespace

int MeshTypeOf(const isodiamond::ModelSubject& subject)
{
  return subject.interval ? VTK_UNSTRUCTURED_GRID : VTK_POLY_DATA;
}

void DescribeModel(const isodiamond::ModelSubject& subject, const isodiamond::ModelCounts& counts,
                   std::int64_t front, std::size_t bytes, vtkPointSet* output)
{
  if (const auto& interval = subject.interval)
  {
    const auto finite = [](double end) { return std::clamp(end, -LargestFieldValue, LargestFieldValue); };
    SetFieldArray<vtkDoubleArray>("ThresholdRange", {finite(interval->low), finite(interval->high)}, output);
  }
  else
  {
    SetFieldArray<vtkDoubleArray>("Isovalue", {subject.isovalue}, output);
  }
  SetFieldArray<vtkStringArray>("ArrayName", {subject.arrayName}, output);
  SetStatistics(counts, front, bytes, output);
}

void Attach(Attachment attachment, vtkPointSet* output)
{
  const vtkNew<vtkIsodiamondModelHolder> holder;
  holder->Held = std::move(attachment);
  output->GetInformation()->Set(vtkIsodiamondModelHolder::MODEL(), holder);
}

void Detach(vtkPointSet* output)
{
  output->GetInformation()->Remove(vtkIsodiamondModelHolder::MODEL());
}

void ResetModelOutput(vtkPointSet* output)
{
  SetFieldArrays(std::nan(""), std::nan(""), {}, output);
  SetStatistics({}, 0, 0, output);
  Detach(output);
}

const CarriedModel* ModelOf(vtkDataObject* mesh)
{
  return std::get_if<CarriedModel>(AttachmentOf(mesh));
}

const CarriedEdits* EditsOf(vtkDataObject* mesh)
{
  return std::get_if<CarriedEdits>(AttachmentOf(mesh));
}

} // namespace vtkIsodiamond
