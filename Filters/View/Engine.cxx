#include "Filters/View/Engine.h"

#include "Filters/Execution/Options.h"
#include "Filters/Execution/Run.h"
#include "Filters/Execution/VolumeUpdate.h"
#include "Filters/Output/ModelOutput.h"
#include "Filters/Output/PolyData.h"
#include "Filters/Output/UnstructuredGrid.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Ranks.h"

#include "Core/Pieces/CoreShares.h"

#include "vtkAlgorithm.h"
#include "vtkCompositeDataSet.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkPolyData.h"
#include "vtkUnstructuredGrid.h"

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Surface;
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

/// An array that is not shown must not cost triangles.
void LimitColorError(const Subject& subject, const InputVolume& input, SurfaceOptions& options)
{
  const std::vector<CarriedArray> arrays = input.Volume->ArraysToCarry(input.Samples);
  const auto shown = std::ranges::find_if(arrays, [&](const CarriedArray& array)
                                          { return NameOf(array.Array) == subject.ColorArrayName; });
  options.attributeTolerance =
      shown == arrays.end() || subject.ColorArrayName.empty() ? 1 : subject.AttributeTolerance;
  options.onlyAttribute = shown - arrays.begin();
}

/// The model of a mesh, or of the only mesh in a composite.
const CarriedModel* ModelIn(vtkDataObject* input, const Collectives& ranks)
{
  std::vector<Block> blocks = BlocksOf(input);
  std::erase_if(blocks,
                [](const Block& block) {
                  return !ModelOf(block.Input) && block.Input->GetNumberOfElements(vtkDataObject::POINT) == 0;
                });
  const CarriedModel* model = blocks.size() == 1 ? ModelOf(blocks.front().Input) : nullptr;
  // The other ranks may have other blocks, unless this one is shared with them.
  return model && (model->Portion.count > 1 || !ranks.several()) ? model : ModelOf(input);
}

/// The model that a mesh carries, with the refiner that follows the camera until the mesh is made anew.
struct FollowedModel
{
  explicit FollowedModel(CarriedModel model) : Model(std::move(model)) {}

  CarriedModel Model;
  isodiamond::ViewRefiner Refiner =
      this->Model.Visit([](auto& source) { return isodiamond::ViewRefiner(source); });
};

class BlockEngine final : public Engine
{
public:
  BlockEngine(vtkAlgorithm* consumer, bool isopoints) : Consumer(consumer), UsesIsopoints(isopoints) {}

  Frame Draw(const Subject& subject, const Detail& detail, Effort effort) override
  {
    Frame frame{vtkSmartPointer<vtkPolyData>::New(), true, {}, {}};
    vtkDataObject* input = OriginalInput(this->Consumer);
    if (const vtkMTimeType time = std::max(input->GetMTime(), input->GetUpdateTime());
        time != this->InputTime)
    {
      this->Followed.reset();
      this->InputTime = time;
    }
    const Collectives ranks = RanksOf(this->Consumer->GetInputInformation());
    const CarriedModel* carried = ModelIn(input, ranks);
    const std::int64_t holders = ranks.sum(carried ? 1 : 0);
    Diagnostics diagnostics;
    const bool drawn = diagnostics.Attempt(
        [&]
        {
          if (holders == 0)
          {
            this->DrawVolumes(input, subject, OptionsFor(detail), effort, ranks, frame, diagnostics);
          }
          else if (const bool shared = holders == ranks.size();
                   carried && (shared || carried->Portion.index == 0))
          {
            this->DrawModel(*carried, OptionsFor(detail), effort, shared ? ranks : Collectives(), frame);
          }
        });
    if (const auto errors = ranks.merge(diagnostics.Failures); ranks.rank() == 0)
    {
      frame.Error = errors.empty() ? "" : errors.front();
      frame.Warning = diagnostics.Warnings.empty() ? "" : diagnostics.Warnings.front();
    }
    frame.Settled = ranks.all(frame.Settled || !drawn);
    return frame;
  }

private:
  void DrawModel(const CarriedModel& carried, SurfaceOptions options, Effort effort, const Collectives& ranks,
                 Frame& frame)
  {
    const Control control = ControlOf(this->Consumer, carried.Threads);
    if (!this->Followed)
    {
      this->Followed = std::make_unique<FollowedModel>(carried);
    }
    // Without a refiner, only a draft is cut short. Ranks that refined by the clock would not agree.
    options.portion = {ranks.rank(), ranks.size()};
    options.budget.milliseconds = effort.Draft && !ranks.several() ? effort.Milliseconds : 0;
    frame.Settled = !effort.Draft;
    carried.Visit(
        [&](auto& source)
        {
          if (const auto& interval = source.subject().interval)
          {
            const vtkNew<vtkUnstructuredGrid> mesh;
            FillGrid(valueOf(source.intervalVolume(IntervalOptionsOf(options, *interval), control)),
                     control.threads, mesh);
            frame.Mesh = mesh;
            return;
          }
          FillPolyData(ranks.several() ? valueOf(source.isosurface(options, control))
                                       : this->Followed->Refiner.frame(options, effort.Milliseconds,
                                                                       effort.Draft, control, frame.Settled),
                       false, control.threads, vtkPolyData::SafeDownCast(frame.Mesh));
        });
  }

