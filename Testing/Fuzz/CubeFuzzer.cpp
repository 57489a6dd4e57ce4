// The libFuzzer target for the parser of Gaussian cube files. Scripts/fuzz builds and runs it.
#include "Readers/Cube.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  try
  {
    const isodiamond::scan::Scan scan = isodiamond::scan::parseCube({data, data + size});
    std::vector<std::byte> samples(scan.layerBytes() * scan.size[2]);
    scan.read(0, 0, scan.size[2], samples.data());
  }
  catch (const std::runtime_error&)
  {
    // A refusal is an answer too.
    return 0;
  }
  return 0;
}
