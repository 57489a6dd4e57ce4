#include "Filters/Scans/ScanProgram.h"

#include "Core/Support/Memory.h"

#include "vtkTypeTraits.h"

#include <csignal>
#include <cstring>
#include <dlfcn.h>
#include <fcntl.h>
#include <filesystem>
#include <mutex>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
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

/// Owns a descriptor that the program is to share.
class SharedFile
{
public:
  /// By default, a new file in memory.
  explicit SharedFile(int opened = memfd_create("isodiamond-scan", MFD_CLOEXEC))
      // The program's descriptors are copied from these one by one, so none may have the number of another.
      : Descriptor(opened < 0 ? opened : fcntl(opened, F_DUPFD_CLOEXEC, scan::socketDescriptor + 1))
  {
    const int cause = errno;
    close(opened);
    if (this->Descriptor < 0)
    {
      FailWithCause("open a channel to the program isodiamond-scan", cause);
    }
  }
  SharedFile(const SharedFile&) = delete;
  void operator=(const SharedFile&) = delete;
  ~SharedFile() { close(this->Descriptor); }

  /// Leaves the file empty.
  [[nodiscard]] isodiamond::Bytes TakeContents() const
  {
    isodiamond::Bytes bytes(std::max<off_t>(lseek(this->Descriptor, 0, SEEK_END), 0));
    bytes.resize(std::max<ssize_t>(pread(this->Descriptor, bytes.data(), bytes.size(), 0), 0));
    std::ignore = ftruncate(this->Descriptor, 0);
    return bytes;
  }

  int Descriptor;
};

std::array<int, 2> SocketPair()
{
  std::array ends{-1, -1};
  socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data());
  return ends;
}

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
  const auto [printed, reply, socket] = files;
  for (const auto& [file, number] : {std::pair(printed, STDOUT_FILENO),
                                     {printed, STDERR_FILENO},
                                     {reply, scan::replyDescriptor},
                                     {socket, scan::socketDescriptor}})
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

/// The file of the last slab that was freed. Its pages serve the next slab, since getting new ones from the
/// system takes several times as long as reading into them.
struct Spare
{
  std::mutex Guard;
  std::unique_ptr<SharedFile> File;

  std::unique_ptr<SharedFile> Swap(std::unique_ptr<SharedFile> file)
  {
    const std::scoped_lock lock(this->Guard);
    return std::exchange(this->File, std::move(file));
  }
};

/// The bytes before the samples point to this. Only a slab has a file and a share in the spare.
struct Mapping
{
  std::size_t Bytes;
  std::unique_ptr<SharedFile> File;
  std::shared_ptr<Spare> Heir;
};

void Unmap(void* samples)
{
  void* start = static_cast<std::byte*>(samples) - scan::samplesOffset;
  const std::unique_ptr<Mapping> mapping(*static_cast<Mapping**>(start));
  munmap(start, mapping->Bytes);
  if (mapping->Heir)
  {
    mapping->Heir->Swap(std::move(mapping->File));
  }
}

} // namespace

int VTKTypeOf(isodiamond::SampleType type)
{
  return withType(isodiamond::Samples{nullptr, type},
                  []<class T>(const T*) { return vtkTypeTraits<T>::VTKTypeID(); });
}

class ScanProgram::Process
{
public:
  explicit Process(const ScanChoice& choice, std::array<int, 2> ends = SocketPair()) : Socket(ends[0])
  {
    const SharedFile theirs(ends[1]);
    this->Child = StartProgram({choice.Path, choice.Series}, {&this->Printed, &this->Answer, &theirs});
  }
  Process(const Process&) = delete;
  void operator=(const Process&) = delete;
  ~Process() { this->Stop(); }

  /// False also in a fork of the process that started it.
  bool Runs()
  {
    if (this->Child != 0 && waitpid(this->Child, &this->EndStatus, WNOHANG) != 0)
    {
      this->Child = 0;
    }
    return this->Child != 0;
  }

  void Ask(const scan::Request& request, const SharedFile& samples) const
  {
    // If that fails, the program has ended, and Await() tells why.
    const scan::RequestMessage message(request, samples.Descriptor);
    sendmsg(this->Socket.Descriptor, &message.header, MSG_NOSIGNAL);
  }

