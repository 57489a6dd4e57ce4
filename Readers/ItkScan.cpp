#include "Readers/ItkScan.h"

namespace isodiamond::scan
{
namespace
{

SampleType typeOf(const itk::ImageIOBase& reader)
{
  using Type = itk::IOComponentEnum;
  switch (reader.GetComponentType())
  {
  // clang-format off
  case Type::CHAR:                          return SampleType::Int8;
  case Type::UCHAR:                         return SampleType::UInt8;
  case Type::SHORT:                         return SampleType::Int16;
  case Type::USHORT:                        return SampleType::UInt16;
  case Type::INT:                           return SampleType::Int32;
  case Type::UINT:                          return SampleType::UInt32;
  case Type::LONG: case Type::LONGLONG:     return SampleType::Int64;
  case Type::ULONG: case Type::ULONGLONG:   return SampleType::UInt64;
  case Type::FLOAT:                         return SampleType::Float32;
  case Type::DOUBLE:                        return SampleType::Float64;
  // clang-format on
  default:
    refuse("Its header names no known type of sample.");
  }
}

} // namespace

Scan scanOf(itk::ImageIOBase* reader, const Path& path, const char* arrayName)
{
  reader->SetFileName(path.string());
  reader->ReadImageInformation();
  Scan scan;
  scan.arrayName = arrayName;
  scan.type = typeOf(*reader);
  scan.components = reader->GetNumberOfComponents();
  const unsigned dimensions = reader->GetNumberOfDimensions();
  std::array<std::int64_t, 3> size{dimensions > 0 ? 1 : 0, 1, 1};
  double steps = 1;
  itk::ImageIORegion all(dimensions);
  for (unsigned axis = 0; axis < dimensions; ++axis)
  {
    all.SetSize(axis, reader->GetDimensions(axis));
    if (axis >= 3)
    {
      steps = std::min(steps * static_cast<double>(all.GetSize(axis)), 1e18);
      continue;
    }
    size[axis] = static_cast<std::int64_t>(all.GetSize(axis));
    scan.frame.origin[static_cast<int>(axis)] = reader->GetOrigin(axis);
    const std::vector<double> direction = reader->GetDirection(axis);
    for (int i = 0; i < std::min<int>(static_cast<int>(direction.size()), 3); ++i)
      scan.frame.axes[axis][i] = direction[i] * reader->GetSpacing(axis);
  }
  setSizes(scan, size, static_cast<std::int64_t>(steps), dimensions == 4 ? reader->GetSpacing(3) : 1);
  reader->SetIORegion(all);
  scan.read = [kept = itk::ImageIOBase::Pointer(reader), bytes = scan.layerBytes() * size[2],
               steps](std::int64_t step, std::int64_t, std::int64_t, std::byte* samples)
  {
    std::vector<std::byte> series(steps > 1 ? kept->GetImageSizeInBytes() : 0);
    kept->Read(series.empty() ? samples : series.data());
    if (!series.empty())
      std::copy_n(&series[step * bytes], bytes, samples);
  };
  return scan;
}

} // namespace isodiamond::scan
