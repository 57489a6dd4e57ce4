#include "vtkMultiTessellation.h"

#include "Filters/Execution/BudgetShares.h"
#include "Filters/Execution/Options.h"
#include "Filters/Input/ArrayChoice.h"
#include "Filters/Output/Diagnostics.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Support/Calls.h"
#include "Filters/Tessellation/ForeignCells.h"
#include "Filters/Tessellation/SplitCells.h"
#include "Filters/Tessellation/TessellatedBlock.h"
#include "Filters/Volumes/Cache.h"
#include "Filters/Volumes/PieceCache.h"

#include "Core/Support/Limits.h"

#include "vtkErrorCode.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkOutputWindow.h"
#include "vtkUnstructuredGrid.h"

#include <algorithm>
#include <limits>

using namespace vtkIsodiamond;

namespace
{

/// Of the progress bar. The rest is for the queries.
constexpr double BuildShare = 0.95;

} // namespace

class vtkMultiTessellation::vtkInternals
{
public:
  explicit vtkInternals(vtkMultiTessellation* filter) : Filter(filter) {}

  /// Reports every failure itself. One bad block does not stop the others.
  void Run(vtkDataObject* input, vtkInformationVector* outputs)
  {
    this->Told = {};
    const Ranks ranks(outputs->GetInformationObject(0));
    this->Told.Attempt([&] { this->ExtractAll(PairBlocks(input, outputs, VTK_UNSTRUCTURED_GRID), ranks); });
    const Outcome outcome = EndRun(this->Filter, vtkDataObject::GetData(outputs), ranks, this->Told);
    this->Filter->SetErrorCode(outcome.Failed ? vtkErrorCode::UserError : vtkErrorCode::NoError);
    this->Filter->CheckCellCount(outcome.Cells);
  }

  std::size_t HierarchiesMade = 0;

private:
  struct Source
  {
    const TessellatedBlock* Built;
    vtkDataSet* Input;
    vtkUnstructuredGrid* Output;
  };

  [[nodiscard]] isodiamond::TessellationOptions Options() const
  {
    using enum isodiamond::Refinement;
    const isodiamond::SurfaceOptions shared = OptionsOf(this->Filter);
    return {.refinement = shared.refinement == FullResolution ? FullResolution : FieldValue,
            .fieldTolerance = shared.fieldTolerance,
            .domainTolerance = this->Filter->DomainTolerance,
            .isovalues = this->Filter->Isovalues,
            .region = shared.focus.region,
            .maximumCells = shared.budget.maximumCells,
            .neighbors = shared.neighbors};
  }

  void ExtractAll(const std::vector<Block>& blocks, const Ranks& ranks)
  {
    for (const Block& block : blocks)
    {
      TessellatedBlock::Reset(block.Outputs.front());
    }
    if (ranks.Several() && ranks.Sum(std::ranges::any_of(blocks, HasSolidCells, &Block::Input) ? 1 : 0) > 1)
    {
      throw isodiamond::Failure(
          isodiamond::Status::InvalidVolume,
          "Multi Tessellation cannot run distributed, and this mesh is spread over several ranks. Bring it "
          "to one with Aggregate Dataset, or run in one process. For a volume, use Diamond Mesh.");
    }
    isodiamond::TessellationOptions options = this->Options();
    const isodiamond::Control control = ControlOf(this->Filter, this->Filter->GetNumberOfThreads());
    const std::vector<Source> sources = this->BuildAll(blocks, ranks, Stage(control, 0, BuildShare));
    BudgetShares budget({options.maximumCells, 0}, sources.size(),
                        [&](std::size_t block, isodiamond::Budget trial)
                        {
                          options.maximumCells = trial.maximumCells;
                          return sources[block].Built->CountCells(options, Stage(control, 0, 0));
                        });
    const double share = (1 - BuildShare) / static_cast<double>(std::max<std::size_t>(sources.size(), 1));
    double done = BuildShare;
    for (const Source& source : sources)
    {
      if (this->Filter->CheckAbort())
      {
        return;
      }
      options.maximumCells = budget.Begin().maximumCells;
      const isodiamond::Control stage = Stage(control, done, done + share);
      this->Told.Attempt([&] { source.Built->Extract(source.Input, options, stage, source.Output); });
      budget.End(source.Output->GetNumberOfCells());
      done += share;
    }
  }

  /// For each block. Those that lack the array or 3D cells are no mistake if others have them.
  std::vector<std::optional<Field>> FindFields(const std::vector<Block>& blocks)
  {
    const ArrayChoice choice(this->Filter->GetInputArrayInformation(0), blocks, HasSolidCells);
    std::vector<std::optional<Field>> fields(blocks.size());
    std::string absence;
    for (std::size_t i = 0; i < blocks.size(); ++i)
    {
      auto* mesh = vtkDataSet::SafeDownCast(blocks[i].Input);
      if (!mesh)
      {
        this->Told.Failures.push_back(std::string("The input is a ") + blocks[i].Input->GetClassName() +
                                      ", and this filter takes a data set of 3D cells.");
      }
      else if (HasSolidCells(mesh))
      {
        this->Told.Attempt([&] { fields[i] = choice.FindIn(mesh); });
        absence = fields[i] ? absence : choice.DescribeAbsence();
      }
      else if (absence.empty() && mesh->GetNumberOfPoints() > 0)
      {
        absence = "The input has no 3D cells. For a surface, use Decimate. To fill the space between points, "
                  "apply Delaunay 3D first.";
      }
      if (std::optional<Field>& field = fields[i])
      {
        field->Component = this->Filter->Component;
      }
    }
    if (!absence.empty() && this->Told.Failures.empty() &&
        std::ranges::count(fields, std::optional<Field>()) == std::ssize(fields))
    {
      this->Told.Failures.push_back(absence);
    }
    return fields;
  }

