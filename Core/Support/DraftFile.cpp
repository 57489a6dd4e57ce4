#include "Core/Support/DraftFile.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <ctime>
#include <string>
#include <string_view>
#include <utility>

namespace isodiamond
{
namespace
{

namespace fs = std::filesystem;

/// A draft's name goes on with the process id, a dash and a count.
constexpr std::string_view prefix = ".isodiamond-";

/// Without locks, only its age tells that a draft is abandoned. No save stalls for a day.
constexpr std::time_t secondsUntilAbandoned = 24 * 60 * 60;

constexpr int mostNamesLost = 8; ///< To other saves; see createAs().

bool isDraftName(std::string_view name)
{
  if (!name.starts_with(prefix))
    return false;
  name.remove_prefix(prefix.size());
  return name.find_first_not_of("0123456789-") == std::string_view::npos &&
         std::ranges::count(name, '-') == 1 && name.front() != '-' && name.back() != '-';
}

enum class Lock
{
  Taken,
  HeldByAnother,
  Unsupported
};

Lock lock(int descriptor)
{
  return flock(descriptor, LOCK_EX | LOCK_NB) == 0 ? Lock::Taken
         : errno == EWOULDBLOCK                    ? Lock::HeldByAnother
                                                   : Lock::Unsupported;
}

bool hasName(int descriptor, const fs::path& name)
{
  struct stat opened = {};
  struct stat named = {};
  return fstat(descriptor, &opened) == 0 && lstat(name.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

void removeIfAbandoned(const fs::path& name)
{
  struct stat status = {};
  if (lstat(name.c_str(), &status) != 0 || !S_ISREG(status.st_mode))
    return;
  // NFS locks only a file that is open for writing, which the draft's permissions may not allow.
  constexpr int flags = O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
  int descriptor = open(name.c_str(), O_WRONLY | flags);
  if (descriptor < 0)
    descriptor = open(name.c_str(), O_RDONLY | flags);
  if (descriptor < 0)
    return;
  const Lock found = lock(descriptor);
  const bool old = std::time(nullptr) - status.st_mtime > secondsUntilAbandoned;
  // The draft's save may have ended since open(), and another save may have taken the name.
  if ((found == Lock::Taken || (found == Lock::Unsupported && old)) && hasName(descriptor, name))
    unlink(name.c_str());
  close(descriptor);
}

} // namespace

template <class Take>
bool DraftFile::takeName(const Take& take)
{
  for (int count = 0;; ++count)
  {
    fs::path name = folder_ / (std::string(prefix) + std::to_string(getpid()) + "-" + std::to_string(count));
    if (take(name))
    {
      name_ = std::move(name);
      return true;
    }
    if (errno != EEXIST)
      return false;
  }
}

DraftFile::DraftFile(fs::path folder, Kind kind) : folder_(std::move(folder))
{
  if (kind == Kind::Hidden)
    takeName([&](const fs::path& name) { return createAs(name); });
#ifdef O_TMPFILE
  else if (descriptor_ = open(folder_.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666); descriptor_ >= 0)
    lock(descriptor_);
#endif
}

DraftFile::~DraftFile()
{
  if (!name_.empty())
    unlink(name_.c_str());
  if (descriptor_ >= 0)
    close(descriptor_);
}

bool DraftFile::replace(const fs::path& target)
{
  if (name_.empty())
  {
    // A link cannot replace a file, so only a new target can do without a hidden name.
    if (linkAs(target))
      return true;
    if (errno != EEXIST || !takeName([&](const fs::path& name) { return linkAs(name); }))
      return false;
  }
  if (std::rename(name_.c_str(), target.c_str()) != 0)
    return false;
  name_.clear();
  return true;
}

void DraftFile::removeAbandoned(const fs::path& folder)
{
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
    if (isDraftName(entry->path().filename().native()))
      removeIfAbandoned(entry->path());
}

bool DraftFile::createAs(const fs::path& name)
{
  descriptor_ = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0)
    return false;
  // Until the lock is taken, another save may find the empty file and remove it. The tries are few, since
  // some file systems give one file different numbers by name and by descriptor.
  if ((lock(descriptor_) != Lock::HeldByAnother && hasName(descriptor_, name)) ||
      ++namesLost_ > mostNamesLost)
    return true;
  close(std::exchange(descriptor_, -1));
  errno = EEXIST;
  return false;
}

bool DraftFile::linkAs(const fs::path& name) const
{
  const std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

} // namespace isodiamond
