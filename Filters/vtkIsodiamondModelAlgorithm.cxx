#include "vtkIsodiamondModelAlgorithm.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/ModelQuery.h"
#include "Filters/Execution/Options.h"

#include "vtkFieldData.h"
#include "vtkPointSet.h"

#include <string>
#include <vector>

using namespace vtkIsodiamond;

namespace
{

double IsovalueOf(const ExtractionRequest& request)
{
  if (!request.Isovalues)
  {
    // If every sample is missing, any isovalue gives the same empty mesh.
    const std::vector<double> middle = request.IsovaluesOrDefault();
    return middle.empty() ? 0 : middle.front();
  }
  if (const std::size_t count = request.Isovalues->size(); count != 1)
  {
    throw Failure(Status::InvalidOption, "A model holds exactly one isosurface, but the list has " +
                                             std::to_string(count) + " isovalues. Give one" +
                                             (count > 1 ? ", or use Diamond Hierarchy for several." : "."));
  }
  return request.Isovalues->front();
}

/// Gives all outputs the field arrays of the first output, except the arrays that it had `before`.
void ShareFields(const std::vector<std::vector<vtkPointSet*>>& outputs, vtkFieldData* before)
{
  vtkFieldData* fields = outputs[0][0]->GetFieldData();
  for (int i = 0; i < fields->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = fields->GetAbstractArray(i);
    for (std::size_t other = 1; other < outputs.size() && array != before->GetAbstractArray(i); ++other)
    {
      outputs[other][0]->GetFieldData()->AddArray(array);
    }
  }
}

} // namespace

vtkIsodiamondModelAlgorithm::vtkIsodiamondModelAlgorithm(bool minimal) : Minimal(minimal) {}

vtkIsodiamondModelAlgorithm::~vtkIsodiamondModelAlgorithm() = default;

void vtkIsodiamondModelAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ModelsMade: " << this->ModelsMade << "\n";
}

int vtkIsodiamondModelAlgorithm::GetMeshType()
{
  return this->GetOutputKind() == INTERVAL_VOLUME ? VTK_UNSTRUCTURED_GRID : VTK_POLY_DATA;
}

void vtkIsodiamondModelAlgorithm::Reset(vtkPointSet* output)
{
  ResetModelOutput(output);
}

void vtkIsodiamondModelAlgorithm::Extract(const ExtractionRequest& request)
{
  isodiamond::ModelSubject subject;
  if (Choose("OutputKind", this->GetOutputKind(), {ISOSURFACE, INTERVAL_VOLUME}) == INTERVAL_VOLUME)
  {
    subject.interval = this->GetInterval(request);
  }
  else
  {
    subject.isovalue = IsovalueOf(request);
  }
  isodiamond::Cleaning::of(request.Options).copyTo(subject);
  subject.arrayName = ScalarsName(request.Input.Samples);

  const InputVolume& input = request.Input;
  CachedVolume& volume = *input.Volume;
  const bool builds = volume.Model.empty() || volume.Model.subject() != subject;
  const PhaseList phases{when(builds, Phase::Building), Phase::Meshing};
  if (builds)
  {
    const auto kind = this->Minimal ? isodiamond::ModelKind::Minimal : isodiamond::ModelKind::Relevant;
    // The old one goes first, to lower the peak of memory.
    volume.Model = {};
    volume.Snapshot.reset();
    volume.Model = volume.BuildModel(kind, subject, partOf(request.Control, phases.spanOf(Phase::Building)));
    ++this->ModelsMade;
  }
  if (input.Outputs.empty())
  {
    return;
  }
  isodiamond::SurfaceOptions options = request.Options;
  options.preserveTopology = this->GetPreserveTopology();
  options.portion = input.Portion;
  const vtkNew<vtkFieldData> passed;
  passed->ShallowCopy(input.Outputs[0][0]->GetFieldData());
  QueryModel({volume.Model, nullptr}, options, volume.Snapshot,
             partOf(request.Control, phases.spanOf(Phase::Meshing)), input.Outputs[0][0]);
  ShareFields(input.Outputs, passed);
}
