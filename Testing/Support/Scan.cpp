#include "Testing/Support/Scan.h"

#include "Core/Support/Limits.h"

#include <zlib.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>
#include <stdexcept>

namespace isodiamond
{
namespace
{

using Header = std::map<std::string, std::string>;

std::int64_t sampleBytes(SampleType type)
{
  return withType(Samples{nullptr, type}, [](const auto* data) -> std::int64_t { return sizeof(*data); });
}

Header readHeader(std::istream& file)
{
  std::string line;
  if (!std::getline(file, line) || !line.starts_with("NRRD"))
    throw std::runtime_error("it cannot be opened, or is not a NRRD file");
  Header header;
  while (std::getline(file, line) && !line.empty())
    if (const std::size_t colon = line.find(": "); colon != std::string::npos)
      header[line.substr(0, colon)] = line.substr(colon + 2);
  return header;
}

SampleType typeNamed(const std::string& name)
{
  using enum SampleType;
  static const std::map<std::string, SampleType> types{
      {"signed char", Int8},    {"int8", Int8},     {"unsigned char", UInt8}, {"uchar", UInt8},
      {"uint8", UInt8},         {"short", Int16},   {"int16", Int16},         {"unsigned short", UInt16},
      {"ushort", UInt16},       {"uint16", UInt16}, {"int", Int32},           {"int32", Int32},
      {"unsigned int", UInt32}, {"uint32", UInt32}, {"float", Float32},       {"double", Float64}};
  const auto found = types.find(name);
  if (found == types.end())
    throw std::runtime_error("its type '" + name + "' is not supported");
  return found->second;
}

/// Whether the gzip stream is whole and fills `bytes` exactly.
bool gunzip(std::string& packed, std::vector<std::byte>& bytes)
{
  z_stream stream{};
  constexpr int gzipWindow = MAX_WBITS + 16;
  if (inflateInit2(&stream, gzipWindow) != Z_OK)
    return false;
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  const bool whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.total_out == bytes.size();
  inflateEnd(&stream);
  return whole;
}

Scan readScan(std::istream& file)
{
  Header header = readHeader(file);
  Scan scan;
  scan.type = typeNamed(header["type"]);
  if (header["endian"] == "big" && sampleBytes(scan.type) > 1)
    throw std::runtime_error("it is big-endian");
  std::istringstream(header["sizes"]) >> scan.size[0] >> scan.size[1] >> scan.size[2];
  if (header["dimension"] != "3" || std::ranges::min(scan.size) < 1 ||
      scan.size[0] > limits::samples / scan.size[1] / scan.size[2])
    throw std::runtime_error("its sizes are not those of a volume");
  if (header.contains("spacings"))
    std::istringstream(header["spacings"]) >> scan.spacing.x >> scan.spacing.y >> scan.spacing.z;

  scan.bytes.resize(scan.size[0] * scan.size[1] * scan.size[2] * sampleBytes(scan.type));
  const std::string& encoding = header["encoding"];
  bool whole = false;
  if (encoding == "raw")
    whole = file.read(reinterpret_cast<char*>(scan.bytes.data()), std::ssize(scan.bytes)).good();
  else if (encoding == "gzip" || encoding == "gz")
  {
    std::string packed(std::istreambuf_iterator<char>(file), {});
    whole = gunzip(packed, scan.bytes);
  }
  else
    throw std::runtime_error("its encoding '" + encoding + "' is not supported");
  if (!whole)
    throw std::runtime_error("its data is damaged or cut short");
  return scan;
}

} // namespace

Volume Scan::volume() const&
{
  Volume result;
  result.size = size;
  result.components = {Samples{bytes.data(), type}};
  for (int axis = 0; axis < 3; ++axis)
    result.frame.axes[axis][axis] = spacing[axis];
  return result;
}

Scan readNrrd(const std::filesystem::path& path)
{
  std::ifstream file(path, std::ios::binary);
  try
  {
    return readScan(file);
  }
  catch (const std::runtime_error& error)
  {
    throw std::runtime_error("Cannot read " + path.string() + ": " + error.what() + ".");
  }
}

std::filesystem::path dataDirectory()
{
  const char* chosen = std::getenv("ISODIAMOND_DATA_DIR");
  return chosen != nullptr ? chosen : ISODIAMOND_DATA_DIR;
}

std::optional<Scan> findScan(const std::string& name)
{
  const std::filesystem::path path = dataDirectory() / (name + ".nrrd");
  if (!std::filesystem::exists(path))
    return std::nullopt;
  return readNrrd(path);
}

Scan padded(const Scan& scan, GridSize size)
{
  if (size[0] < scan.size[0] || size[1] < scan.size[1] || size[2] < scan.size[2])
    throw std::invalid_argument("Padding cannot shrink a scan.");
  const std::int64_t bytes = sampleBytes(scan.type);
  Scan result{size, scan.type, scan.spacing, std::vector<std::byte>(size[0] * size[1] * size[2] * bytes)};
  for (std::int64_t z = 0; z < scan.size[2]; ++z)
    for (std::int64_t y = 0; y < scan.size[1]; ++y)
      std::copy_n(&scan.bytes[(y + z * scan.size[1]) * scan.size[0] * bytes], scan.size[0] * bytes,
                  &result.bytes[(y + z * size[1]) * size[0] * bytes]);
  return result;
}

} // namespace isodiamond
