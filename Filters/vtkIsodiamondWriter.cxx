#include "vtkIsodiamondWriter.h"

#include "Filters/Execution/Run.h"
#include "Filters/Input/Blocks.h"
#include "Filters/Output/ModelOutput.h"
#include "Filters/Support/Files.h"
#include "Filters/Support/Ranks.h"

#include "vtkInformation.h"
#include "vtkObjectFactory.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <string>
#include <vector>

using namespace vtkIsodiamond;
using Streaming = vtkStreamingDemandDrivenPipeline;

namespace
{

/// Throws Failure unless the input is one model. Empty blocks beside it do not count. Only the
/// rank that has the first part of its mesh gets it.
const CarriedModel* OnlyModelOf(vtkDataObject* input, const Collectives& ranks)
{
  std::vector<const CarriedModel*> own;
  bool otherData = false;
  for (const Block& block : BlocksOf(input))
  {
    const CarriedModel* model = ModelOf(block.Input);
    if (model && model->Portion.index == 0)
    {
      own.push_back(model);
    }
    otherData = otherData || (!model && block.Input->GetNumberOfElements(vtkDataObject::POINT) > 0);
  }
  const std::int64_t models = ranks.sum(std::ssize(own));
  if (ranks.any(otherData) || models == 0)
  {
    throw Failure(Status::InvalidOption,
                  "This data is no isodiamond model. Apply Isodiamond MI or Isodiamond RI, or their Volume "
                  "forms, to a volume. Once that filter runs without an error, save the filter itself, and "
                  "none that comes after it.");
  }
  if (models > 1)
  {
    throw Failure(Status::InvalidOption,
                  "A file holds one model, but this data has " + std::to_string(models) +
                      ", one for each block. Before the Isodiamond filter, choose a block with Extract "
                      "Block, or merge them with Resample To Image.");
  }
  return own.empty() ? nullptr : own.front();
}

/// The name with the step before its extension, as ParaView names a series.
std::string Numbered(std::string name, int step)
{
  const std::size_t ending = PathOf(name).extension().u8string().size();
  return name.insert(name.size() - ending, "_" + std::to_string(step));
}

void Save(vtkAlgorithm* writer, const Collectives& ranks, const std::string& name, int step, int steps)
{
  const CarriedModel* carried = OnlyModelOf(OriginalInput(writer), ranks);
  ranks.together(
      [&]
      {
        if (carried)
        {
          const Control control = partOf(ControlOf(writer, carried->Threads), step, steps);
          const isodiamond::Model model =
              carried->File ? valueOf(carried->File->model(partOf(control, 0, 2))) : carried->Model;
          valueOf(
              isodiamond::saveModel(model, PathOf(name), carried->File ? partOf(control, 1, 2) : control));
        }
      });
}

} // namespace

vtkStandardNewMacro(vtkIsodiamondWriter);

vtkIsodiamondWriter::vtkIsodiamondWriter()
{
  this->SetNumberOfOutputPorts(0);
}

vtkIsodiamondWriter::~vtkIsodiamondWriter()
{
  delete[] this->FileName;
}

void vtkIsodiamondWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << (this->FileName ? this->FileName : "(none)") << "\n";
  os << indent << "WriteTimeSteps: " << this->WriteTimeSteps << "\n";
  os << indent << "Piece: " << this->Piece << "\n";
  os << indent << "NumberOfPieces: " << this->NumberOfPieces << "\n";
}

int vtkIsodiamondWriter::Write()
{
  // It stays if the pipeline fails before the writer's turn.
  this->SetErrorCode(vtkErrorCode::UnknownError);
  this->Step = 0;
  this->Modified();
  this->Update();
  return this->GetErrorCode() == vtkErrorCode::NoError;
}

int vtkIsodiamondWriter::GetNumberOfFiles()
{
  return this->WriteTimeSteps ? std::max(1, this->GetInputInformation()->Length(Streaming::TIME_STEPS())) : 1;
}

int vtkIsodiamondWriter::RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  const Collectives ranks = RanksOf(this->Piece, this->NumberOfPieces);
  vtkInformation* input = this->GetInputInformation();
  input->Set(Streaming::UPDATE_PIECE_NUMBER(), ranks.rank());
  input->Set(Streaming::UPDATE_NUMBER_OF_PIECES(), ranks.size());
  if (this->GetNumberOfFiles() > 1)
  {
    input->Set(Streaming::UPDATE_TIME_STEP(), input->Get(Streaming::TIME_STEPS(), this->Step));
  }
  return 1;
}

int vtkIsodiamondWriter::RequestData(vtkInformation* request, vtkInformationVector**, vtkInformationVector*)
{
  if (!this->FileName || !*this->FileName)
  {
    this->SetErrorCode(vtkErrorCode::NoFileNameError);
    vtkErrorMacro("There is no file name to write to.");
    return 1;
  }
  const Collectives ranks = RanksOf(this->Piece, this->NumberOfPieces);
  const int files = this->GetNumberOfFiles();
  const std::string name = files > 1 ? Numbered(this->FileName, this->Step) : this->FileName;
  const auto failure = failureOf([&] { Save(this, ranks, name, this->Step, files); });
  if (!failure && ++this->Step < files)
  {
    request->Set(Streaming::CONTINUE_EXECUTING(), 1);
    return 1;
  }
  request->Remove(Streaming::CONTINUE_EXECUTING());
  this->Step = 0;
  this->SetErrorCode(failure ? ErrorCodeOf(failure->status()) : vtkErrorCode::NoError);
  if (failure && failure->status() != Status::Cancelled && ranks.rank() == 0)
  {
    vtkErrorMacro(<< MessageOf(*failure, "write", name));
  }
  return 1;
}
