#include "Core/Support/Files.h"

#include "Core/Support/DraftFile.h"
#include "Core/Support/Status.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

namespace isodiamond
{
namespace
{

namespace fs = std::filesystem;

/// One file's descriptor, and the messages for what goes wrong with it.
class Access
{
public:
  Access(const char* verb, const fs::path& path)
      : start_(std::string("Cannot ") + verb + " '" + path.string() + "': ")
  {
  }
  Access(const Access&) = delete;
  Access& operator=(const Access&) = delete;
  ~Access() { close(); }

  [[noreturn]] void fail(const std::string& cause) const
  {
    throw Failure(Status::FileError, start_ + cause + ".");
  }

  void check(bool succeeded) const
  {
    if (!succeeded)
      fail(std::generic_category().message(errno));
  }

  void checkRegular(const struct stat& status) const
  {
    if (!S_ISREG(status.st_mode))
      fail(S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
  }

  bool open(const fs::path& path, int flags)
  {
    descriptor_ = ::open(path.c_str(), flags | O_CLOEXEC);
    return descriptor_ >= 0;
  }

  bool duplicate(int other)
  {
    descriptor_ = fcntl(other, F_DUPFD_CLOEXEC, 0);
    return descriptor_ >= 0;
  }

  bool close() { return descriptor_ < 0 || ::close(std::exchange(descriptor_, -1)) == 0; }

  [[nodiscard]] int descriptor() const { return descriptor_; }

  /// Repeats read() or write() until the bytes or the file end. Returns how many it moved.
  template <class Call, class Byte>
  std::size_t transfer(Call call, std::span<Byte> bytes) const
  {
    std::size_t done = 0;
    for (ssize_t moved = -1; done < bytes.size() && moved != 0; done += std::max<ssize_t>(moved, 0))
    {
      moved = call(descriptor_, bytes.data() + done, bytes.size() - done);
      check(moved >= 0 || errno == EINTR);
    }
    return done;
  }

private:
  std::string start_;
  int descriptor_ = -1;
};

/// The last link's target need not exist.
fs::path followLinks(fs::path path)
{
  constexpr int mostLinks = 40; // Linux's own limit.
  std::error_code error;
  for (int links = 0; links < mostLinks && fs::is_symlink(path, error); ++links)
    path = path.parent_path() / fs::read_symlink(path, error);
  return path;
}

} // namespace

std::vector<std::uint8_t> readFile(const fs::path& path, std::size_t most)
{
  Access file("read", path);
  struct stat status = {};
  file.check(file.open(path, O_RDONLY | O_NONBLOCK) && fstat(file.descriptor(), &status) == 0);
  file.checkRegular(status);
  std::vector<std::uint8_t> bytes(std::min<std::size_t>(status.st_size, most));
  bytes.resize(file.transfer(::read, std::span(bytes)));
  return bytes;
}

void replaceFile(const fs::path& path, std::span<const std::uint8_t> bytes)
{
  Access file("write", path);
  const fs::path target = followLinks(path);
  struct stat old = {};
  const bool exists = stat(target.c_str(), &old) == 0;
  file.check(exists ? access(target.c_str(), W_OK) == 0 : errno == ENOENT);
  if (exists)
    file.checkRegular(old);
  // Writing past this limit would end the process.
  if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 && bytes.size() > limit.rlim_cur)
    file.fail("it would be larger than this process may write");

  const fs::path folder = target.has_parent_path() ? target.parent_path() : ".";
  DraftFile::removeAbandoned(folder);
  const auto saveThrough = [&](DraftFile& draft)
  {
    // Some file systems report a failed write only on close(). Closing a duplicate keeps the draft's lock.
    file.check(file.duplicate(draft.descriptor()));
    // Unchecked, since some file systems have no permissions.
    if (exists)
      fchmod(file.descriptor(), old.st_mode & 0777);
    if (file.transfer(::write, bytes) != bytes.size())
      file.fail("the disk takes no more");
    file.check(fsync(file.descriptor()) == 0 && file.close());
    return draft.replace(target);
  };
  if (DraftFile draft(folder, DraftFile::Kind::Unnamed); draft.descriptor() >= 0 && saveThrough(draft))
    return;
  DraftFile draft(folder, DraftFile::Kind::Hidden);
  file.check(draft.descriptor() >= 0 && saveThrough(draft));
}

} // namespace isodiamond
