#include "Filters/Scans/ScanProgram.h"

#include "Core/Support/Memory.h"

#include "vtkTypeTraits.h"

#include <csignal>
#include <cstring>
#include <dlfcn.h>
#include <fcntl.h>
#include <filesystem>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace vtkIsodiamond
{
namespace
{

namespace scan = isodiamond::scan;

[[noreturn]] void FailWithCause(const std::string& action, int cause)
{
  throw Failure(Status::InternalError,
                "Cannot " + action + ": " + std::generic_category().message(cause) + ".");
}

/// A file in memory, which the program shares.
class SharedFile
{
public:
  SharedFile()
  {
    // The program's descriptors are copied from these one by one, so none may have the number of another.
    const int first = memfd_create("isodiamond-scan", MFD_CLOEXEC);
    this->Descriptor = fcntl(first, F_DUPFD_CLOEXEC, scan::samplesDescriptor + 1);
    const int cause = errno;
    close(first);
    if (this->Descriptor < 0)
    {
      FailWithCause("make a file in memory", cause);
    }
  }
  SharedFile(const SharedFile&) = delete;
  void operator=(const SharedFile&) = delete;
  ~SharedFile() { close(this->Descriptor); }

  [[nodiscard]] isodiamond::Bytes Contents() const
  {
    isodiamond::Bytes bytes(std::max<off_t>(lseek(this->Descriptor, 0, SEEK_END), 0));
    bytes.resize(std::max<ssize_t>(pread(this->Descriptor, bytes.data(), bytes.size(), 0), 0));
    return bytes;
  }

  int Descriptor;
};

/// It lies beside this library. The path is found while the library is loaded, before any change of folder.
const std::filesystem::path ProgramPath = []() noexcept
{
  Dl_info library{};
  std::error_code ignored;
  const bool found = dladdr(reinterpret_cast<void*>(&FailWithCause), &library) != 0;
  return std::filesystem::canonical(found ? library.dli_fname : "", ignored)
      .replace_filename("isodiamond-scan");
}();

pid_t StartProgram(std::vector<std::string> arguments, const std::array<const SharedFile*, 3>& files)
{
  if (access(ProgramPath.c_str(), X_OK) != 0)
  {
    throw Failure(Status::InternalError, "This needs the program '" + ProgramPath.string() +
                                             "', which is built only with ITK and ISODIAMOND_BUILD_READERS.");
  }
  arguments.insert(arguments.begin(), ProgramPath.string());
  std::vector<char*> pointers(arguments.size() + 1);
  std::ranges::transform(arguments, pointers.begin(), [](std::string& argument) { return argument.data(); });
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  const auto [printed, reply, samples] = files;
  for (const auto& [file, number] : {std::pair(printed, STDOUT_FILENO),
                                     {printed, STDERR_FILENO},
                                     {reply, scan::replyDescriptor},
                                     {samples, scan::samplesDescriptor}})
  {
    posix_spawn_file_actions_adddup2(&actions, file->Descriptor, number);
  }
  pid_t child = 0;
  const int cause = posix_spawn(&child, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (cause != 0)
  {
    FailWithCause("start '" + ProgramPath.string() + "'", cause);
  }
  return child;
}

/// Returns its status, which is 0 if the application has taken that.
int WaitFor(pid_t child, const Control& control)
{
  int status = 0;
  bool cancelled = false;
  for (pid_t ended = 0; ended == 0 || (ended < 0 && errno == EINTR); ended = waitpid(child, &status, WNOHANG))
  {
    std::this_thread::sleep_for(std::chrono::microseconds(500));
    if (!cancelled && control.progress && !control.progress(0))
    {
      cancelled = true;
      kill(child, SIGKILL);
    }
  }
  if (cancelled)
  {
    throw Failure(Status::Cancelled, "Reading was cancelled.");
  }
  return status;
}

scan::Description RunProgram(std::vector<std::string> arguments, const SharedFile& samples,
                             const Control& control)
{
  const SharedFile printed;
  const SharedFile answer;
  const int status = WaitFor(StartProgram(std::move(arguments), {&printed, &answer, &samples}), control);
  std::optional<scan::Reply> reply = scan::Reply::decoded(answer.Contents());
  if (reply && reply->failure.empty())
  {
    return std::move(reply->description);
  }
  if (reply)
  {
    throw Failure(Status::DamagedFile, reply->failure);
  }
  if (WIFSIGNALED(status) && WTERMSIG(status) != SIGKILL)
  {
    throw Failure(Status::DamagedFile,
                  std::string("It is damaged or cut short: the library for its format ") +
                      (WTERMSIG(status) == SIGXCPU ? "came to no end." : "crashed on it."));
  }
  const isodiamond::Bytes text = printed.Contents();
  throw Failure(
      Status::InternalError,
      "The program isodiamond-scan was stopped, or could not start. " +
          std::string(text.begin(), text.begin() + std::min<std::ptrdiff_t>(std::ssize(text), 500)));
}

/// The bytes before the samples hold the size of the mapping.
void Unmap(void* samples)
{
  void* start = static_cast<std::byte*>(samples) - scan::samplesOffset;
  munmap(start, *static_cast<std::size_t*>(start));
}

} // namespace

int VTKTypeOf(isodiamond::SampleType type)
{
  return withType(isodiamond::Samples{nullptr, type},
                  []<class T>(const T*) { return vtkTypeTraits<T>::VTKTypeID(); });
}

scan::Description DescribeScan(const ScanChoice& scan, const Control& control)
{
  return RunProgram({scan.Path, scan.Series}, SharedFile(), control);
}

vtkSmartPointer<vtkDataArray> ReadScan(const ScanChoice& scan, const scan::Description& description,
                                       std::size_t step, const Extent& extent, const Control& control)
{
  const auto [x, y, z] = SizeOf(extent);
  const std::int64_t values = x * y * z * description.components;
  const std::size_t bytes = scan::samplesOffset + values * scan::bytesOf(description.type);
  if (const std::optional<isodiamond::Room> room = isodiamond::roomBelow(static_cast<double>(bytes)))
  {
    throw Failure(Status::OutOfMemory,
                  "Its samples would take " + isodiamond::bytesText(static_cast<double>(bytes)) +
                      ", and only " + room->text() +
                      ". A filter with a MemoryLimit reads an uncompressed file in slabs.");
  }
  const SharedFile samples;
  if (ftruncate(samples.Descriptor, static_cast<off_t>(bytes)) != 0)
  {
    FailWithCause("hold its samples", errno);
  }
  std::vector<std::string> arguments{scan.Path, scan.Series, std::to_string(step)};
  std::ranges::transform(extent, std::back_inserter(arguments), [](int end) { return std::to_string(end); });
  RunProgram(std::move(arguments), samples, control);

  const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(VTKTypeOf(description.type)));
  array->SetName(description.arrayName.c_str());
  array->SetNumberOfComponents(static_cast<int>(description.components));
  void* memory =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, samples.Descriptor, 0);
  if (memory == MAP_FAILED)
  {
    FailWithCause("hold its samples", errno);
  }
  *static_cast<std::size_t*>(memory) = bytes;
  array->SetVoidArray(static_cast<std::byte*>(memory) + scan::samplesOffset, values, 0,
                      vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction(Unmap);
  return array;
}

} // namespace vtkIsodiamond
