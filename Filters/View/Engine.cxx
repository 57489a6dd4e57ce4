#include "Filters/View/Engine.h"

#include "Filters/Execution/Options.h"
#include "Filters/Execution/Run.h"
#include "Filters/Execution/VolumeUpdate.h"
#include "Filters/Output/ModelOutput.h"
#include "Filters/Output/PolyData.h"
#include "Filters/Output/UnstructuredGrid.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Ranks.h"
#include "Filters/View/Geomorph.h"

#include "Core/Pieces/CoreShares.h"
#include "Filters/Output/MeshParts.h"

#include "vtkAlgorithm.h"
#include "vtkCompositeDataSet.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkPassInputTypeAlgorithm.h"
#include "vtkPolyData.h"
#include "vtkUnstructuredGrid.h"

#include <cmath>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Surface;
using isodiamond::SurfaceOptions;

SurfaceOptions OptionsFor(const Detail& detail)
{
  SurfaceOptions options;
  options.roomToWiden = WidensCells;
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

/// The edits of a mesh that comes straight from Isopoint Clustering.
const CarriedEdits* EditsIn(vtkDataObject* input, const vtkAlgorithm* producer)
{
  for (const Block& block : BlocksOf(input))
  {
    if (const CarriedEdits* edits = EditsOf(block.Input); edits && edits->Filter == producer)
    {
      return edits;
    }
  }
  return nullptr;
}

vtkSmartPointer<vtkDataObject> ShallowCopyOf(vtkDataObject* data)
{
  auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->ShallowCopy(data);
  return copy;
}

/// Without what does not change the surface.
Subject SurfaceIn(Subject subject)
{
  subject.ColorArrayName.clear();
  subject.AttributeTolerance = 0;
  return subject;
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
    vtkDataObject* input = OriginalInput(this->Consumer);
    if (const vtkMTimeType time = std::max(input->GetMTime(), input->GetUpdateTime());
        time != this->InputTime)
    {
      this->Followed.reset();
      this->Surveyed.reset();
      this->Morph.reset();
      this->InputTime = time;
    }
    const bool steps = !effort.Draft && std::isfinite(effort.Milliseconds);
    if (!this->Morph || this->Morph->Done() || !steps || this->Drawn != std::pair(subject, detail))
    {
      const vtkSmartPointer<vtkDataObject> before = this->Last.Mesh;
      this->Last = this->MakeFrame(input, subject, detail, effort);
      this->Drawn = {subject, detail};
      this->Morph.emplace(before, this->Last.Mesh);
    }
    Frame frame = this->Last;
    frame.Mesh = this->Morph->Next();
    frame.Blending = !this->Morph->Done();
    frame.Settled = frame.Settled && !frame.Blending;
    return frame;
  }

private:
  Frame MakeFrame(vtkDataObject* input, const Subject& subject, const Detail& detail, Effort effort)
  {
    Frame frame{vtkSmartPointer<vtkPolyData>::New(), true, false, {}, {}};
    const Collectives ranks = RanksOf(this->Consumer->GetInputInformation());
    const CarriedModel* carried = ModelIn(input, ranks);
    const std::int64_t holders = ranks.sum(carried ? 1 : 0);
    vtkAlgorithm* producer = OriginalConsumer(this->Consumer)->GetInputAlgorithm();
    const CarriedEdits* edits = EditsIn(input, producer);
    const bool edited = ranks.any(edits != nullptr);

    SurfaceOptions options = OptionsFor(detail);
    if (!effort.Draft || this->Surveyed != SurfaceIn(subject))
    {
      this->Surveyed = effort.Draft ? std::nullopt : std::optional(SurfaceIn(subject));
    }
    options.preserveTopology = detail.PreserveTopology && this->Surveyed;
    // Ranks that blended by the clock would not agree on when to refine.
    options.morphVectors = detail.BlendLevels && !ranks.several();
    Diagnostics diagnostics;
    const bool drawn = diagnostics.Attempt(
        [&]
        {
          if (this->HoldInputOf(producer, edits))
          {
            this->DrawEdited(producer->GetInputArrayInformation(0), *edits, subject, options, frame,
                             diagnostics);
          }
          else if (edited)
          {
            frame.Mesh = ShallowCopyOf(input);
          }
          else if (holders == 0)
          {
            this->DrawVolumes(input, subject, options, effort, ranks, frame, diagnostics);
          }
          else if (const bool shared = holders == ranks.size();
                   carried && (shared || carried->Portion.index == 0))
          {
            this->DrawModel(*carried, options, effort, shared ? ranks : Collectives(), frame);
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

  /// Keeps the volume that the filter has run on, since its source may go on to another time step. Returns
  /// false if there are no edits, or if it is too late for that.
  bool HoldInputOf(vtkAlgorithm* filter, const CarriedEdits* edits)
  {
    if (!edits || edits->InputTimes != this->HeldTimes)
    {
      const bool current = edits && edits->InputTimes == TimesOf(OriginalInput(filter));
      this->Holder->SetInputDataObject(current ? ShallowCopyOf(filter->GetInputDataObject(0, 0)) : nullptr);
      this->HeldTimes = current ? edits->InputTimes : std::vector<vtkMTimeType>();
    }
    return !this->HeldTimes.empty();
  }

  /// Makes the filter's mesh anew from its input. The octree is the view's own, and follows the edits too.
  void DrawEdited(vtkInformation* array, const CarriedEdits& carried, const Subject& subject,
                  SurfaceOptions options, Frame& frame, Diagnostics& diagnostics)
  {
    vtkDataObject* input = this->Holder->GetInputDataObject(0, 0);
    const vtkSmartPointer<vtkInformationVector> outputs = NewOutputsFor(input, VTK_POLY_DATA);
    frame.Mesh = vtkDataObject::GetData(outputs);
    const PieceRequest pieces{{.Component = carried.Component, .FillValue = carried.FillValue},
                              carried.InterpolateAttributes,
                              AssembledArrays::BesideField,
                              {}};
    ExtractionRequest request;
    request.Isovalues = carried.Isovalues;
    request.InterpolateAttributes = carried.InterpolateAttributes;
    request.Control = ControlOf(this->Consumer, carried.Threads);
    // The filter takes no volume that is on several ranks.
    const Collectives alone;
    const std::vector<InputVolume> volumes =
        this->Finder
            .Find(this->Holder, PairBlocks(input, outputs, VTK_POLY_DATA),
                  {array, pieces, 0, outputs, VTK_POLY_DATA}, alone, quiet(request.Control), diagnostics)
            .Volumes;
    options.morphVectors = false;
    const auto draw = [&](const ExtractionRequest& one)
    {
      LimitColorError(subject, one.Input, options);
      Contour(one, options,
              [&](WholeVolume& volume, const SurfaceOptions& given, const Control& control)
              { return valueOf(volume.Isopoints.isosurface(given, carried.Edits, control)); });
    };
    ExtractEach(this->Consumer, volumes, request, draw, alone, diagnostics);
  }

  void DrawVolumes(vtkDataObject* input, const Subject& subject, const SurfaceOptions& options, Effort effort,
                   const Collectives& ranks, Frame& frame, Diagnostics& diagnostics)
  {
    const vtkSmartPointer<vtkInformationVector> outputs = NewOutputsFor(input, VTK_POLY_DATA);
    frame.Mesh = vtkDataObject::GetData(outputs);
    std::vector<Block> blocks = PairBlocks(input, outputs, VTK_POLY_DATA);
    std::erase_if(blocks, [](const Block& block) { return !IsVolume(block.Input); });
    if (!ranks.any(!blocks.empty()) && ranks.any(input->GetNumberOfElements(vtkDataObject::POINT) > 0))
    {
      throw Failure(Status::InvalidVolume,
                    "The Isodiamond representation shows an image, a rectilinear grid, an .isod file, or "
                    "the output of Isodiamond RI, Isodiamond MI or Isopoint Clustering. Choose another "
                    "representation, or apply Resample To Image first.");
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
      limited.morphVectors = options.morphVectors && !this->UsesIsopoints && !one.Input.Volume->IsInPieces();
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
      options.preserveTopology = false;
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
  /// It never runs. Its input is the volume of Isopoint Clustering, which had these times.
  vtkNew<vtkPassInputTypeAlgorithm> Holder;
  std::vector<vtkMTimeType> HeldTimes;
  /// The surface whose critical points are known.
  std::optional<Subject> Surveyed;
  /// The last frame that was made, what it was made for, and the geomorph that leads to it.
  Frame Last;
  std::pair<Subject, Detail> Drawn;
  std::optional<Geomorph> Morph;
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

std::unique_ptr<Engine> NewEngine(vtkAlgorithm* consumer, bool isopoints)
{
  return std::make_unique<BlockEngine>(consumer, isopoints);
}

} // namespace vtkIsodiamond
