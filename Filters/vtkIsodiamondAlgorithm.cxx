#include "vtkIsodiamondAlgorithm.h"

#include "vtkIsodiamondArrayChoice.h"
#include "vtkIsodiamondBlocks.h"
#include "vtkIsodiamondBudgetShares.h"
#include "vtkIsodiamondCache.h"
#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondMeshParts.h"
#include "vtkIsodiamondOptions.h"

#include "Core/Support/Limits.h"

#include "vtkErrorCode.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkPointSet.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

using namespace vtkIsodiamond;
using isodiamond::Status;

namespace
{

constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();

/// A block that is ready to be contoured.
struct Source
{
  Field Samples;
  Kept* Built;
  std::span<vtkPointSet* const> Outputs;
};

/// NaN if every sample is missing. A block that fails is left out, and reports itself when its turn comes.
isodiamond::ValueRange RangeOf(const std::vector<Source>& sources, const isodiamond::Control& control)
{
  isodiamond::ValueRange all{NotANumber, NotANumber};
  for (const Source& source : sources)
  {
    if (const auto range = source.Built->Hierarchy.range(control); range.ok())
    {
      all = {std::fmin(all.low, range.value.low), std::fmax(all.high, range.value.high)};
    }
  }
  return all;
}

} // namespace

class vtkIsodiamondAlgorithm::vtkInternals
{
public:
  explicit vtkInternals(vtkIsodiamondAlgorithm* filter) : Filter(filter) {}

  /// Reports every failure itself. One bad block does not stop the others.
  void Run(vtkDataObject* input, vtkInformationVector* outputs)
  {
    this->Failures.clear();
    this->Attempt([&] { this->ExtractAll(PairBlocks(input, outputs, this->Filter->GetMeshType())); });
    this->Filter->CheckCellCount(vtkDataObject::GetData(outputs));
    this->Filter->SetErrorCode(this->Failures.empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
    ReportFailures(this->Filter, this->Failures);
  }

  /// Unset stands for the default.
  std::optional<std::vector<double>> Isovalues;
  Cache Hierarchies;

private:
  template <class Work>
  void Attempt(const Work& work)
  {
    if (const auto failure = FailureOf(work); failure && failure->status() != Status::Cancelled)
    {
      this->Failures.emplace_back(failure->what());
    }
  }

  void ExtractAll(const std::vector<Block>& blocks)
  {
    for (const Block& block : blocks)
    {
      this->Filter->Reset(block.Outputs.front());
    }
    this->Hierarchies.Begin(this->Filter, blocks.size());
    isodiamond::SurfaceOptions options = OptionsOf(this->Filter);
    options.vertexPlacement =
        Choose("VertexPlacement", this->Filter->VertexPlacement,
               {isodiamond::VertexPlacement::OnSurface, isodiamond::VertexPlacement::Interpolated});
    options.minimumComponentSize = this->Filter->MinimumComponentSize;
    const isodiamond::Control control = ControlOf(this->Filter, this->Filter->GetNumberOfThreads());
    const std::vector<Source> sources = this->FindSources(blocks);
    std::optional<isodiamond::ValueRange> range;
    const auto rangeOnce = [&]
    { return range ? *range : range.emplace(RangeOf(sources, Stage(control, 0, 0))); };
    const auto jobFor = [&](const Source& source)
    {
      return vtkIsodiamondJob{source.Samples,
                              source.Built->Hierarchy,
                              source.Built->Model,
                              source.Built->Isopoints,
                              source.Built->Snapshot,
                              options,
                              this->Isovalues,
                              rangeOnce,
                              this->Filter->ComputeScalars,
                              this->Filter->InterpolateAttributes,
                              Stage(control, 0, 0),
                              source.Outputs};
    };
    BudgetShares budget(options.budget, sources.size(),
                        [&](std::size_t block, isodiamond::Budget trial)
                        { return this->CountCells(jobFor(sources[block]), trial); });
    const double share = 1.0 / static_cast<double>(std::max<std::size_t>(sources.size(), 1));
    double done = 0;
    for (const Source& source : sources)
    {
      if (this->Filter->CheckAbort())
      {
        return;
      }
      if (!options.morphVectors)
      {
        source.Built->Snapshot.reset();
      }
      vtkIsodiamondJob job = jobFor(source);
      job.Options.budget = budget.Begin();
      job.Control = Stage(control, done, done + share);
      this->Attempt([&] { this->Filter->Extract(job); });
      budget.End(source.Outputs.front()->GetNumberOfCells());
      done += share;
    }
  }

  /// Of a bare mesh that is thrown away. A job that fails has none, and reports itself when it is really run.
  vtkIdType CountCells(vtkIsodiamondJob job, isodiamond::Budget budget)
  {
    std::vector<vtkSmartPointer<vtkPointSet>> scratch;
    std::vector<vtkPointSet*> outputs;
    for (vtkPointSet* output : job.Outputs)
    {
      outputs.push_back(scratch.emplace_back(vtk::TakeSmartPointer(output->NewInstance())));
    }
    job.Outputs = outputs;
    job.Options.budget = budget;
    job.Options.normals = job.Options.neighbors = job.Options.morphVectors = false;
    job.ComputeScalars = job.InterpolateAttributes = false;
    FailureOf([&] { this->Filter->Extract(job); });
    return outputs.front()->GetNumberOfCells();
  }

  /// The blocks that can be contoured. Those without points, and those that lack an array that others have,
  /// are no mistake.
  std::vector<Source> FindSources(const std::vector<Block>& blocks)
  {
    const ArrayChoice choice(this->Filter->GetInputArrayInformation(0), blocks);
    std::vector<Source> sources;
    bool absent = false;
    for (std::size_t i = 0; i < blocks.size(); ++i)
    {
      const std::size_t before = sources.size();
      this->Attempt(
          [&]
          {
            vtkDataSet* volume = AsVolume(blocks[i].Input);
            std::optional<Field> field = volume ? choice.FindIn(volume) : std::nullopt;
            absent = absent || (volume && !field);
            if (field)
            {
              field->Component = this->Filter->Component;
              // NaN is missing anyway, and would never equal the kept fill value.
              if (this->Filter->UseFillValue && !std::isnan(this->Filter->FillValue))
              {
                field->FillValue = this->Filter->FillValue;
              }
              sources.push_back({*field, &this->Hierarchies.Get(i, *field), blocks[i].Outputs});
            }
          });
      if (sources.size() == before)
      {
        this->Hierarchies.Drop(i);
      }
    }
    if (absent && sources.empty() && this->Failures.empty())
    {
      this->Failures.push_back(choice.DescribeAbsence());
    }
    return sources;
  }

  vtkIsodiamondAlgorithm* Filter;
  std::vector<std::string> Failures;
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
  this->Internals->Hierarchies.Print(os, indent);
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

int vtkIsodiamondAlgorithm::RequestData(vtkInformation*, vtkInformationVector** inputVector,
                                        vtkInformationVector* outputVector)
{
  this->Internals->Run(vtkDataObject::GetData(inputVector[0]), outputVector);
  // After a failed request, the filters downstream would go on showing the last mesh.
  return 1;
}
