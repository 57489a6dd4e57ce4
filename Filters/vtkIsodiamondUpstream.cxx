#include "vtkIsodiamondUpstream.h"

#include "vtkIsodiamondBlocks.h"
#include "vtkIsodiamondFiles.h"
#include "vtkIsodiamondJob.h"

#include "vtkCallbackCommand.h"
#include "vtkDataArray.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkNrrdReader.h"
#include "vtkOutputWindow.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkStringArray.h"

#if VTK_MODULE_ENABLE_ParaView_VTKExtensionsIOCore
#include "vtkMetaReader.h"
#endif

#include <algorithm>
#include <filesystem>
#include <string_view>

namespace vtkIsodiamond
{
namespace
{

using Streaming = vtkStreamingDemandDrivenPipeline;

/// Names the protected members that tell what a reader has found in its header.
struct Header : vtkNrrdReader
{
  static bool IsRaw(vtkNrrdReader* reader) { return reader->*&Header::Encoding == ENCODING_RAW; }
  static vtkStringArray* FilesOf(vtkNrrdReader* reader) { return reader->*&Header::DataFiles; }
  static std::uintmax_t SizeOf(vtkImageReader2* reader)
  {
    return reader->*&Header::ManualHeaderSize ? reader->*&Header::HeaderSize : 0;
  }
};

/// ParaView wraps most readers in one for series of files.
vtkAlgorithm* Unwrapped(vtkAlgorithm* source)
{
#if VTK_MODULE_ENABLE_ParaView_VTKExtensionsIOCore
  if (auto* series = vtkMetaReader::SafeDownCast(source); series && series->GetReader())
  {
    return series->GetReader();
  }
#endif
  return source;
}

vtkAlgorithm* SourceOf(vtkAlgorithm* filter)
{
  return Unwrapped(OriginalConsumer(filter)->GetInputAlgorithm());
}

bool IsEncodedNrrd(vtkAlgorithm* source)
{
  auto* nrrd = vtkNrrdReader::SafeDownCast(source);
  return nrrd && !Header::IsRaw(nrrd);
}

/// Not the readers of other formats that derive from these.
bool IsRawReader(vtkAlgorithm* source)
{
  const std::string_view name = source->GetClassName();
  return name == "vtkImageReader" || name == "vtkImageReader2" || name == "vtkMPIImageReader" ||
         (source->IsA("vtkNrrdReader") && !IsEncodedNrrd(source));
}

bool Holds(vtkDataObject* data, const Extent& extent)
{
  if (!IsVolume(data))
  {
    return false;
  }
  const Extent own = ExtentOf(vtkDataSet::SafeDownCast(data));
  return std::ranges::all_of(std::array{0, 2, 4},
                             [&](int i) { return own[i] <= extent[i] && extent[i + 1] <= own[i + 1]; });
}

void AskFor(const Extent& extent, vtkInformation* request)
{
  request->Set(Streaming::UPDATE_EXTENT(), extent.data(), 6);
  request->Set(Streaming::UPDATE_PIECE_NUMBER(), 0);
  request->Set(Streaming::UPDATE_NUMBER_OF_PIECES(), 1);
  request->Set(Streaming::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  // A source that holds more would be cropped.
  request->Remove(Streaming::EXACT_EXTENT());
}

} // namespace

bool DeliversSlabs(vtkAlgorithm* filter)
{
  vtkAlgorithm* source = SourceOf(filter);
  return IsRawReader(source) || source->IsA("vtkXMLImageDataReader") ||
         source->IsA("vtkXMLPImageDataReader") || source->IsA("vtkXMLRectilinearGridReader") ||
         source->IsA("vtkRTAnalyticSource");
}

void RequireWholeFile(vtkAlgorithm* filter)
{
  auto* reader = vtkImageReader2::SafeDownCast(SourceOf(filter));
  if (!reader || !IsRawReader(reader))
  {
    return;
  }
  auto* nrrd = vtkNrrdReader::SafeDownCast(reader);
  vtkStringArray* list = nrrd ? Header::FilesOf(nrrd) : reader->GetFileNames();
  std::vector<std::string> names;
  for (vtkIdType i = 0; list && i < list->GetNumberOfValues(); ++i)
  {
    names.push_back(list->GetValue(i));
  }
  if (names.empty() && reader->GetFileName())
  {
    names.emplace_back(reader->GetFileName());
  }
  std::uintmax_t needed = vtkDataArray::GetDataTypeSize(reader->GetDataScalarType());
  needed *= reader->GetNumberOfScalarComponents();
  for (int axis = 0; axis < std::min(reader->GetFileDimensionality(), 3); ++axis)
  {
    needed *= reader->GetDataExtent()[2 * axis + 1] - reader->GetDataExtent()[2 * axis] + 1;
  }
  needed += Header::SizeOf(reader);
  for (const std::string& name : names)
  {
    std::error_code error;
    if (const std::uintmax_t size = std::filesystem::file_size(PathOf(name), error); error || size < needed)
    {
      throw isodiamond::Failure(isodiamond::Status::FileError,
                                "Cannot read '" + name + "': " +
                                    (error ? error.message()
                                           : "it has " + std::to_string(size) +
                                                 " bytes, and the volume needs " + std::to_string(needed)) +
                                    ".");
    }
  }
}

bool DeliversWrongPieces(vtkAlgorithm* filter)
{
  return IsEncodedNrrd(SourceOf(filter));
}

void AvoidWrongPieces(vtkAlgorithm* filter)
{
  if (DeliversWrongPieces(filter))
  {
    vtkInformation* request = filter->GetInputInformation();
    request->Set(Streaming::UPDATE_PIECE_NUMBER(), 0);
    request->Set(Streaming::UPDATE_NUMBER_OF_PIECES(), 1);
    request->Set(Streaming::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  }
}

void RejectWrongPieces(vtkAlgorithm* filter)
{
  for (int port = 0; port < filter->GetNumberOfInputPorts(); ++port)
  {
    for (int i = 0; i < filter->GetNumberOfInputConnections(port); ++i)
    {
      vtkAlgorithm* producer = filter->GetInputAlgorithm(port, i);
      if (IsEncodedNrrd(Unwrapped(producer)) && filter->GetInputDataObject(port, i)->GetInformation()->Get(
                                                    vtkDataObject::DATA_NUMBER_OF_PIECES()) > 1)
      {
        throw isodiamond::Failure(
            isodiamond::Status::InvalidVolume,
            "VTK reads the pieces of a compressed or text NRRD file wrongly. Save the volume as a raw NRRD "
            "or a .vti file in one process, or apply an Isodiamond filter straight to the reader.");
      }
      // Such a filter has asked for the whole, or has failed.
      if (!producer->IsA("vtkIsodiamondAlgorithm"))
      {
        RejectWrongPieces(producer);
      }
    }
  }
}

Extent CornerOf(Extent extent)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    extent[2 * axis + 1] = std::min(extent[2 * axis + 1], extent[2 * axis] + 1);
  }
  return extent;
}

Extent WholeExtentOf(vtkAlgorithm* filter)
{
  Extent extent{0, -1, 0, -1, 0, -1};
  filter->GetInputInformation()->Get(Streaming::WHOLE_EXTENT(), extent.data());
  return extent;
}

void AskForCorner(vtkAlgorithm* filter)
{
  AskFor(CornerOf(WholeExtentOf(filter)), filter->GetInputInformation());
}

vtkDataSet* Pull(vtkAlgorithm* consumer, const Extent& extent)
{
  int port = 0;
  vtkAlgorithm* source = consumer->GetInputAlgorithm(0, 0, port);
  const vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(port + 1);
  AskFor(extent, requests->GetInformationObject(port));

  // Some readers tell of a failure only by a message, which may come from an object inside them.
  bool complained = false;
  const vtkNew<vtkCallbackCommand> listener;
  listener->SetClientData(&complained);
  listener->SetCallback([](vtkObject*, unsigned long, void* flag, void*)
                        { *static_cast<bool*>(flag) = true; });
  const vtkSmartPointer<vtkOutputWindow> window = vtkOutputWindow::GetInstance();
  const unsigned long tag = window->AddObserver(vtkCommand::ErrorEvent, listener);
  bool updated = false;
  const auto failure = FailureOf([&] { updated = source->Update(port, requests) != 0; });
  window->RemoveObserver(tag);

  vtkDataObject* data = source->GetOutputDataObject(port);
  if (failure || !updated || complained || source->GetErrorCode() != vtkErrorCode::NoError ||
      !Holds(data, extent))
  {
    // Else the next run would take what is there for good.
    data->ReleaseData();
    throw failure.value_or(
        isodiamond::Failure(isodiamond::Status::FileError,
                            "The source could not deliver the planes z = " + std::to_string(extent[4]) +
                                " to " + std::to_string(extent[5]) + " of the volume."));
  }
  return vtkDataSet::SafeDownCast(data);
}

void ReadWhole(vtkAlgorithm* filter)
{
  RequireWholeFile(filter);
  Pull(filter, WholeExtentOf(filter));
}

void ReleaseSlab(vtkAlgorithm* filter)
{
  if (vtkDataObject* data = OriginalInput(filter); !Holds(data, WholeExtentOf(filter)))
  {
    data->ReleaseData();
    filter->GetInputDataObject(0, 0)->ReleaseData();
  }
}

} // namespace vtkIsodiamond
