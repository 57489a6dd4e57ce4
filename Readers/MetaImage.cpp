#include "Readers/ItkScan.h"
#include "Readers/Payload.h"

#include <itkMetaImageIO.h>

#include <fstream>

namespace isodiamond::scan
{
namespace
{

/// The line that names the data file is the header's last.
std::int64_t lengthOfHeader(const Path& path)
{
  std::ifstream file(path, std::ios::binary);
  for (std::string line; std::getline(file, line);)
    if (line.find("ElementDataFile") != std::string::npos && !file.eof())
      return file.tellg();
  refuse("It is cut short within its header.");
}

/// The library overlooks a list of files that is too short, and a short file in it. It then leaves some bytes
/// as they were.
void requireEveryByte(Scan& scan)
{
  scan.read =
      [read = std::move(scan.read), bytes = scan.layerBytes() * scan.size[2],
       steps = scan.times.size()](std::int64_t step, std::int64_t begin, std::int64_t end, std::byte* samples)
  {
    std::vector<std::byte> again(steps == 1 ? bytes : 0, std::byte{0xff});
    std::fill_n(samples, bytes, std::byte{});
    read(step, begin, end, samples);
    if (!again.empty())
      read(step, begin, end, again.data());
    if (!std::equal(again.begin(), again.end(), samples))
      refuse("Its data is cut short, or some of its files are missing.");
  };
}

} // namespace

Scan openMetaImage(const Path& path)
{
  const auto reader = itk::MetaImageIO::New();
  Scan scan = scanOf(reader, path, "MetaImage");
  scan.anatomical = true;
  scan.distributes = false;
  const MetaImage& header = *reader->GetMetaImagePointer();
  const std::string name = header.ElementDataFileName();
  const bool local = name == "LOCAL" || name == "Local" || name == "local";
  if (header.BinaryData() && !name.starts_with("LIST") && name.find('%') == std::string::npos)
    readFrom({local ? path : path.parent_path() / name,
              local && header.HeaderSize() == 0 ? lengthOfHeader(path) : header.HeaderSize(),
              header.CompressedData(), 0, header.BinaryDataByteOrderMSB()},
             scan);
  else
    requireEveryByte(scan);
  rescale(scan, header.ElementToIntensityFunctionSlope(), header.ElementToIntensityFunctionOffset());
  return scan;
}

} // namespace isodiamond::scan