  /// The blocks that have tetrahedra. Volumes that abut on one lattice are one.
  std::vector<Source> BuildAll(const std::vector<Block>& blocks, const Ranks& ranks,
                               const isodiamond::Control& control)
  {
    const std::vector<vtkMTimeType> times = TimesOf(OriginalInput(this->Filter));
    if (std::exchange(this->InputTimes, times) != times)
    {
      this->Kept.clear();
    }
    this->Kept.resize(blocks.size());

    const PieceRequest request{{}, false, AssembledArrays::All, {}};
    const PieceCache::Found& found =
        this->Joined.Get(this->Filter, blocks, this->FindFields(blocks), request, Ranks(), control);
    std::ranges::for_each(found.Failures, [&](const auto& failure) { this->Told.Add(failure); });
    std::vector<vtkDataSet*> meshes;
    std::ranges::transform(found.Wholes, std::back_inserter(meshes),
                           [](const auto& field) { return field ? field->DataSet : nullptr; });
    std::vector<std::vector<bool>> foreign;
    std::vector<Source> sources;
    Findings findings;
    const double share = 1 / static_cast<double>(std::max<std::size_t>(blocks.size(), 1));
    for (std::size_t i = 0; i < blocks.size() && !this->Filter->CheckAbort(); ++i)
    {
      const std::optional<Field>& field = found.Wholes[i];
      const double done = share * static_cast<double>(i);
      this->Told.Attempt(
          [&]
          {
            std::optional<TessellatedBlock>& kept = this->Kept[i];
            if (!field)
            {
              kept.reset();
              return;
            }
            if (!kept || !kept->IsOf(*field))
            {
              if (foreign.empty())
              {
                foreign = FindForeignCells(meshes, IsOnePieceOfSeveral(this->Filter, ranks));
              }
              kept.emplace(*field, foreign[i], Stage(control, done, done + share), findings);
              ++this->HierarchiesMade;
            }
            sources.push_back(
                {&*kept, meshes[i], vtkUnstructuredGrid::SafeDownCast(blocks[i].Outputs.front())});
          });
    }
    this->Tell(findings);
    return sources;
  }

  void Tell(const Findings& findings)
  {
    if (const std::string note = findings.Note(); !note.empty())
    {
      vtkOutputWindowDisplayText(("Multi Tessellation:" + note + "\n").c_str());
    }
    if (const std::string warning = findings.Warning(); !warning.empty())
    {
      vtkWarningWithObjectMacro(this->Filter, << warning);
    }
  }

  vtkMultiTessellation* Filter;
  Messages Told;
  PieceCache Joined;
  std::vector<vtkMTimeType> InputTimes;
  std::vector<std::optional<TessellatedBlock>> Kept;
};

vtkStandardNewMacro(vtkMultiTessellation);

vtkMultiTessellation::vtkMultiTessellation() : Internals(std::make_unique<vtkInternals>(this))
{
  this->Superclass::SetRefinement(FIELD_VALUE);
}

vtkMultiTessellation::~vtkMultiTessellation() = default;

void vtkMultiTessellation::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Isovalues:";
  for (const double isovalue : this->Isovalues)
  {
    os << " " << isovalue;
  }
  os << "\n";
  os << indent << "Component: " << this->Component << "\n";
  os << indent << "DomainTolerance: " << this->DomainTolerance << "\n";
  os << indent << "HierarchiesMade: " << this->Internals->HierarchiesMade << "\n";
}

void vtkMultiTessellation::SetValue(int i, double value)
{
  if (i < 0 || i > isodiamond::limits::isovalues)
  {
    vtkErrorMacro("There is no isovalue " << i << ": they are numbered from 0, and the limit is "
                                          << isodiamond::limits::isovalues << ".");
    return;
  }
  if (this->GetValue(i) != value)
  {
    this->Isovalues.resize(std::max(this->Isovalues.size(), static_cast<std::size_t>(i) + 1));
    this->Isovalues[i] = value;
    this->Modified();
  }
}

double vtkMultiTessellation::GetValue(int i)
{
  return i >= 0 && i < this->GetNumberOfContours() ? this->Isovalues[i]
                                                   : std::numeric_limits<double>::quiet_NaN();
}

void vtkMultiTessellation::SetNumberOfContours(int number)
{
  // One past the limit is enough for the next run to report it.
  number = std::clamp<int>(number, 0, isodiamond::limits::isovalues + 1);
  if (number != this->GetNumberOfContours())
  {
    this->Isovalues.resize(number);
    this->Modified();
  }
}

int vtkMultiTessellation::GetNumberOfContours()
{
  return static_cast<int>(this->Isovalues.size());
}

int vtkMultiTessellation::FillInputPortInformation(int, vtkInformation* info)
{
  // Anything, so that the filter sees all blocks at once.
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

vtkSmartPointer<vtkDataObject> vtkMultiTessellation::NewOutput(vtkInformationVector** inputVector)
{
  return NewOutputFor(vtkDataObject::GetData(inputVector[0]), VTK_UNSTRUCTURED_GRID);
}

int vtkMultiTessellation::RequestData(vtkInformation*, vtkInformationVector** inputVector,
                                      vtkInformationVector* outputVector)
{
  this->Internals->Run(vtkDataObject::GetData(inputVector[0]), outputVector);
  // After a failed request, the filters downstream would go on showing the last mesh.
  return 1;
}
