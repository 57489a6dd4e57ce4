#include "vtkIsodiamondReader.h"

#include "Filters/Execution/ModelQuery.h"
#include "Filters/Execution/OpenFile.h"
#include "Filters/Execution/Run.h"
#include "Filters/Input/Blocks.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Support/Files.h"
#include "Filters/Support/Ranks.h"

#include "Core/Pieces/CoreShares.h"
#include "Filters/Support/Pipeline.h"

#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkPointSet.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

using namespace vtkIsodiamond;
using Streaming = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkIsodiamondReader);

vtkIsodiamondReader::vtkIsodiamondReader() : File(std::make_unique<OpenFile>())
{
  this->SetNumberOfInputPorts(0);
}

vtkIsodiamondReader::~vtkIsodiamondReader() = default;

void vtkIsodiamondReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  for (const std::string& name : this->FileNames)
  {
    os << indent << "FileName: " << name << "\n";
  }
  os << indent << "PreserveTopology: " << this->PreserveTopology << "\n";
  os << indent << "FilesOpened: " << this->File->GetFilesOpened() << "\n";
}

void vtkIsodiamondReader::SetFileName(const char* name)
{
  // Copied first, as it may be one of the list.
  const std::string wanted = name ? name : "";
  if (this->FileNames != std::vector{wanted})
  {
    this->RemoveAllFileNames();
    this->AddFileName(wanted.c_str());
  }
}

const char* vtkIsodiamondReader::GetFileName()
{
  return this->FileNames.empty() ? nullptr : this->FileNames.front().c_str();
}

void vtkIsodiamondReader::AddFileName(const char* name)
{
  if (name && *name)
  {
    this->FileNames.emplace_back(name);
    this->Modified();
  }
}

void vtkIsodiamondReader::RemoveAllFileNames()
{
  this->FileNames.clear();
  this->File->Close();
  this->Modified();
}

vtkSmartPointer<vtkDataObject> vtkIsodiamondReader::NewOutput(vtkInformationVector**)
{
  // The first file that opens decides. The others report themselves when their turn comes.
  const Control control{this->GetNumberOfThreads(), {}};
  for (auto name = this->FileNames.begin(); name != this->FileNames.end() && !this->File->IsCurrent(); ++name)
  {
    failureOf(
        [&]
        {
          const isodiamond::ModelFile& file = *this->File->Get(PathOf(*name), control);
          this->MeshType = MeshTypeOf(file.subject());
          const auto [low, high] = file.bounds();
          for (int axis = 0; axis < 3; ++axis)
          {
            this->VolumeBounds[2 * axis] = low[axis];
            this->VolumeBounds[2 * axis + 1] = high[axis];
          }
        });
  }
  return NewOutputFor(nullptr, this->MeshType);
}

int vtkIsodiamondReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                            vtkInformationVector* outputVector)
{
  vtkInformation* info = outputVector->GetInformationObject(0);
  info->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  std::vector<double> times(this->FileNames.size());
  std::iota(times.begin(), times.end(), 0);
  AnnounceTimes(info, times);
  return 1;
}

int vtkIsodiamondReader::RequestData(vtkInformation*, vtkInformationVector**,
                                     vtkInformationVector* outputVector)
{
  vtkInformation* info = outputVector->GetInformationObject(0);
  vtkPointSet* output = vtkPointSet::GetData(info);
  const int piece = std::max(Streaming::GetUpdatePiece(info), 0);
  const int pieces = std::max(Streaming::GetUpdateNumberOfPieces(info), 1);
  const Collectives ranks = RanksOf(info);
  const int threads = threadsFor(this->GetNumberOfThreads(), ranks);
  Diagnostics diagnostics;
  ResetModelOutput(output);
  this->SetErrorCode(vtkErrorCode::NoError);
  if (this->FileNames.empty())
  {
    this->SetErrorCode(vtkErrorCode::NoFileNameError);
    diagnostics.Failures.emplace_back("There is no file name to read.");
  }
  else if (piece < pieces)
  {
    const std::string name = this->FileNames[StepOf(info)];
    if (const auto failure =
            failureOf([&] { ranks.together([&] { this->Read(name, piece, pieces, threads, output); }); }))
    {
      // A mesh without one of its pieces would have a hole.
      output->Initialize();
      ResetModelOutput(output);
      if (failure->status() != Status::Cancelled)
      {
        this->SetErrorCode(ErrorCodeOf(failure->status()));
        const bool ofFile = this->GetErrorCode() != vtkErrorCode::UserError;
        diagnostics.Failures.push_back(MessageOf(*failure, ofFile ? "read" : "make a mesh of", name));
      }
    }
  }
  MatchArrays(std::array{output}, ranks);
  this->CheckCellCount(EndRun(this, output, ranks, diagnostics).Cells);
  // After a failed request, the filters downstream would go on showing the last mesh.
  return 1;
}

void vtkIsodiamondReader::Read(const std::string& name, int piece, int pieces, int threads,
                               vtkPointSet* output)
{
  isodiamond::SurfaceOptions options = this->GetOptions();
  options.preserveTopology = this->PreserveTopology;
  options.portion = {piece, pieces};
  if (pieces > 1 && std::exchange(options.morphVectors, false) && piece == 0)
  {
    vtkWarningMacro("ComputeMorphVectors is not available for a mesh in pieces.");
  }
  const Control control = ControlOf(this, threads);
  const auto file = this->File->Get(PathOf(name), quiet(control));
  if (MeshTypeOf(file->subject()) != this->MeshType)
  {
    this->File->Close();
    throw Failure(Status::InvalidOption,
                  "The files of a series must be all isosurfaces or all interval volumes.");
  }
  if (!options.morphVectors)
  {
    this->File->GetSnapshot().reset();
  }
  QueryModel({{}, file}, options, this->File->GetSnapshot(), control, output);
  if (file->cutShort() && piece == 0)
  {
    vtkWarningMacro("'" << name
                        << "' was cut short, so detail and topology may be missing. The field arrays "
                           "DistanceBound and FieldBound tell what this mesh meets.");
  }
}
