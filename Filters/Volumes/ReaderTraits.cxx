#include "Filters/Volumes/ReaderTraits.h"

#include "Filters/Input/Blocks.h"
#include "Filters/Support/Files.h"

#include "vtkDataArray.h"
#include "vtkInformation.h"
#include "vtkInformationIntegerKey.h"
#include "vtkInformationStringVectorKey.h"
#include "vtkNrrdReader.h"
#include "vtkStringArray.h"
#include "vtkXMLDataReader.h"
#include "vtkXMLPDataReader.h"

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

struct Announced
{
  static vtkInformationIntegerKey* SLABS();
  static vtkInformationStringVectorKey* FILES();
};
vtkInformationKeyMacro(Announced, SLABS, Integer);
vtkInformationKeyMacro(Announced, FILES, StringVector);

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

/// The same for the readers of the pieces of a .pvti file.
struct PieceList : vtkXMLPDataReader
{
  static vtkXMLDataReader* ReaderOf(vtkXMLPDataReader* reader, int piece)
  {
    return (reader->*&PieceList::PieceReaders)[piece];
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

/// Whether the source reads raw samples. Readers of other formats that derive from these classes do not
/// count.
bool IsRawReader(vtkAlgorithm* source)
{
  const std::string_view name = source->GetClassName();
  return name == "vtkImageReader" || name == "vtkImageReader2" || name == "vtkMPIImageReader" ||
         (source->IsA("vtkNrrdReader") && !IsEncodedNrrd(source));
}

/// The files that hold a raw reader's samples.
std::vector<std::string> DataFilesOf(vtkImageReader2* reader)
{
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
  else if (names.empty() && reader->GetFilePrefix())
  {
    const int* extent = reader->GetDataExtent();
    const bool sliced = reader->GetFileDimensionality() < 3;
    for (int slice = sliced ? extent[4] : 0; slice <= (sliced ? extent[5] : 0); ++slice)
    {
      reader->ComputeInternalFileName(slice);
      names.emplace_back(reader->GetInternalFileName() ? reader->GetInternalFileName() : "");
    }
  }
  return names;
}

void CheckFiles(vtkAlgorithm* filter, bool evenIfGone)
{
  auto* reader = vtkImageReader2::SafeDownCast(SourceOf(filter));
  if (!reader || !IsRawReader(reader))
  {
    return;
  }
  std::uintmax_t needed = vtkDataArray::GetDataTypeSize(reader->GetDataScalarType());
  needed *= reader->GetNumberOfScalarComponents();
  for (int axis = 0; axis < std::min(reader->GetFileDimensionality(), 3); ++axis)
  {
    needed *= reader->GetDataExtent()[2 * axis + 1] - reader->GetDataExtent()[2 * axis] + 1;
  }
  needed += Header::SizeOf(reader);
  for (const std::string& name : DataFilesOf(reader))
  {
    std::error_code error;
    if (const std::uintmax_t size = std::filesystem::file_size(PathOf(name), error);
        error ? evenIfGone : size < needed)
    {
      throw Failure(Status::FileError,
                    "Cannot read '" + name + "': " +
                        (error ? error.message()
                               : "it has " + std::to_string(size) + " bytes, and the volume needs " +
                                     std::to_string(needed)) +
                        ".");
    }
  }
}

} // namespace

void AnnounceTraits(vtkAlgorithm* source, bool deliversSlabs, std::span<const std::string> files)
{
  vtkInformation* information = source->GetInformation();
  information->Set(Announced::SLABS(), int{deliversSlabs});
  information->Remove(Announced::FILES());
  std::ranges::for_each(files,
                        [&](const std::string& name) { information->Append(Announced::FILES(), name); });
}

bool DeliversSlabs(vtkAlgorithm* filter)
{
  vtkAlgorithm* source = SourceOf(filter);
  return source->GetInformation()->Get(Announced::SLABS()) != 0 || IsRawReader(source) ||
         source->IsA("vtkXMLImageDataReader") || source->IsA("vtkXMLPImageDataReader") ||
         source->IsA("vtkXMLRectilinearGridReader") || source->IsA("vtkRTAnalyticSource");
}

std::vector<std::string> FilesOfSource(vtkAlgorithm* filter)
{
  vtkAlgorithm* source = SourceOf(filter);
  std::vector<std::string> names;
  const auto addFileOf = [&](auto* reader)
  {
    if (reader && reader->GetFileName())
    {
      names.emplace_back(reader->GetFileName());
    }
  };
  if (auto* raw = vtkImageReader2::SafeDownCast(source))
  {
    names = DataFilesOf(raw);
    addFileOf(raw);
  }
  for (int i = 0; i < source->GetInformation()->Length(Announced::FILES()); ++i)
  {
    names.emplace_back(source->GetInformation()->Get(Announced::FILES(), i));
  }
  addFileOf(vtkXMLReader::SafeDownCast(source));
  auto* list = vtkXMLPDataReader::SafeDownCast(source);
  for (int piece = 0; list && piece < list->GetNumberOfPieces(); ++piece)
  {
    addFileOf(PieceList::ReaderOf(list, piece));
  }
  return names;
}

void ReloadSource(vtkAlgorithm* filter)
{
  SourceOf(filter)->Modified();
  OriginalConsumer(filter)->GetInputAlgorithm()->Modified();
}

void RequireWholeFile(vtkAlgorithm* filter)
{
  CheckFiles(filter, true);
}

void RejectShortFile(vtkAlgorithm* filter)
{
  CheckFiles(filter, false);
}

bool DeliversWrongPieces(vtkAlgorithm* filter)
{
  return IsEncodedNrrd(SourceOf(filter));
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
        throw Failure(
            Status::InvalidVolume,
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

} // namespace vtkIsodiamond
