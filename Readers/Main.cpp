// The program isodiamond-scan: see Description.h. The libraries that it calls may crash, loop or take all
// memory on a damaged file. In a process of their own, and with limits, they do no harm.
#include "Readers/Scan.h"

#include <itkMacro.h>

#include <csignal>
#include <iostream>
#include <regex>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace isodiamond::scan
{
namespace
{

/// The first sample of an extent along each axis, and the one past its last.
using Box = std::array<std::array<std::int64_t, 2>, 3>;

std::byte* mappedSamples(std::int64_t bytes)
{
  struct stat status
  {
  };
  if (fstat(samplesDescriptor, &status) != 0 || std::cmp_not_equal(status.st_size, bytes + samplesOffset))
    refuse("It has changed since it was opened.");
  void* memory = mmap(nullptr, status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, samplesDescriptor, 0);
  if (memory == MAP_FAILED)
    throw std::bad_alloc();
  return static_cast<std::byte*>(memory) + samplesOffset;
}

void readBox(const Scan& scan, std::int64_t step, const Box& box)
{
  const auto& [x, y, z] = box;
  if (step >= std::ssize(scan.times) || x[1] > scan.size[0] || y[1] > scan.size[1] || z[1] > scan.size[2])
    refuse("It has changed since it was opened.");
  const std::int64_t tuple = scan.components * bytesOf(scan.type);
  const std::int64_t row = (x[1] - x[0]) * tuple;
  std::byte* target = mappedSamples(row * (y[1] - y[0]) * (z[1] - z[0]));
  allowFor(static_cast<double>(scan.layerBytes() * scan.size[2] * std::ssize(scan.times)));
  if (row * (y[1] - y[0]) == scan.layerBytes() && (scan.streams || z[1] - z[0] == scan.size[2]))
    return scan.read(step, z[0], z[1], target);

  constexpr std::int64_t chunkBytes = 1 << 24;
  const std::int64_t layers =
      scan.streams ? std::min(chunkBytes / scan.layerBytes() + 1, z[1] - z[0]) : scan.size[2];
  std::vector<std::byte> chunk(layers * scan.layerBytes());
  for (std::int64_t first = scan.streams ? z[0] : 0; first < z[1]; first += layers)
  {
    const std::int64_t end = scan.streams ? std::min(first + layers, z[1]) : layers;
    scan.read(step, first, end, chunk.data());
    for (std::int64_t layer = std::max(first, z[0]); layer < std::min(end, z[1]); ++layer)
      for (std::int64_t line = y[0]; line < y[1]; ++line)
        target = std::copy_n(&chunk[(((layer - first) * scan.size[1] + line) * scan.size[0] + x[0]) * tuple],
                             row, target);
  }
}

/// ITK's words, on one line and without the names of its classes and functions.
std::string causeIn(const itk::ExceptionObject& error)
{
  const std::regex noise(
      R"((itk::ERROR|ITK ERROR): (\w+\(0x\w+\): )?|\[nrrd\] \w+: |Read\w*: Error reading .*:\n)");
  return std::regex_replace(std::regex_replace(error.GetDescription(), noise, ""),
                            std::regex(R"(\s*\n\s*(?=\S))"), "; ");
}

Reply answer(std::span<char*> arguments)
{
  try
  {
    allowFor(0);
    const Scan scan = open(arguments[1], arguments[2]);
    if (arguments.size() > 3)
    {
      Box box{};
      for (std::size_t i = 0; i < 6; ++i)
        box[i / 2][i % 2] = std::stoll(arguments[4 + i]) + static_cast<std::int64_t>(i % 2);
      readBox(scan, std::stoll(arguments[3]), box);
    }
    return {"", scan};
  }
  catch (const itk::ExceptionObject& error)
  {
    return {"It is damaged, cut short or of a kind that ITK does not read: " + causeIn(error), {}};
  }
  catch (const std::bad_alloc&)
  {
    return {"There is not enough memory for what its header claims.", {}};
  }
  catch (const std::exception& error)
  {
    return {error.what(), {}};
  }
}

} // namespace
} // namespace isodiamond::scan

int main(int count, char** arguments) // NOLINT(*-exception-escape): the caller reports any other end
{
  if (count != 3 && count != 10)
  {
    std::cerr << "This program is a part of Isodiamond's scan reader, and has no use by itself.\n";
    return 2;
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const isodiamond::Bytes reply = isodiamond::scan::answer({arguments, arguments + count}).encoded();
  // The libraries' destructors would only take time.
  _exit(write(isodiamond::scan::replyDescriptor, reply.data(), reply.size()) == std::ssize(reply) ? 0 : 1);
}
