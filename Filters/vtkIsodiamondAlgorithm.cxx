#include "vtkIsodiamondAlgorithm.h"

#include "Filters/Execution/BudgetShares.h"
#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Options.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Volumes/ReaderTraits.h"
#include "Filters/Volumes/Upstream.h"

#include "Core/Support/Limits.h"

#include "vtkErrorCode.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkPointSet.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <vector>

using namespace vtkIsodiamond;
using Streaming = vtkStreamingDemandDrivenPipeline;

namespace
{

constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();

/// NaN if every sample is missing. A volume that fails is left out, and reports itself when its turn comes.
isodiamond::ValueRange RangeOf(const std::vector<Source>& sources, const Ranks& ranks,
                               const isodiamond::Control& control)
{
  isodiamond::ValueRange all{NotANumber, NotANumber};
  for (const Source& source : sources)
  {
    const auto range =
        source.Whole ? source.Whole->Hierarchy.range(control) : source.Pieces->Volume.range(control);
    if (range.ok())
    {
      all = {std::fmin(all.low, range.value.low), std::fmax(all.high, range.value.high)};
    }
    else if (source.Pieces)
    {
      // A slab that cannot be read now may be readable later, and the default would then be wrong.
      throw isodiamond::Failure(range.status, range.message);
    }
  }
  return ranks.Span(all);
}

/// The ranks that have a part in it.
Ranks RanksOf(const Source& source, const Ranks& all)
{
  return source.Pieces ? all : Ranks();
}

std::int64_t CellsOf(const Source& source, const Ranks& all)
{
  std::int64_t cells = 0;
  for (vtkPointSet* piece : PiecesAt(source, 0))
  {
    cells += piece->GetNumberOfCells();
  }
  return RanksOf(source, all).Sum(cells);
}

/// A filter with several outputs has a request on the one that is being updated.
vtkInformation* RequestIn(vtkInformation* request, vtkInformationVector* outputs)
{
  return outputs->GetInformationObject(std::max(request->Get(vtkExecutive::FROM_OUTPUT_PORT()), 0));
}

} // namespace

class vtkIsodiamondAlgorithm::vtkInternals
{
public:
  explicit vtkInternals(vtkIsodiamondAlgorithm* filter) : Filter(filter) {}

  /// Reports every failure itself. One bad block does not stop the others.
  void Run(vtkDataObject* input, vtkInformationVector* outputs)
  {
    this->Told = {};
    this->Team = Ranks(this->Request);
    this->Told.Attempt([&] { this->ExtractAll(input, outputs); });
    if (this->HasCorner)
    {
      ReleaseSlab(this->Filter);
    }
    const Outcome outcome = EndRun(this->Filter, vtkDataObject::GetData(outputs), this->Team, this->Told);
    this->Filter->SetErrorCode(outcome.Failed ? vtkErrorCode::UserError : vtkErrorCode::NoError);
    this->Filter->CheckCellCount(outcome.Cells);
  }