  /// Waits for the next reply. After a failure the program has ended.
  scan::Description Await(const Control& control)
  {
    constexpr int milliseconds = 20;
    for (pollfd ready{this->Socket.Descriptor, POLLIN, 0};
         poll(&ready, 1, milliseconds) <= 0 && this->Runs();)
    {
      if (control.progress && !control.progress(0))
      {
        this->Stop();
        throw Failure(Status::Cancelled, "Reading was cancelled.");
      }
    }
    char signal = 0;
    recv(this->Socket.Descriptor, &signal, 1, MSG_DONTWAIT);
    std::optional<scan::Reply> reply = scan::Reply::decoded(this->Answer.TakeContents());
    if (reply && reply->failure.empty())
    {
      return std::move(reply->description);
    }
    this->Stop();
    throw reply ? Failure(Status::DamagedFile, reply->failure) : this->CauseOfEnd();
  }

private:
  void Stop()
  {
    // A signal does not change the status of a process that is ending already.
    if (this->Runs() && kill(this->Child, SIGKILL) == 0)
    {
      TEMP_FAILURE_RETRY(waitpid(this->Child, &this->EndStatus, 0));
    }
    this->Child = 0;
  }

  [[nodiscard]] Failure CauseOfEnd() const
  {
    if (WIFSIGNALED(this->EndStatus) && WTERMSIG(this->EndStatus) != SIGKILL)
    {
      return {Status::DamagedFile,
              std::string("It is damaged or cut short: the library for its format ") +
                  (WTERMSIG(this->EndStatus) == SIGXCPU ? "came to no end." : "crashed on it.")};
    }
    const isodiamond::Bytes text = this->Printed.TakeContents();
    return {Status::InternalError,
            "The program isodiamond-scan was stopped, or could not start. " +
                std::string(text.begin(), text.begin() + std::min<std::ptrdiff_t>(std::ssize(text), 500))};
  }

  SharedFile Socket;
  SharedFile Printed;
  SharedFile Answer;
  pid_t Child = 0;
  /// It stays 0 if the application has taken it.
  int EndStatus = 0;
};

ScanProgram::ScanProgram(ScanChoice scan) : Choice(std::move(scan)) {}

ScanProgram::~ScanProgram() = default;

scan::Description ScanProgram::Describe(const Control& control)
{
  this->Running = std::make_unique<Process>(this->Choice);
  return this->Running->Await(control);
}

vtkSmartPointer<vtkDataArray> ScanProgram::Read(const scan::Description& description, std::size_t step,
                                                const Extent& extent, const Control& control)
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
  auto mapping = std::make_unique<Mapping>(bytes);
  if (std::array{x, y, z} != description.size)
  {
    mapping->Heir = std::static_pointer_cast<Spare>(this->SpareOfSlabs.lock());
    this->SpareOfSlabs = mapping->Heir = mapping->Heir ? mapping->Heir : std::make_shared<Spare>();
  }
  std::unique_ptr<SharedFile> samples = mapping->Heir ? mapping->Heir->Swap(nullptr) : nullptr;
  samples = samples ? std::move(samples) : std::make_unique<SharedFile>();
  if (ftruncate(samples->Descriptor, static_cast<off_t>(bytes)) != 0)
  {
    FailWithCause("hold its samples", errno);
  }
  if (!this->Running || !this->Running->Runs())
  {
    this->Describe(control);
  }
  this->Running->Ask({static_cast<std::int64_t>(step),
                      {{{extent[0], extent[1] + 1}, {extent[2], extent[3] + 1}, {extent[4], extent[5] + 1}}}},
                     *samples);
  this->Running->Await(control);
  if (std::array{x, y, z} == description.size && description.times.size() == 1)
  {
    this->Running.reset();
  }

  const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(VTKTypeOf(description.type)));
  array->SetName(description.arrayName.c_str());
  array->SetNumberOfComponents(static_cast<int>(description.components));
  void* memory =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, samples->Descriptor, 0);
  if (memory == MAP_FAILED)
  {
    FailWithCause("hold its samples", errno);
  }
  mapping->File = mapping->Heir ? std::move(samples) : nullptr;
  *static_cast<Mapping**>(memory) = mapping.release();
  array->SetVoidArray(static_cast<std::byte*>(memory) + scan::samplesOffset, values, 0,
                      vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction(Unmap);
  return array;
}

} // namespace vtkIsodiamond