  void DrawVolumes(vtkDataObject* input, const Subject& subject, const SurfaceOptions& options, Effort effort,
                   const Collectives& ranks, Frame& frame, Diagnostics& diagnostics)
  {
    frame.Mesh = NewOutputFor(input, VTK_POLY_DATA);
    const vtkNew<vtkInformationVector> outputs;
    outputs->SetNumberOfInformationObjects(1);
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), frame.Mesh);
    std::vector<Block> blocks = PairBlocks(input, outputs, VTK_POLY_DATA);
    std::erase_if(blocks, [](const Block& block) { return !IsVolume(block.Input); });
    if (!ranks.any(!blocks.empty()) && ranks.any(input->GetNumberOfElements(vtkDataObject::POINT) > 0))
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
    PieceRequest pieces{like, true, std::nullopt, {}};
    if (this->UsesIsopoints)
    {
      pieces.Assembled = AssembledArrays::BesideField;
      pieces.Refusal = "The engine Isopoints cannot run distributed, and this volume is on several ranks. "
                       "Choose Diamonds.";
    }
    ExtractionRequest request;
    request.Isovalues = std::vector{subject.Isovalue};
    request.Control = ControlOf(this->Consumer, threadsFor(0, ranks));
    const std::vector<InputVolume> volumes =
        this->Finder
            .Find(this->Consumer, blocks, {array, pieces, 0, outputs, VTK_POLY_DATA}, ranks,
                  quiet(request.Control), diagnostics)
            .Volumes;
    effort.Milliseconds /= static_cast<double>(std::max<std::size_t>(volumes.size(), 1));
    const auto draw = [&](const ExtractionRequest& one)
    {
      // Without a refiner, only a draft is cut short.
      SurfaceOptions limited = options;
      limited.budget.milliseconds = effort.Draft ? effort.Milliseconds : 0;
      LimitColorError(subject, one.Input, limited);
      bool settled = !effort.Draft;
      Contour(one, limited,
              [&](WholeVolume& volume, const SurfaceOptions& given, const Control& control)
              { return this->SurfaceOf(volume, given, effort, control, settled); });
      frame.Settled = frame.Settled && settled;
    };
    if (!ExtractEach(this->Consumer, volumes, request, draw, ranks, diagnostics) ||
        !diagnostics.Failures.empty())
    {
      frame.Settled = true;
    }
  }

  Surface SurfaceOf(WholeVolume& volume, SurfaceOptions options, Effort effort, const Control& control,
                    bool& settled)
  {
    if (!this->UsesIsopoints)
    {
      return volume.Refiner.frame(options, effort.Milliseconds, effort.Draft, control, settled);
    }
    // Building an octree cannot be cut short, so diamonds make the draft of a new isovalue.
    if (effort.Draft && (volume.Isopoints.counts().bricks == 0 || options.isovalues != this->Clustered))
    {
      return valueOf(volume.Hierarchy.isosurface(options, control));
    }
    this->Clustered = options.isovalues;
    options.budget = {};
    return valueOf(volume.Isopoints.isosurface(options, {}, control));
  }

  vtkAlgorithm* Consumer;
  bool UsesIsopoints;
  /// The isovalues of the octrees.
  std::vector<double> Clustered;
  Volumes Finder;
  std::unique_ptr<FollowedModel> Followed;
  vtkMTimeType InputTime = 0;
};

} // namespace

vtkBoundingBox BoundsOfInput(vtkAlgorithm* consumer)
{
  vtkBoundingBox own;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(consumer->GetInputDataObject(0, 0)))
  {
    if (block->GetNumberOfPoints() > 0)
    {
      own.AddBounds(block->GetBounds());
    }
  }
  const Collectives ranks = RanksOf(consumer->GetInputInformation());
  std::array<double, 6> bounds{};
  for (int low = 0; low < 6; low += 2)
  {
    // An empty box is inside out, and so widens no other.
    const isodiamond::ValueRange span = ranks.span({own.GetBound(low), own.GetBound(low + 1)});
    bounds[low] = span.low;
    bounds[low + 1] = span.high;
  }
  return {bounds.data()};
}

std::unique_ptr<Engine> NewDiamondEngine(vtkAlgorithm* consumer)
{
  return std::make_unique<BlockEngine>(consumer, false);
}

std::unique_ptr<Engine> NewIsopointEngine(vtkAlgorithm* consumer)
{
  return std::make_unique<BlockEngine>(consumer, true);
}

} // namespace vtkIsodiamond