  /// Unset stands for the default.
  std::optional<std::vector<double>> Isovalues;
  Volumes Inputs;
  /// That of the output port which is being updated.
  vtkInformation* Request = nullptr;
  /// Only a corner of the input was asked for.
  bool HasCorner = false;
  /// Why nothing of it was.
  std::optional<isodiamond::Failure> ShortFile;
  /// The request for data is on its way upstream, without its key.
  bool Withheld = false;

private:
  void ExtractAll(vtkDataObject* input, vtkInformationVector* outputs)
  {
    const std::vector<Block> blocks = PairBlocks(input, outputs, this->Filter->GetMeshType());
    for (const Block& block : blocks)
    {
      this->Filter->Reset(block.Outputs.front());
    }
    this->Team.Together(
        [&]
        {
          if (this->ShortFile)
          {
            throw isodiamond::Failure(*this->ShortFile);
          }
        });
    isodiamond::SurfaceOptions options = OptionsOf(this->Filter);
    options.vertexPlacement =
        Choose("VertexPlacement", this->Filter->VertexPlacement,
               {isodiamond::VertexPlacement::OnSurface, isodiamond::VertexPlacement::Interpolated});
    options.minimumComponentSize = this->Filter->MinimumComponentSize;
    const isodiamond::Control control =
        ControlOf(this->Filter, this->Team.Threads(this->Filter->GetNumberOfThreads()));
    this->WarnOfPieces(input);
    const std::vector<Source> sources =
        this->Inputs.Find(this->Filter, blocks, this->RequestFor(blocks, outputs), this->Team,
                          Stage(control, 0, 0), this->Told);
    const auto shared = static_cast<std::size_t>(std::ranges::count(sources, nullptr, &Source::Whole));
    if (options.morphVectors && shared > 0)
    {
      this->Told.Warnings.emplace_back(
          "ComputeMorphVectors is not available for a volume on several ranks or in slabs.");
    }
    std::optional<isodiamond::ValueRange> range;
    const auto rangeOnce = [&]
    { return range ? *range : range.emplace(RangeOf(sources, this->Team, Stage(control, 0, 0))); };
    if (this->Team.Several() && this->Team.Any(sources.size() > shared))
    {
      // A rank that wants it for a block of its own could not call on the others.
      rangeOnce();
    }
    const auto jobFor = [&](const Source& source)
    {
      vtkIsodiamondJob job{source,
                           options,
                           this->Isovalues,
                           rangeOnce,
                           this->Filter->ComputeScalars,
                           this->Filter->InterpolateAttributes,
                           Stage(control, 0, 0)};
      job.Options.morphVectors = options.morphVectors && source.Whole;
      return job;
    };
    BudgetShares budget(
        options.budget, sources.size(),
        [&](std::size_t block, isodiamond::Budget trial)
        {
          Source scratch = sources[block];
          return this->CountCells(jobFor(scratch), scratch, trial);
        },
        this->Team, shared);
    const double share = 1.0 / static_cast<double>(std::max<std::size_t>(sources.size(), 1));
    double done = 0;
    for (const Source& source : sources)
    {
      if (RanksOf(source, this->Team).Any(this->Filter->CheckAbort()))
      {
        return;
      }
      vtkIsodiamondJob job = jobFor(source);
      job.Options.budget = budget.Begin();
      job.Control = Stage(control, done, done + share);
      this->ExtractOne(job);
      budget.End(CellsOf(source, this->Team));
      done += share;
    }
  }

  void ExtractOne(const vtkIsodiamondJob& job)
  {
    const Source& source = job.Source;
    if (source.Whole)
    {
      if (!job.Options.morphVectors)
      {
        source.Whole->Snapshot.reset();
      }
      this->Told.Attempt([&] { this->Filter->Extract(job); });
      return;
    }
    const std::vector<vtkPointSet*> pieces = PiecesAt(source, 0);
    const auto failure = FailureOf([&] { this->Filter->Extract(job); });
    if (failure)
    {
      this->Told.Add(*failure);
    }
    // A mesh without one of its pieces would be cracked.
    if (this->Team.Any(failure.has_value()))
    {
      for (const std::vector<vtkPointSet*>& outputs : source.Outputs)
      {
        std::ranges::for_each(outputs, &vtkPointSet::Initialize);
        this->Filter->Reset(outputs.front());
      }
    }
    MatchArrays(pieces, this->Team);
  }

  /// Of a bare mesh that is thrown away. `source` is the job's, and loses its outputs. A job that fails has
  /// no cells, and reports itself when it is really run.
  vtkIdType CountCells(vtkIsodiamondJob job, Source& source, isodiamond::Budget budget)
  {
    std::vector<vtkSmartPointer<vtkPointSet>> scratch;
    for (std::vector<vtkPointSet*>& outputs : source.Outputs)
    {
      for (vtkPointSet*& output : outputs)
      {
        output = scratch.emplace_back(vtk::TakeSmartPointer(output->NewInstance()));
      }
    }
    job.Options.budget = budget;
    job.Options.normals = job.Options.neighbors = job.Options.morphVectors = false;
    job.ComputeScalars = job.InterpolateAttributes = false;
    FailureOf([&] { this->Filter->Extract(job); });
    return CellsOf(source, this->Team);
  }

  Volumes::Request RequestFor(const std::vector<Block>& blocks, vtkInformationVector* outputs)
  {
    PieceRequest pieces;
    pieces.Like.Component = this->Filter->Component;
    // NaN is missing anyway, and would never equal the kept fill value.
    if (this->Filter->UseFillValue && !std::isnan(this->Filter->FillValue))
    {
      pieces.Like.FillValue = this->Filter->FillValue;
    }
    pieces.Carry = this->Filter->InterpolateAttributes && this->Filter->CanCarryArrays();
    const char* refusal = this->Filter->GetRefusalOfPieces();
    pieces.Refusal = refusal ? refusal : "";
    if (refusal || (this->Filter->GetComputeMorphVectors() && this->Filter->GetMeshType() == VTK_POLY_DATA))
    {
      pieces.Assembled = AssembledArrays::BesideField;
    }
    return {this->Filter->GetInputArrayInformation(0), pieces, refusal ? 0 : this->SlabLimit(blocks), outputs,
            this->Filter->GetMeshType()};
  }

