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
  rescale(scan, header.ElementToIntensityFunctionSlope(), header.ElementToIntensityFunctionOffset());
  return scan;
}

} // namespace isodiamond::scan
