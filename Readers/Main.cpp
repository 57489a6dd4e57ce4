// The program isodiamond-scan: see Description.h. The libraries that it calls may crash, loop or take all
// memory on a damaged file. In a process of their own, and with limits, they do no harm.
#include "Readers/Scan.h"

#include <itkMacro.h>

#include <csignal>
#include <iostream>
#include <regex>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace isodiamond::scan
{
namespace
{

/// The caller's memory for the samples.
std::shared_ptr<std::byte> mappedSamples(int descriptor, std::int64_t bytes)
{
  const std::size_t size = bytes + samplesOffset;
  if (std::cmp_not_equal(lseek(descriptor, 0, SEEK_END), size))
    refuse("It has changed since it was opened.");
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, descriptor, 0);
  if (memory == MAP_FAILED)
    throw std::bad_alloc();
  return {static_cast<std::byte*>(memory) + samplesOffset, [=](std::byte*) { munmap(memory, size); }};
}

void readBox(const Scan& scan, const Request& request, int descriptor)
{
  const std::int64_t step = request.step;
  const auto& [x, y, z] = request.box;
  if (step >= std::ssize(scan.times) || x[1] > scan.size[0] || y[1] > scan.size[1] || z[1] > scan.size[2])
    refuse("It has changed since it was opened.");
  const std::int64_t tuple = scan.components * bytesOf(scan.type);
  const std::int64_t row = (x[1] - x[0]) * tuple;
  const std::shared_ptr samples = mappedSamples(descriptor, row * (y[1] - y[0]) * (z[1] - z[0]));
  std::byte* target = samples.get();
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

/// When the path and the scan's other files were last written.
std::vector<std::filesystem::file_time_type> stampsOf(const Path& path, const Scan& scan)
{
  std::error_code ignored;
  std::vector stamps{last_write_time(path, ignored)};
  for (const std::string& file : scan.files)
    stamps.push_back(last_write_time(Path(file), ignored));
  return stamps;
}

/// Opens the scan, or opens it again if it has changed, and serves the request if there is one.
Reply answer(const Path& path, const std::string& series, const RequestMessage* message)
{
  static Scan scan;
  static std::vector<std::filesystem::file_time_type> stamps;
  try
  {
    if (stamps != stampsOf(path, scan))
    {
      allowFor(0);
      scan = open(path, series);
      stamps = stampsOf(path, scan);
    }
    if (message != nullptr)
      readBox(scan, message->request, message->descriptor());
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

/// Returns whether to go on, which is not after a failure: the libraries may be in any state then.
bool deliver(const Reply& reply)
{
  const Bytes bytes = reply.encoded();
  return pwrite(replyDescriptor, bytes.data(), bytes.size(), 0) == std::ssize(bytes) &&
         ::send(socketDescriptor, "", 1, MSG_NOSIGNAL) == 1 && reply.failure.empty();
}

void serve(const Path& path, const std::string& series)
{
  for (bool more = deliver(answer(path, series, nullptr)); more;)
  {
    RequestMessage message;
    more = recvmsg(socketDescriptor, &message.header, 0) == sizeof(Request) &&
           deliver(answer(path, series, &message));
    close(message.descriptor());
  }
}

} // namespace
} // namespace isodiamond::scan

int main(int count, char** arguments) // NOLINT(*-exception-escape): the caller reports any other end
{
  if (count != 3)
  {
    std::cerr << "This program is a part of Isodiamond's scan reader, and has no use by itself.\n";
    return 2;
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // Ctrl-C in the caller's terminal is for the caller, who may go on.
  std::ignore = std::signal(SIGINT, SIG_IGN);
  isodiamond::scan::serve(arguments[1], arguments[2]);
  // The libraries' destructors would only take time.
  _exit(0);
}
