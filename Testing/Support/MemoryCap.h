#pragma once

#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

namespace isodiamond
{

/// The address sanitizer maps terabytes, and has an allocator of its own.
#ifdef ISODIAMOND_SANITIZE
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif

/// Lets the process map only so many more bytes, for as long as it lives. Under the sanitizers it is not set.
class MemoryCap
{
public:
  explicit MemoryCap(rlim_t spare)
  {
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    getrlimit(RLIMIT_AS, &before_);
    const rlimit cap{pages * sysconf(_SC_PAGESIZE) + spare, before_.rlim_max};
    isSet_ = !sanitized && pages > 0 && setrlimit(RLIMIT_AS, &cap) == 0;
  }
  MemoryCap(const MemoryCap&) = delete;
  MemoryCap& operator=(const MemoryCap&) = delete;
  ~MemoryCap() { setrlimit(RLIMIT_AS, &before_); }

  [[nodiscard]] bool isSet() const { return isSet_; }

private:
  rlimit before_{};
  bool isSet_ = false;
};

} // namespace isodiamond
