// The libFuzzer target for the reader. Scripts/fuzz builds and runs it.
#include "Testing/Support/FileBytes.h"
#include "Testing/Support/FileTrial.h"

#include <cstdio>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  isodiamond::Bytes file(data, data + size);
  // Hardly any mutation would reach the decoder otherwise.
  isodiamond::mendChecksums(file);
  if (const std::string fault = isodiamond::tryFile(std::move(file)).fault; !fault.empty())
  {
    std::fprintf(stderr, "%s\n", fault.c_str());
    std::abort();
  }
  return 0;
}
