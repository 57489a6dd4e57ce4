#include "Filters/View/BlockEngine.h"

#include "Filters/Execution/Options.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Output/ModelOutput.h"
#include "Filters/Output/PolyData.h"
#include "Filters/Output/UnstructuredGrid.h"
#include "Filters/Support/Calls.h"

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

vtkSmartPointer<vtkDataObject> MeshOf(isodiamond::Surface surface, const Control& control)
{
  const auto mesh = vtkSmartPointer<vtkPolyData>::New();
  FillPolyData(std::move(surface), false, control.threads, mesh);
  return mesh;
}

vtkSmartPointer<vtkDataObject> MeshOf(isodiamond::Solid solid, const Control& control)
{
  const auto mesh = vtkSmartPointer<vtkUnstructuredGrid>::New();
  FillGrid(std::move(solid), control.threads, mesh);
  return mesh;
}

/// That of a mesh, or of the only mesh in a composite.
const CarriedModel* ModelIn(vtkDataObject* input, const Ranks& ranks)
{
  std::vector<Block> blocks = BlocksOf(input);
  std::erase_if(blocks,
                [](const Block& block) {
                  return !ModelOf(block.Input) && block.Input->GetNumberOfElements(vtkDataObject::POINT) == 0;
                });
  const CarriedModel* model = blocks.size() == 1 ? ModelOf(blocks.front().Input) : nullptr;
  // The other ranks may have other blocks, unless this one is shared with them.
  return model && (model->Portion.count > 1 || !ranks.Several()) ? model : ModelOf(input);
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
    const bool whole = options.portion.count == 1;
    if (whole && !interval && (!effort.Draft || this->Following.CanDraft(options.isovalues)))
    {
      frame.Mesh =
          MeshOf(this->Following.Advance(options, effort.Milliseconds, control, frame.Settled), control);
      return;
    }
    // A solid has no refiner, so only a draft is cut short. Ranks that refined by the clock would not agree.
    options.budget.milliseconds = whole && effort.Draft ? effort.Milliseconds : 0;
    const auto query = [&](auto& source)
    {
      return interval ? MeshOf(ValueOf(source.intervalVolume(IntervalOptionsOf(options, *interval), control)),
                               control)
                      : MeshOf(ValueOf(source.isosurface(options, control)), control);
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
  Frame frame{vtkSmartPointer<vtkPolyData>::New(), true, {}, {}};
  vtkDataObject* input = OriginalInput(this->Consumer);
  if (const vtkMTimeType time = std::max(input->GetMTime(), input->GetUpdateTime()); time != this->InputTime)
  {
    this->Model.reset();
    this->InputTime = time;
  }
  const Ranks ranks(this->Consumer->GetInputInformation());
  const CarriedModel* carried = ModelIn(input, ranks);
  const std::int64_t holders = ranks.Sum(carried ? 1 : 0);
  Messages messages;
  const auto failure = FailureOf(
      [&]
      {
        if (holders == 0)
        {
          this->DrawVolumes(input, subject, OptionsFor(detail), effort, ranks, frame);
        }
        else if (const bool shared = holders == ranks.Size();
                 carried && (shared || carried->Portion.index == 0))
        {
          this->DrawModel(*carried, OptionsFor(detail), effort, shared ? ranks : Ranks(), frame);
        }
      });
  if (failure)
  {
    frame.Settled = true;
    messages.Add(*failure);
  }
  if (const auto errors = ranks.Merge(messages.Failures); !errors.empty() && ranks.Rank() == 0)
  {
    frame.Error = errors.front();
  }
  frame.Settled = ranks.All(frame.Settled);
  return frame;
}

void BlockEngine::DrawModel(const CarriedModel& carried, SurfaceOptions options, Effort effort,
                            const Ranks& ranks, Frame& frame)
{
  const Control control = ControlOf(this->Consumer, carried.Threads);
  if (!this->Model)
  {
    this->Model = std::make_unique<FollowedModel>(carried, control);
  }
  options.portion = {ranks.Rank(), ranks.Size()};
  this->Model->Draw(std::move(options), effort, control, frame);
}

void BlockEngine::DrawVolumes(vtkDataObject* input, const Subject& subject, SurfaceOptions options,
                              Effort effort, const Ranks& ranks, Frame& frame)
{
  frame.Mesh = NewOutputFor(input, VTK_POLY_DATA);
  const vtkNew<vtkInformationVector> outputs;
  outputs->SetNumberOfInformationObjects(1);
  outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), frame.Mesh);
  std::vector<Block> blocks = PairBlocks(input, outputs, VTK_POLY_DATA);
  std::erase_if(blocks, [](const Block& block) { return !IsVolume(block.Input); });
  if (!ranks.Any(!blocks.empty()) && ranks.Any(input->GetNumberOfElements(vtkDataObject::POINT) > 0))
  {
    throw Failure(Status::InvalidVolume,
                  "The Isodiamond representation shows an image, a rectilinear grid, an .isod file, or "
                  "the output of Isodiamond RI or MI. Choose another representation, or apply "
                  "Resample To Image first.");
  }

  const vtkNew<vtkInformation> array;
  array->Set(vtkDataObject::FIELD_ASSOCIATION(), subject.Association);
  array->Set(vtkDataObject::FIELD_NAME(), subject.ArrayName.c_str());
  const Field like{.Component = subject.Component, .FillValue = subject.FillValue};
  const Control control = ControlOf(this->Consumer, ranks.Threads(0));
  PieceRequest pieces{like, true, std::nullopt, this->RefusalOfPieces()};
  if (!pieces.Refusal.empty())
  {
    pieces.Assembled = AssembledArrays::BesideField;
  }
  Messages messages;
  const std::vector<Source> sources =
      this->Inputs.Find(this->Consumer, blocks, {array, pieces, 0, outputs, VTK_POLY_DATA}, ranks,
                        Stage(control, 0, 0), messages);
  if (!messages.Warnings.empty() && ranks.Rank() == 0)
  {
    frame.Warning = messages.Warnings.front();
  }
  options.isovalues = {subject.Isovalue};
  const double share = 1.0 / static_cast<double>(std::max<std::size_t>(sources.size(), 1));
  effort.Milliseconds *= share;
  double done = 0;
  for (const Source& source : sources)
  {
    const Control stage = Stage(control, done, done + share);
    done += share;
    if (source.Whole)
    {
      this->DrawVolume(source.Samples, *source.Whole, options, effort, stage,
                       vtkPolyData::SafeDownCast(source.Outputs[0][0]), frame.Settled);
      continue;
    }
    // Pieces have no refiner, so only a draft is cut short.
    SurfaceOptions limited = options;
    limited.budget.milliseconds = effort.Draft ? effort.Milliseconds : 0;
    ranks.Together([&] { ContourPieces(source, limited, true, stage); });
    MatchArrays(PiecesAt(source, 0), ranks);
    frame.Settled = frame.Settled && !effort.Draft;
  }
  if (!messages.Failures.empty())
  {
    throw Failure(Status::InvalidVolume, messages.Failures.front());
  }
}

void BlockEngine::DrawVolume(const Field& field, Kept& kept, SurfaceOptions options, Effort effort,
                             const Control& control, vtkPolyData* output, bool& settled)
{
  const std::vector<CarriedArray> carried = ArraysToCarry(field, true);
  options.stencils = !carried.empty();
  isodiamond::Surface surface = this->SurfaceOf(kept, options, effort, Stage(control, 0, 0.95), settled);
  output->GetPointData()->ShallowCopy(PointArraysOf(surface, field, true, carried, Stage(control, 0.95, 1)));
  FillPolyData(std::move(surface), false, control.threads, output);
}

} // namespace vtkIsodiamond
