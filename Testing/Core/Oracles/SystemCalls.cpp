#include "Testing/Core/Oracles/SystemCalls.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>

namespace
{

const isodiamond::SystemCalls* active = nullptr;

bool fails(const std::string& call)
{
  const int error = active != nullptr && active->before ? active->before(call) : 0;
  if (error != 0)
    errno = error;
  return error != 0;
}

int descriptorOf(const std::string& text)
{
  const int descriptor = memfd_create("text", 0);
  return pwrite(descriptor, text.data(), text.size(), 0) < 0 ? -1 : descriptor;
}

} // namespace

isodiamond::SystemCalls::SystemCalls()
{
  active = this;
}

isodiamond::SystemCalls::~SystemCalls()
{
  active = nullptr;
}

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names
extern "C"
{
  int __real_open(const char* path, int flags, ...);
  int __real_fsync(int descriptor);
  int __real_rename(const char* from, const char* to);
  int __real_flock(int descriptor, int operation);
  int __real_linkat(int fromFolder, const char* from, int toFolder, const char* to, int flags);

  int __wrap_open(const char* path, int flags, ...)
  {
    const bool unnamed = (flags & O_TMPFILE) == O_TMPFILE;
    std::va_list rest;
    va_start(rest, flags);
    const mode_t mode = unnamed || (flags & O_CREAT) != 0 ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    if (fails(unnamed ? "tmpfile" : "open"))
      return -1;
    if (const std::string name = path; active != nullptr && !active->files.empty())
    {
      if (active->files.contains(name))
        return descriptorOf(active->files.at(name));
      if (name.starts_with("/sys/fs/cgroup") || name.starts_with("/proc/spl"))
        return -1;
    }
    return __real_open(path, flags, mode);
  }

  ssize_t __wrap_write(int descriptor, const void* bytes, std::size_t count)
  {
    return (isodiamond::mockWrite != nullptr ? isodiamond::mockWrite : __real_write)(descriptor, bytes,
                                                                                     count);
  }

  int __wrap_fsync(int descriptor)
  {
    return fails("fsync") ? -1 : __real_fsync(descriptor);
  }

  int __wrap_rename(const char* from, const char* to)
  {
    return fails("rename") ? -1 : __real_rename(from, to);
  }

  int __wrap_flock(int descriptor, int operation)
  {
    return fails("flock") ? -1 : __real_flock(descriptor, operation);
  }

  int __wrap_linkat(int fromFolder, const char* from, int toFolder, const char* to, int flags)
  {
    return fails("linkat") ? -1 : __real_linkat(fromFolder, from, toFolder, to, flags);
  }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
