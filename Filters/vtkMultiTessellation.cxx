#include "vtkMultiTessellation.h"

#include "Filters/Execution/Run.h"
#include "Filters/Input/ArrayChoice.h"
#include "Filters/Support/Ranks.h"
#include "Filters/Tessellation/ForeignCells.h"
#include "Filters/Tessellation/SplitCells.h"
#include "Filters/Tessellation/TessellatedBlock.h"
#include "Filters/Volumes/Cache.h"
#include "Filters/Volumes/PieceCache.h"

#include "Filters/Support/IsovalueList.h"

#include "vtkErrorCode.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkOutputWindow.h"
#include "vtkPointSet.h"

#include <algorithm>
#include <limits>

using namespace vtkIsodiamond;

class vtkMultiTessellation::vtkInternals
{
public:
  explicit vtkInternals(vtkMultiTessellation* filter) : Filter(filter) {}

  /// Reports every failure itself. One bad block does not stop the others.
  void Run(vtkDataObject* input, vtkInformationVector* outputs)
  {
    this->Report = {};
    const Collectives ranks = RanksOf(outputs->GetInformationObject(0));
    this->Report.Attempt([&] { this->ExtractAll(PairBlocks(input, outputs, VTK_UNSTRUCTURED_GRID), ranks); });
    const Outcome outcome = EndRun(this->Filter, vtkDataObject::GetData(outputs), ranks, this->Report);
    this->Filter->SetErrorCode(outcome.Failed ? vtkErrorCode::UserError : vtkErrorCode::NoError);
    this->Filter->CheckCellCount(outcome.Cells);
  }

  IsovalueList Isovalues;
  std::size_t HierarchiesMade = 0;

private:
  [[nodiscard]] isodiamond::TessellationOptions Options() const
  {
    using enum isodiamond::Refinement;
    const isodiamond::SurfaceOptions shared = this->Filter->GetOptions();
    return {.refinement = shared.refinement == FullResolution ? FullResolution : FieldValue,
            .fieldTolerance = shared.fieldTolerance,
            .domainTolerance = this->Filter->DomainTolerance,
            .isovalues = this->Isovalues.Values.value_or(std::vector<double>()),
            .region = shared.focus.region,
            .maximumCells = shared.budget.maximumCells,
            .neighbors = shared.neighbors};
  }

  void ExtractAll(const std::vector<Block>& blocks, const Collectives& ranks)
  {
    for (const Block& block : blocks)
    {
      TessellatedBlock::Reset(block.Outputs.front());
    }
    if (ranks.several() && ranks.sum(std::ranges::any_of(blocks, HasSolidCells, &Block::Input) ? 1 : 0) > 1)
    {
      throw Failure(
          Status::InvalidVolume,
          "Multi Tessellation cannot run distributed, and this mesh is spread over several ranks. Bring it "
          "to one with Aggregate Dataset, or run in one process. For a volume, use Diamond Mesh.");
    }
    const isodiamond::TessellationOptions options = this->Options();
    const Control control = ControlOf(this->Filter, this->Filter->GetNumberOfThreads());
    const PhaseList phases{Phase::Building, Phase::Meshing};
    const std::vector<MeshTask> tasks =
        this->BuildAll(blocks, options, ranks, partOf(control, phases.spanOf(Phase::Building)));
    MeshEach(this->Filter, tasks, {options.maximumCells, 0}, Collectives(),
             partOf(control, phases.spanOf(Phase::Meshing)), this->Report);
  }

  /// The field of each block. A block may lack the array or 3D cells, if another block has them.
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
        this->Report.Failures.push_back(std::string("The input is a ") + blocks[i].Input->GetClassName() +
                                        ", and this filter takes a data set of 3D cells.");
      }
      else if (HasSolidCells(mesh))
      {
        this->Report.Attempt([&] { fields[i] = choice.FindIn(mesh); });
        absence = fields[i] ? absence : choice.DescribeAbsence();
      }
      else if (absence.empty() && mesh->GetNumberOfPoints() > 0)
      {
        absence = "The input has no 3D cells. For a surface, use Isodiamond Decimate. To fill the space "
                  "between points, "
                  "apply Delaunay 3D first.";
      }
      if (std::optional<Field>& field = fields[i])
      {
        field->Component = this->Filter->Component;
      }
    }
    if (!absence.empty() && this->Report.Failures.empty() &&
        std::ranges::count(fields, std::optional<Field>()) == std::ssize(fields))
    {
      this->Report.Failures.push_back(absence);
    }
    return fields;
  }

  /// A task for each block that has tetrahedra. Volumes that abut on one lattice are joined first.
  std::vector<MeshTask> BuildAll(const std::vector<Block>& blocks,
                                 const isodiamond::TessellationOptions& options, const Collectives& ranks,
                                 const Control& control)
  {
    const std::vector<vtkMTimeType> times = TimesOf(OriginalInput(this->Filter));
    if (std::exchange(this->InputTimes, times) != times)
    {
      this->Cached.clear();
    }
    this->Cached.resize(blocks.size());

    const PieceRequest request{{}, false, AssembledArrays::All, {}};
    const PieceCache::Found& found =
        this->Joined.Get(this->Filter, blocks, this->FindFields(blocks), request, Collectives(), control);
    std::ranges::for_each(found.Failures, [&](const auto& failure) { this->Report.Add(failure); });
    std::vector<vtkDataSet*> meshes;
    std::ranges::transform(found.WholeFields, std::back_inserter(meshes),
                           [](const auto& field) { return field ? field->DataSet : nullptr; });
    std::vector<std::vector<bool>> foreign;
    std::vector<MeshTask> tasks;
    RepairReport repairs;
    for (std::size_t i = 0; i < blocks.size() && !this->Filter->CheckAbort(); ++i)
    {
      const std::optional<Field>& field = found.WholeFields[i];
      this->Report.Attempt(
          [&]
          {
            std::optional<TessellatedBlock>& cached = this->Cached[i];
            if (!field)
            {
              cached.reset();
              return;
            }
            if (!cached || !cached->IsOf(*field))
            {
              if (foreign.empty())
              {
                foreign = FindForeignCells(meshes, IsOnePieceOfSeveral(this->Filter, ranks));
              }
              cached.emplace(*field, foreign[i], partOf(control, i, blocks.size()), repairs);
              ++this->HierarchiesMade;
            }
            tasks.push_back(cached->TaskOf(meshes[i], options, blocks[i].Outputs.front()));
          });
    }
    this->ReportRepairs(repairs);
    return tasks;
  }

  void ReportRepairs(const RepairReport& repairs)
  {
    if (const std::string note = repairs.Note(); !note.empty())
    {
      vtkOutputWindowDisplayText(("Multi Tessellation:" + note + "\n").c_str());
    }
    if (const std::string warning = repairs.Warning(); !warning.empty())
    {
      vtkWarningWithObjectMacro(this->Filter, << warning);
    }
  }

  vtkMultiTessellation* Filter;
  Diagnostics Report;
  PieceCache Joined;
  std::vector<vtkMTimeType> InputTimes;
  std::vector<std::optional<TessellatedBlock>> Cached;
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
  for (const double isovalue : this->Internals->Isovalues.Values.value_or(std::vector<double>()))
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
  this->Internals->Isovalues.Set(this, i, value);
}

double vtkMultiTessellation::GetValue(int i)
{
  return this->Internals->Isovalues.Get(i);
}

void vtkMultiTessellation::SetNumberOfContours(int number)
{
  this->Internals->Isovalues.SetCount(this, number);
}

int vtkMultiTessellation::GetNumberOfContours()
{
  return this->Internals->Isovalues.Count();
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
