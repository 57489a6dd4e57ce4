#include "vtkIsodiamondModelAlgorithm.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Options.h"
#include "Filters/Output/ModelOutput.h"
#include "Filters/Output/PointArrays.h"
#include "Filters/Output/PolyData.h"

#include "vtkFieldData.h"
#include "vtkPointSet.h"

#include <string>
#include <vector>

using namespace vtkIsodiamond;

namespace
{

/// Of the progress of a run that builds its model.
constexpr double BuildingShare = 0.9;

double IsovalueOf(const vtkIsodiamondJob& job)
{
  if (!job.Isovalues)
  {
    // If every sample is missing, any isovalue gives the same empty mesh.
    const std::vector<double> middle = MidRange(job.Range());
    return middle.empty() ? 0 : middle.front();
  }
  if (const std::size_t count = job.Isovalues->size(); count != 1)
  {
    throw isodiamond::Failure(isodiamond::Status::InvalidOption,
                              "A model holds exactly one isosurface, but the list has " +
                                  std::to_string(count) + " isovalues. Give one" +
                                  (count > 1 ? ", or use Diamond Hierarchy for several." : "."));
  }
  return job.Isovalues->front();
}

/// Gives all outputs the field arrays of the first, but for those that it had `before`.
void ShareFields(const std::vector<vtkPointSet*>& outputs, vtkFieldData* before)
{
  vtkFieldData* fields = outputs.front()->GetFieldData();
  for (int i = 0; i < fields->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = fields->GetAbstractArray(i);
    for (std::size_t other = 1; other < outputs.size() && array != before->GetAbstractArray(i); ++other)
    {
      outputs[other]->GetFieldData()->AddArray(array);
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
  ShowNoModel(output);
}

void vtkIsodiamondModelAlgorithm::Extract(const vtkIsodiamondJob& job)
{
  isodiamond::ModelSubject subject;
  if (Choose("OutputKind", this->GetOutputKind(), {ISOSURFACE, INTERVAL_VOLUME}) == INTERVAL_VOLUME)
  {
    subject.interval = this->GetInterval(job);
  }
  else
  {
    subject.isovalue = IsovalueOf(job);
  }
  subject.minimumComponentSize = job.Options.minimumComponentSize;
  subject.arrayName = ScalarsName(job.Source.Samples);

  const Source& source = job.Source;
  isodiamond::Model& model = source.Whole ? source.Whole->Model : source.Pieces->Model;
  std::shared_ptr<const isodiamond::Snapshot> none;
  auto& snapshot = source.Whole ? source.Whole->Snapshot : none;
  double done = 0;
  if (model.empty() || model.subject() != subject)
  {
    const auto kind = this->Minimal ? isodiamond::ModelKind::Minimal : isodiamond::ModelKind::Relevant;
    done = BuildingShare;
    // The old one goes first, to lower the peak of memory.
    model = {};
    snapshot.reset();
    const isodiamond::Control control = Stage(job.Control, 0, done);
    model = ValueOf(source.Whole ? isodiamond::Model::build(source.Whole->Hierarchy, kind, subject, control)
                                 : source.Pieces->Volume.model(kind, subject, control));
    ++this->ModelsMade;
  }
  isodiamond::SurfaceOptions options = job.Options;
  options.preserveTopology = this->GetPreserveTopology();
  options.portion = source.Portion;
  const std::vector<vtkPointSet*> outputs = PiecesAt(source, 0);
  if (outputs.empty())
  {
    return;
  }
  const vtkNew<vtkFieldData> passed;
  passed->ShallowCopy(outputs.front()->GetFieldData());
  ShowModel(model, options, snapshot, Stage(job.Control, done, 1), outputs.front());
  ShareFields(outputs, passed);
}