  /// In bytes, or 0 if the input is to be meshed whole. That is then read, if only its corner has been.
  std::size_t SlabLimit(const std::vector<Block>& blocks)
  {
    const std::size_t limit = Mebibyte * this->Filter->MemoryLimit;
    const ArrayChoice choice(this->Filter->GetInputArrayInformation(0), blocks);
    const auto fieldIn = [&](vtkDataSet* volume)
    {
      Field field;
      // An array that cannot be contoured reports itself when its turn comes.
      FailureOf([&] { field = choice.FindIn(volume).value_or(field); });
      field.DataSet = volume;
      field.Component = this->Filter->Component;
      return field;
    };
    if (this->HasCorner)
    {
      vtkDataSet* corner = AsVolume(blocks.front().Input);
      if (corner && !Fits(fieldIn(corner), WholeExtentOf(this->Filter), limit))
      {
        if (!IsConverted(this->Filter, fieldIn(corner)))
        {
          return limit;
        }
        this->Told.Warnings.emplace_back(
            "The volume does not fit in MemoryLimit, but was read whole, since ParaView makes the chosen "
            "array from another. Choose the array as its source has it, and a Component of it if need be.");
      }
      ReadWhole(this->Filter);
      return 0;
    }
    const auto tooLarge = [&](const Block& block)
    {
      auto* volume = vtkDataSet::SafeDownCast(block.Input);
      return IsVolume(volume) && !Fits(fieldIn(volume), ExtentOf(volume), limit / blocks.size());
    };
    if (limit > 0 && this->Team.Several())
    {
      this->Told.Warnings.emplace_back("MemoryLimit is not used under MPI: each rank holds its own piece.");
    }
    else if (limit > 0 && std::ranges::any_of(blocks, tooLarge))
    {
      this->Told.Warnings.emplace_back(
          "The volume does not fit in MemoryLimit, but was read whole, since its source cannot deliver "
          "slabs. Apply this filter straight to the reader of a raw NRRD, raw, .vti, .pvti or .vtr file.");
    }
    return 0;
  }

  void WarnOfPieces(vtkDataObject* input)
  {
    if (this->Request->Get(Streaming::UPDATE_NUMBER_OF_PIECES()) <= 1)
    {
      return;
    }
    if (DeliversWrongPieces(this->Filter))
    {
      this->Told.Warnings.emplace_back(
          "A compressed or text NRRD file cannot be read in pieces, so each rank has read all of it. A raw "
          "NRRD or a .vti file would be shared among them.");
    }
    else if (!this->Team.Several() && IsVolume(input) && AsVolume(input) &&
             ExtentOf(AsVolume(input)) != WholeExtentOf(this->Filter))
    {
      this->Told.Warnings.emplace_back(
          "The pieces of the volume are asked for one by one, so their meshes may part along the seams. Ask "
          "for one piece, with a MemoryLimit, or run one MPI rank for each.");
    }
  }

  vtkIsodiamondAlgorithm* Filter;
  Ranks Team;
  Messages Told;
};

vtkIsodiamondAlgorithm::vtkIsodiamondAlgorithm() : Internals(std::make_unique<vtkInternals>(this)) {}

vtkIsodiamondAlgorithm::~vtkIsodiamondAlgorithm() = default;

void vtkIsodiamondAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Isovalues:" << (this->Internals->Isovalues ? "" : " default");
  for (int i = 0; i < this->GetNumberOfContours(); ++i)
  {
    os << " " << this->GetValue(i);
  }
  os << "\n";
  os << indent << "Component: " << this->Component << "\n";
  os << indent << "UseFillValue: " << this->UseFillValue << "\n";
  os << indent << "FillValue: " << this->FillValue << "\n";
  os << indent << "VertexPlacement: " << this->VertexPlacement << "\n";
  os << indent << "MinimumComponentSize: " << this->MinimumComponentSize << "\n";
  os << indent << "ComputeScalars: " << this->ComputeScalars << "\n";
  os << indent << "InterpolateAttributes: " << this->InterpolateAttributes << "\n";
  os << indent << "MemoryLimit: " << this->MemoryLimit << "\n";
  this->Internals->Inputs.Print(os, indent);
}

