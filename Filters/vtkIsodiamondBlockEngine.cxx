#include "vtkIsodiamondBlockEngine.h"

#include "vtkIsodiamondArrayChoice.h"
#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondModelOutput.h"
#include "vtkIsodiamondOptions.h"
#include "vtkIsodiamondPolyData.h"
#include "vtkIsodiamondUnstructuredGrid.h"

#include "vtkAlgorithm.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"
#include "vtkUnstructuredGrid.h"

#include <algorithm>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Control;
using isodiamond::Failure;
using isodiamond::Status;
using isodiamond::SurfaceOptions;

SurfaceOptions OptionsFor(const Detail& detail)
{
  SurfaceOptions options;
  options.offsets = true;
  if (detail.Camera)
  {
    options.refinement = isodiamond::Refinement::View;
    options.focus.camera = *detail.Camera;
    options.focus.pixelTolerance = detail.Tolerance;
  }
  else
  {
    options.distanceUnit = isodiamond::DistanceUnit::World;
    options.distanceTolerance = detail.Tolerance;
  }
  return options;
}

vtkSmartPointer<vtkDataObject> MeshOf(isodiamond::Surface surface)
{
  const auto mesh = vtkSmartPointer<vtkPolyData>::New();
  FillPolyData(std::move(surface), false, mesh);
  return mesh;
}

vtkSmartPointer<vtkDataObject> MeshOf(isodiamond::Solid solid)
{
  const auto mesh = vtkSmartPointer<vtkUnstructuredGrid>::New();
  FillGrid(std::move(solid), mesh);
  return mesh;
}

} // namespace

/// A mesh's model, which is followed until the mesh is made anew.
class BlockEngine::FollowedModel
{
public:
  FollowedModel(const CarriedModel& carried, const Control& control)
      : File(carried.File), Model(this->File ? isodiamond::Model() : carried.Get(control)),
        Following(this->File ? isodiamond::Refiner(*this->File) : isodiamond::Refiner(this->Model))
  {
  }

  void Draw(SurfaceOptions options, Effort effort, const Control& control, Frame& frame)
  {
    const auto interval = (this->File ? this->File->subject() : this->Model.subject()).interval;
    if (!interval && (!effort.Draft || this->Following.CanDraft(options.isovalues)))
    {
      frame.Mesh = MeshOf(this->Following.Advance(options, effort.Milliseconds, control, frame.Settled));
      return;
    }
    // A solid has no refiner, so only a draft is cut short.
    options.budget.milliseconds = effort.Draft ? effort.Milliseconds : 0;
    const auto query = [&](auto& source)
    {
      return interval ? MeshOf(ValueOf(source.intervalVolume(IntervalOptionsOf(options, *interval), control)))
                      : MeshOf(ValueOf(source.isosurface(options, control)));
    };
    frame.Mesh = this->File ? query(*this->File) : query(this->Model);
    frame.Settled = !effort.Draft;
  }

private:
  std::shared_ptr<isodiamond::ModelFile> File;
  /// Empty if there is a file.
  isodiamond::Model Model;
  Follower Following;
};

BlockEngine::BlockEngine(vtkAlgorithm* consumer) : Consumer(consumer) {}

BlockEngine::~BlockEngine() = default;

Frame BlockEngine::Draw(const Subject& subject, const Detail& detail, Effort effort)
{
  Frame frame{vtkSmartPointer<vtkPolyData>::New(), true, {}};
  vtkDataObject* input = OriginalInput(this->Consumer);
  if (const vtkMTimeType time = std::max(input->GetMTime(), input->GetUpdateTime()); time != this->InputTime)
  {
    this->Model.reset();
    this->InputTime = time;
  }
  const CarriedModel* carried = ModelOf(input);
  const Control control = ControlOf(this->Consumer, carried ? carried->Threads : 0);
  const auto failure = FailureOf(
      [&]
      {
        if (!carried)
        {
          this->DrawVolumes(input, subject, OptionsFor(detail), effort, control, frame);
          return;
        }
        if (!this->Model)
        {
          this->Model = std::make_unique<FollowedModel>(*carried, control);
        }
        this->Model->Draw(OptionsFor(detail), effort, control, frame);
      });
  if (failure)
  {
    frame.Settled = true;
    frame.Error = failure->status() == Status::Cancelled ? "" : failure->what();
  }
  return frame;
}

void BlockEngine::DrawVolumes(vtkDataObject* input, const Subject& subject, SurfaceOptions options,
                              Effort effort, const Control& control, Frame& frame)
{
  frame.Mesh = NewOutputFor(input, VTK_POLY_DATA);
  const vtkNew<vtkInformationVector> outputs;
  outputs->SetNumberOfInformationObjects(1);
  outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), frame.Mesh);
  const std::vector<Block> blocks = PairBlocks(input, outputs, VTK_POLY_DATA);
  this->Hierarchies.Begin(this->Consumer, blocks.size());

  const vtkNew<vtkInformation> request;
  request->Set(vtkDataObject::FIELD_ASSOCIATION(), subject.Association);
  request->Set(vtkDataObject::FIELD_NAME(), subject.ArrayName.c_str());
  const ArrayChoice choice(request, blocks);
  options.isovalues = {subject.Isovalue};
  const double share = 1.0 / static_cast<double>(std::max<std::size_t>(blocks.size(), 1));
  effort.Milliseconds *= share;
  bool anyData = false;
  bool anyVolume = false;
  bool anyField = false;
  for (std::size_t i = 0; i < blocks.size(); ++i)
  {
    vtkDataObject* block = blocks[i].Input;
    anyData = anyData || block->GetNumberOfElements(vtkDataObject::POINT) > 0;
    vtkDataSet* volume = IsVolume(block) ? AsVolume(block) : nullptr;
    anyVolume = anyVolume || volume;
    std::optional<Field> field = volume ? choice.FindIn(volume) : std::nullopt;
    if (field)
    {
      anyField = true;
      field->Component = subject.Component;
      field->FillValue = subject.FillValue;
      const double done = share * static_cast<double>(i);
      this->DrawVolume(*field, this->Hierarchies.Get(i, *field), options, effort,
                       Stage(control, done, done + share),
                       vtkPolyData::SafeDownCast(blocks[i].Outputs.front()), frame.Settled);
    }
  }
  if (anyData && !anyField)
  {
    throw Failure(Status::InvalidVolume,
                  anyVolume
                      ? choice.DescribeAbsence()
                      : "The Isodiamond representation shows an image, a rectilinear grid, an .isod file, or "
                        "the output of Isodiamond RI or MI. Choose another representation, or apply "
                        "Resample To Image first.");
  }
}

void BlockEngine::DrawVolume(const Field& field, Kept& kept, SurfaceOptions options, Effort effort,
                             const Control& control, vtkPolyData* output, bool& settled)
{
  const std::vector<CarriedArray> carried = ArraysToCarry(field, true);
  options.stencils = !carried.empty();
  isodiamond::Surface surface = this->SurfaceOf(kept, options, effort, Stage(control, 0, 0.95), settled);
  output->GetPointData()->ShallowCopy(PointArraysOf(surface, field, true, carried, Stage(control, 0.95, 1)));
  FillPolyData(std::move(surface), false, output);
}

} // namespace vtkIsodiamond
