#include "vtkIsodiamondAlgorithm.h"

#include "Filters/Execution/Options.h"
#include "Filters/Execution/Run.h"
#include "Filters/Execution/VolumeUpdate.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Output/ModelOutput.h"
#include "Filters/Support/Ranks.h"
#include "Filters/Volumes/ReadPlan.h"

#include "Core/Pieces/CoreShares.h"
#include "Filters/Support/IsovalueList.h"

#include "vtkErrorCode.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkPointSet.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

using namespace vtkIsodiamond;
using Streaming = vtkStreamingDemandDrivenPipeline;

namespace
{

constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();

/// A filter with several outputs has a request on the one that is being updated.
vtkInformation* RequestIn(vtkInformation* request, vtkInformationVector* outputs)
{
  return outputs->GetInformationObject(std::max(request->Get(vtkExecutive::FROM_OUTPUT_PORT()), 0));
}

} // namespace

struct vtkIsodiamondAlgorithm::vtkInternals
{
  /// Unset stands for the default.
  IsovalueList Isovalues;
  ReadPlan Reading;
  Volumes Finder;
};

vtkIsodiamondAlgorithm::vtkIsodiamondAlgorithm() : Internals(std::make_unique<vtkInternals>()) {}

vtkIsodiamondAlgorithm::~vtkIsodiamondAlgorithm() = default;

void vtkIsodiamondAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Isovalues:" << (this->Internals->Isovalues.Values ? "" : " default");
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
  os << indent << "FillCavities: " << this->FillCavities << "\n";
  os << indent << "KeepLargest: " << this->KeepLargest << "\n";
  os << indent << "MinimumHandleSize: " << this->MinimumHandleSize << "\n";
  os << indent << "ComputeScalars: " << this->ComputeScalars << "\n";
  os << indent << "InterpolateAttributes: " << this->InterpolateAttributes << "\n";
  os << indent << "AttributeTolerance: " << this->AttributeTolerance << "\n";
  os << indent << "MemoryLimit: " << this->MemoryLimit << "\n";
  this->Internals->Finder.Print(os, indent);
}

void vtkIsodiamondAlgorithm::SetValue(int i, double value)
{
  this->Internals->Isovalues.Set(this, i, value);
}

double vtkIsodiamondAlgorithm::GetValue(int i)
{
  return this->Internals->Isovalues.Get(i);
}

void vtkIsodiamondAlgorithm::SetNumberOfContours(int number)
{
  this->Internals->Isovalues.SetCount(this, number);
}

int vtkIsodiamondAlgorithm::GetNumberOfContours()
{
  return this->Internals->Isovalues.Count();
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
  SetFieldArrays(NotANumber, NotANumber, {}, output);
  Detach(output);
}

int vtkIsodiamondAlgorithm::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
                                                vtkInformationVector* outputVector)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
  const bool inPieces = RequestIn(request, outputVector)->Get(Streaming::UPDATE_NUMBER_OF_PIECES()) > 1;
  this->Internals->Reading.Choose(this, this->MemoryLimit > 0 && !inPieces && !this->GetRefusalOfPieces());
  return result;
}

int vtkIsodiamondAlgorithm::ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputVector,
                                                 vtkInformationVector* outputVector, int port,
                                                 vtkMTimeType* time)
{
  this->Internals->Finder.NoticeChangedFiles(this);
  return this->Superclass::ComputePipelineMTime(request, inputVector, outputVector, port, time);
}

int vtkIsodiamondAlgorithm::ModifyRequest(vtkInformation* request, int when)
{
  this->Internals->Reading.Withhold(request, when);
  return this->Superclass::ModifyRequest(request, when);
}

ExtractionRequest vtkIsodiamondAlgorithm::GetExtractionRequest()
{
  using enum isodiamond::VertexPlacement;
  ExtractionRequest request;
  request.Options = this->GetOptions();
  request.Options.vertexPlacement =
      Choose("VertexPlacement", this->VertexPlacement, {OnSurface, Interpolated});
  isodiamond::Cleaning{this->MinimumComponentSize, this->KeepLargest, this->FillCavities,
                       this->MinimumHandleSize}
      .copyTo(request.Options);
  request.Options.attributeTolerance = this->InterpolateAttributes ? this->AttributeTolerance : 1;
  request.Isovalues = this->Internals->Isovalues.Values;
  request.ComputeScalars = this->ComputeScalars;
  request.InterpolateAttributes = this->InterpolateAttributes;
  return request;
}

PieceRequest vtkIsodiamondAlgorithm::GetPieceRequest()
{
  PieceRequest pieces;
  pieces.FieldOptions.Component = this->Component;
  // NaN is missing anyway, and would never equal the kept fill value.
  if (this->UseFillValue && !std::isnan(this->FillValue))
  {
    pieces.FieldOptions.FillValue = this->FillValue;
  }
  pieces.Carry = this->InterpolateAttributes && this->CanCarryArrays();
  const char* refusal = this->GetRefusalOfPieces();
  pieces.Refusal = refusal ? refusal : "";
  if (refusal || (this->GetComputeMorphVectors() && this->GetMeshType() == VTK_POLY_DATA))
  {
    pieces.Assembled = AssembledArrays::BesideField;
  }
  return pieces;
}

void vtkIsodiamondAlgorithm::ExtractAll(const Inputs& inputs, ExtractionRequest request,
                                        const Collectives& ranks, Diagnostics& diagnostics)
{
  ExtractEach(
      this, inputs.Volumes, std::move(request), [&](const ExtractionRequest& one) { this->Extract(one); },
      ranks, diagnostics);
}

int vtkIsodiamondAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                                        vtkInformationVector* outputVector)
{
  vtkInformation* asked = RequestIn(request, outputVector);
  const Collectives ranks = RanksOf(asked);
  const ReadPlan& reading = this->Internals->Reading;
  Diagnostics diagnostics;
  diagnostics.Attempt(
      [&]
      {
        const std::vector<Block> blocks =
            PairBlocks(vtkDataObject::GetData(inputVector[0]), outputVector, this->GetMeshType());
        std::ranges::for_each(blocks, [&](const Block& block) { this->Reset(block.Outputs.front()); });
        reading.RejectShortFile(ranks);
        ExtractionRequest extraction = this->GetExtractionRequest();
        extraction.Control = ControlOf(this, threadsFor(this->GetNumberOfThreads(), ranks));
        if (asked->Get(Streaming::UPDATE_NUMBER_OF_PIECES()) > 1)
        {
          WarnOfPieces(this, ranks, diagnostics);
        }
        const std::size_t limit = this->GetRefusalOfPieces() ? 0 : Mebibyte * this->MemoryLimit;
        const Volumes::Request wanted{
            this->GetInputArrayInformation(0),
            this->GetPieceRequest(),
            reading.SlabLimit(this, blocks, this->Component, limit, ranks, diagnostics),
            outputVector,
            this->GetMeshType(),
            this->TakesAnyDataSet()};
        const Inputs inputs =
            this->Internals->Finder.Find(this, blocks, wanted, ranks, quiet(extraction.Control), diagnostics);
        this->ExtractAll(inputs, std::move(extraction), ranks, diagnostics);
      });
  reading.Finish(this);
  const Outcome outcome = EndRun(this, vtkDataObject::GetData(outputVector), ranks, diagnostics);
  this->SetErrorCode(outcome.Failed ? vtkErrorCode::UserError : vtkErrorCode::NoError);
  this->CheckCellCount(outcome.Cells);
  // After a failed request, the filters downstream would go on showing the last mesh.
  return 1;
}