void vtkIsodiamondAlgorithm::SetValue(int i, double value)
{
  if (i < 0)
  {
    vtkErrorMacro("Isovalues are numbered from 0, not " << i << ".");
    return;
  }
  if (i > isodiamond::limits::isovalues)
  {
    vtkErrorMacro("There is no isovalue " << i << ": the limit is " << isodiamond::limits::isovalues << ".");
    return;
  }
  auto& isovalues = this->Internals->Isovalues;
  if (isovalues && i < std::ssize(*isovalues) && (*isovalues)[i] == value)
  {
    return;
  }
  std::vector<double>& list = isovalues ? *isovalues : isovalues.emplace();
  list.resize(std::max(list.size(), static_cast<std::size_t>(i) + 1));
  list[i] = value;
  this->Modified();
}

double vtkIsodiamondAlgorithm::GetValue(int i)
{
  const auto& isovalues = this->Internals->Isovalues;
  return isovalues && i >= 0 && i < std::ssize(*isovalues) ? (*isovalues)[i] : NotANumber;
}

void vtkIsodiamondAlgorithm::SetNumberOfContours(int number)
{
  // One past the limit is enough for the next run to report it.
  number = std::clamp<int>(number, 0, isodiamond::limits::isovalues + 1);
  auto& isovalues = this->Internals->Isovalues;
  if (!isovalues || number != std::ssize(*isovalues))
  {
    (isovalues ? *isovalues : isovalues.emplace()).resize(number);
    this->Modified();
  }
}

int vtkIsodiamondAlgorithm::GetNumberOfContours()
{
  const auto& isovalues = this->Internals->Isovalues;
  return isovalues ? static_cast<int>(isovalues->size()) : 0;
}

int vtkIsodiamondAlgorithm::FillInputPortInformation(int, vtkInformation* info)
{
  // Anything, so that the filter can say what to do with what it cannot take, and sees all blocks at once.
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

vtkSmartPointer<vtkDataObject> vtkIsodiamondAlgorithm::NewOutput(vtkInformationVector** inputVector)
{
  return NewOutputFor(vtkDataObject::GetData(inputVector[0]), this->GetMeshType());
}

void vtkIsodiamondAlgorithm::Reset(vtkPointSet* output)
{
  SetFieldArrays(NotANumber, NotANumber, 0, output);
}

int vtkIsodiamondAlgorithm::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
                                                vtkInformationVector* outputVector)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
  const bool inPieces = RequestIn(request, outputVector)->Get(Streaming::UPDATE_NUMBER_OF_PIECES()) > 1;
  this->Internals->ShortFile = FailureOf([&] { RejectShortFile(this); });
  this->Internals->HasCorner = !this->Internals->ShortFile && this->MemoryLimit > 0 && !inPieces &&
                               !this->GetRefusalOfPieces() && DeliversSlabs(this);
  if (this->Internals->HasCorner)
  {
    AskForCorner(this);
  }
  AvoidWrongPieces(this);
  return result;
}

int vtkIsodiamondAlgorithm::ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputVector,
                                                 vtkInformationVector* outputVector, int port,
                                                 vtkMTimeType* time)
{
  this->Internals->Inputs.NoticeChangedFiles(this);
  return this->Superclass::ComputePipelineMTime(request, inputVector, outputVector, port, time);
}

int vtkIsodiamondAlgorithm::ModifyRequest(vtkInformation* request, int when)
{
  // Under MPI, the reader of a short file hangs or aborts whatever the extent, so it must not run at all.
  bool& withheld = this->Internals->Withheld;
  if (when == vtkExecutive::BeforeForward && this->Internals->ShortFile &&
      request->Has(Streaming::REQUEST_DATA()))
  {
    request->Remove(Streaming::REQUEST_DATA());
    withheld = true;
  }
  else if (std::exchange(withheld, false))
  {
    request->Set(Streaming::REQUEST_DATA());
  }
  return this->Superclass::ModifyRequest(request, when);
}

int vtkIsodiamondAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                                        vtkInformationVector* outputVector)
{
  this->Internals->Request = RequestIn(request, outputVector);
  this->Internals->Run(vtkDataObject::GetData(inputVector[0]), outputVector);
  // After a failed request, the filters downstream would go on showing the last mesh.
  return 1;
}
