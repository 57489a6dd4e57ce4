// Lets a test stand between Core and the system. The linker sends Core's calls here.
#pragma once

#include <sys/types.h>

#include <functional>
#include <map>
#include <string>

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the linker's name
extern "C" ssize_t __real_write(int descriptor, const void* bytes, std::size_t count);

namespace isodiamond
{

/// Takes the place of write() while it is set.
inline ssize_t (*mockWrite)(int, const void*, std::size_t) = nullptr;

/// Acts for as long as it lives. There is one at a time.
struct SystemCalls
{
  SystemCalls();
  SystemCalls(const SystemCalls&) = delete;
  SystemCalls& operator=(const SystemCalls&) = delete;
  ~SystemCalls();

  /// Called before open, fsync, rename, flock and linkat, with that name; an open with O_TMPFILE is
  /// "tmpfile". It returns the errno with which the call fails, or 0 to let it go ahead.
  std::function<int(const std::string&)> before;
  /// If there are any, these texts take the place of their files, and no other file of a cgroup or of ZFS
  /// exists.
  std::map<std::string, std::string> files;
};

} // namespace isodiamond
