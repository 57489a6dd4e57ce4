#include "Readers/DicomFile.h"

#include <gdcmImageReader.h>
#include <gdcmMediaStorage.h>
#include <gdcmSequenceOfItems.h>

#include <fstream>

namespace isodiamond::scan
{
namespace
{

using gdcm::DataSet;
using gdcm::Tag;

/// GDCM's names for the attributes are their numbers.
enum Attribute : std::uint32_t
{
  ImageType = 0x00080008,
  SopInstanceUid = 0x00080018,
  SeriesDescription = 0x0008103e,
  SliceThickness = 0x00180050,
  SpacingBetweenSlices = 0x00180088,
  TriggerTime = 0x00181060,
  ImagerPixelSpacing = 0x00181164,
  SeriesInstanceUid = 0x0020000e,
  SeriesNumber = 0x00200011,
  AcquisitionNumber = 0x00200012,
  InstanceNumber = 0x00200013,
  ImagePosition = 0x00200032,
  ImageOrientation = 0x00200037,
  TemporalPosition = 0x00200100,
  PlanePositionSequence = 0x00209113,
  PlaneOrientationSequence = 0x00209116,
  SamplesPerPixel = 0x00280002,
  PhotometricInterpretation = 0x00280004,
  PlanarConfiguration = 0x00280006,
  NumberOfFrames = 0x00280008,
  Rows = 0x00280010,
  Columns = 0x00280011,
  PixelSpacing = 0x00280030,
  BitsAllocated = 0x00280100,
  BitsStored = 0x00280101,
  PixelRepresentation = 0x00280103,
  RescaleIntercept = 0x00281052,
  RescaleSlope = 0x00281053,
  ModalityLutSequence = 0x00283000,
  PixelMeasuresSequence = 0x00289110,
  PixelValueTransformationSequence = 0x00289145,
  GridFrameOffsetVector = 0x3004000c,
  DoseGridScaling = 0x3004000e,
  SharedFunctionalGroups = 0x52009229,
  PerFrameFunctionalGroups = 0x52009230,
  PixelData = 0x7fe00010
};

std::string_view bytesIn(const DataSet& set, Attribute attribute)
{
  const gdcm::ByteValue* value = set.GetDataElement(Tag(attribute)).GetByteValue();
  return value != nullptr ? std::string_view(value->GetPointer(), value->GetLength()) : std::string_view();
}

/// In ASCII, since a file may have any of many encodings.
std::string textIn(const DataSet& set, Attribute attribute)
{
  std::string text(bytesIn(set, attribute));
  std::erase(text, '\0');
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  text.erase(text.find_last_not_of(' ') + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

int shortIn(const DataSet& set, Attribute attribute, int otherwise = 0)
{
  std::uint16_t value = 0;
  const std::string_view bytes = bytesIn(set, attribute);
  return bytes.copy(reinterpret_cast<char*>(&value), sizeof value) == sizeof value ? value : otherwise;
}

std::vector<double> numbersIn(const DataSet& set, Attribute attribute)
{
  std::string text = textIn(set, attribute);
  std::ranges::replace(text, '\\', ' ');
  std::istringstream stream(text);
  std::vector<double> numbers(std::istream_iterator<double>(stream), {});
  if (!stream.eof())
    refuse("It has '", text, "' where numbers belong.");
  return numbers;
}

double numberIn(const DataSet& set, Attribute attribute, double otherwise)
{
  const std::vector<double> numbers = numbersIn(set, attribute);
  return numbers.empty() ? otherwise : numbers[0];
}

/// The items of a sequence, or none.
std::vector<DataSet> itemsIn(const DataSet& set, Attribute attribute)
{
  std::vector<DataSet> items;
  if (const auto sequence = set.GetDataElement(Tag(attribute)).GetValueAsSQ())
    for (const gdcm::Item& item : sequence->Items)
      items.push_back(item.GetNestedDataSet());
  return items;
}

/// An enhanced file has each attribute in a group, of the frame or of all frames, and any other file has it
/// alone.
DicomFrame frameOf(const DataSet& all, std::span<const DataSet> groups)
{
  const auto find = [&](Attribute group, Attribute attribute)
  {
    for (const DataSet& set : groups)
      for (const DataSet& item : itemsIn(set, group))
        if (std::vector<double> numbers = numbersIn(item, attribute); !numbers.empty())
          return numbers;
    return numbersIn(all, attribute);
  };
  DicomFrame frame;
  if (const std::vector p = find(PlanePositionSequence, ImagePosition); p.size() == 3)
    frame.position = {p[0], p[1], p[2]};
  if (const std::vector d = find(PlaneOrientationSequence, ImageOrientation); d.size() == 6)
    frame.steps = {{{d[0], d[1], d[2]}, {d[3], d[4], d[5]}}};
  // The spacing of the rows comes first.
  for (const Attribute attribute : {PixelSpacing, ImagerPixelSpacing})
    if (const std::vector spacing = find(PixelMeasuresSequence, attribute); spacing.size() == 2)
    {
      frame.steps = {frame.steps[0] * spacing[1], frame.steps[1] * spacing[0]};
      break;
    }
  const std::vector slope = find(PixelValueTransformationSequence, RescaleSlope);
  const std::vector intercept = find(PixelValueTransformationSequence, RescaleIntercept);
  frame.slope = !slope.empty() && slope[0] != 0 ? slope[0] : numberIn(all, DoseGridScaling, 1);
  frame.intercept = intercept.empty() ? 0 : intercept[0];
  return frame;
}

std::vector<DicomFrame> framesOf(const DataSet& all, double spacing)
{
  const double count = numberIn(all, NumberOfFrames, 1);
  if (!(count >= 1 && count <= 1e6))
    refuse("It claims ", count, " frames.");
  const std::vector<DataSet> shared = itemsIn(all, SharedFunctionalGroups);
  const std::vector<DataSet> own = itemsIn(all, PerFrameFunctionalGroups);
  const std::vector<double> offsets = numbersIn(all, GridFrameOffsetVector);
  std::vector<DicomFrame> frames;
  for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i)
  {
    std::vector<DataSet> groups = shared;
    if (i < own.size())
      groups.insert(groups.begin(), own[i]);
    DicomFrame& frame = frames.emplace_back(frameOf(all, groups));
    const Double3 normal = cross(frame.steps[0], frame.steps[1]);
    if (frame.position && i >= own.size())
      frame.position = *frame.position + normal * ((i < offsets.size() ? offsets[i] - offsets[0]
                                                                       : spacing * static_cast<double>(i)) /
                                                   length(normal));
  }
  return frames;
}

std::string obstacleIn(const DataSet& all)
{
  const std::string colours = textIn(all, PhotometricInterpretation);
  const int bits = shortIn(all, BitsAllocated);
  return textIn(all, ImageType).find("MOSAIC") != std::string::npos
             ? "is a mosaic of slices. Convert it with dcm2niix first"
         : !itemsIn(all, ModalityLutSequence).empty()
             ? "has a table in place of a rescale slope, which is not read"
         : bits != 8 && bits != 16 && bits != 32
             ? "has samples of " + std::to_string(bits) + " bits, which are not read"
         : colours.starts_with("YBR") || shortIn(all, PlanarConfiguration) != 0
             ? "has colours in a form that is not read"
             : "";
}

/// The 128 bytes before the mark are free. Old files lack both, and start with an attribute of group 8.
bool startsAsDicom(std::istream& file)
{
  std::string start(132, ' ');
  file.read(start.data(), std::ssize(start));
  file.clear();
  file.seekg(0);
  return start.ends_with("DICM") || start.starts_with(std::string_view("\x08\0", 2));
}

/// GDCM fills up the pixels of a file that is cut short.
void requireWholePixels(const DicomFile& file, const gdcm::TransferSyntax& syntax, std::istream& stream)
{
  const auto size = static_cast<std::int64_t>(file_size(file.path));
  if (syntax == gdcm::TransferSyntax::DeflatedExplicitVRLittleEndian)
    return;
  const std::int64_t start = stream.tellg();
  const double needed = static_cast<double>(file.size[0] * file.size[1] * file.size[2] * file.bitsAllocated) /
                        8 * static_cast<double>(file.frames.size());
  std::string tail(std::min<std::int64_t>(size, 4096), ' ');
  stream.seekg(size - std::ssize(tail)).read(tail.data(), std::ssize(tail));
  const std::string_view delimiter("\xfe\xff\xdd\xe0\0\0\0\0", 8);
  const std::size_t last = tail.rfind(delimiter);
  if (start < 0 ||
      (syntax.IsEncapsulated()
           ? last == std::string::npos || size - std::ssize(tail) + static_cast<std::int64_t>(last) < start
           : static_cast<double>(size - start) < needed))
    refuse("It is cut short.");
}

std::optional<DicomFile> readDicomHeader(const Path& path)
{
  std::ifstream stream(path, std::ios::binary);
  if (!stream)
    refuse(std::generic_category().message(errno), ".");
  if (!startsAsDicom(stream))
    return std::nullopt;
  gdcm::Reader reader;
  reader.SetStream(stream);
  const bool parsed = reader.ReadUpToTag(Tag(PixelData), {Tag(PixelData)});
  const DataSet& all = reader.GetFile().GetDataSet();
  if (!parsed || shortIn(all, Rows) == 0)
  {
    gdcm::MediaStorage kind;
    kind.SetFromHeader(reader.GetFile().GetHeader());
    const bool marked = !reader.GetFile().GetHeader().GetPreamble().IsEmpty();
    if (marked &&
        (all.IsEmpty() || (kind != gdcm::MediaStorage::MS_END && gdcm::MediaStorage::IsImage(kind))))
      refuse("It is cut short or damaged before its pixels.");
    return std::nullopt;
  }
  const int bits = std::clamp(shortIn(all, BitsStored, shortIn(all, BitsAllocated)), 1, 32);
  const double lowest = shortIn(all, PixelRepresentation) != 0 ? -std::exp2(bits - 1) : 0;
  const double spacing = numberIn(all, SpacingBetweenSlices, numberIn(all, SliceThickness, 1));
  DicomFile file{path,
                 textIn(all, SeriesInstanceUid),
                 textIn(all, SopInstanceUid),
                 {textIn(all, SeriesNumber), textIn(all, SeriesDescription)},
                 {numberIn(all, TemporalPosition, 0), numberIn(all, InstanceNumber, 0),
                  numberIn(all, TriggerTime, 0), numberIn(all, AcquisitionNumber, 0)},
                 {shortIn(all, Columns), shortIn(all, Rows), shortIn(all, SamplesPerPixel, 1)},
                 shortIn(all, BitsAllocated),
                 {lowest, lowest + std::exp2(bits) - 1},
                 spacing != 0 ? spacing : 1,
                 {},
                 obstacleIn(all)};
  file.frames = framesOf(all, file.spacing);
  requireWholePixels(file, reader.GetFile().GetHeader().GetDataSetTransferSyntax(), stream);
  return file;
}

} // namespace

std::optional<DicomFile> DicomFile::of(const Path& path)
{
  try
  {
    return readDicomHeader(path);
  }
  catch (const std::exception& error)
  {
    refuse("The DICOM file '", path.filename().string(), "' cannot be read. ", error.what());
  }
}

std::pair<std::vector<char>, SampleType> DicomFile::pixels() const
{
  gdcm::ImageReader reader;
  reader.SetFileName(path.c_str());
  const auto bytes =
      static_cast<std::size_t>(size[0] * size[1] * size[2] * bitsAllocated / 8) * frames.size();
  const bool fits = reader.Read() && reader.GetImage().GetBufferLength() == bytes;
  std::vector<char> stored(fits ? bytes : 0);
  if (!fits || !reader.GetImage().GetBuffer(stored.data()))
    refuse("The pixels of '", path.filename().string(),
           "' are damaged, or are compressed in a way that GDCM does not read.");
  using enum SampleType;
  const auto types = range.low < 0 ? std::array{Int8, Int16, Int32} : std::array{UInt8, UInt16, UInt32};
  return {std::move(stored), types[bitsAllocated / 16]};
}

bool endsInPreamble(const Path& path)
{
  const std::string preamble = std::string(128, '\0') + "DIC";
  std::ifstream file(path, std::ios::binary);
  return file_size(path) <= preamble.size() &&
         preamble.starts_with(std::string(std::istreambuf_iterator(file), {}));
}

} // namespace isodiamond::scan
