// The libFuzzer target for the code that arranges a TIFF file's strips and tiles. Scripts/fuzz builds and
// runs it.
#include "Readers/Scan.h"

#include <sys/mman.h>
#include <unistd.h>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  static const int file = memfd_create("fuzzed", 0);
  if (ftruncate(file, 0) != 0 || std::cmp_not_equal(pwrite(file, data, size, 0), size))
    std::abort();
  try
  {
    const isodiamond::scan::Scan scan = isodiamond::scan::openTiff("/proc/self/fd/" + std::to_string(file));
    if (const std::int64_t bytes = scan.layerBytes() * scan.size[2]; bytes < 1 << 20)
      scan.read(std::ssize(scan.times) - 1, 0, scan.size[2], std::vector<std::byte>(bytes).data());
  }
  catch (const std::runtime_error&)
  {
    // A refusal is an answer too.
    return 0;
  }
  return 0;
}
