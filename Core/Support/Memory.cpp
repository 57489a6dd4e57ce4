#include "Core/Support/Memory.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <filesystem>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace isodiamond
{
namespace
{

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// Empty if the system has no such file. These files tell no size.
std::string textOf(const std::string& path)
{
  std::string text;
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return text;
  std::array<char, 4096> chunk{};
  for (ssize_t count = 0; (count = read(descriptor, chunk.data(), chunk.size())) > 0;)
    text.append(chunk.data(), count);
  close(descriptor);
  return text;
}

/// The rest of the first line that begins with `start`.
std::optional<std::string> lineOf(const std::string& text, const std::string& start)
{
  const std::size_t offset = ('\n' + text).find('\n' + start);
  if (offset == std::string::npos)
    return std::nullopt;
  const std::size_t rest = offset + start.size();
  return text.substr(rest, text.find('\n', rest) - rest);
}

/// The whole number that a text starts with, after any blanks.
double numberIn(const std::string& text, double otherwise)
{
  std::uint64_t number = 0;
  const char* first = text.data() + std::min(text.find_first_not_of(' '), text.size());
  return std::from_chars(first, text.data() + text.size(), number).ec == std::errc{}
             ? static_cast<double>(number)
             : otherwise;
}

double numberAfter(const std::string& text, const std::string& key, double otherwise = 0)
{
  return numberIn(lineOf(text, key).value_or(""), otherwise);
}

/// ZFS gives up its cache when memory is short, but Linux does not count that as available.
double zfsCache()
{
  const std::string statistics = textOf("/proc/spl/kstat/zfs/arcstats");
  const auto valueOf = [&](const std::string& name)
  {
    const std::string line = lineOf(statistics, name + ' ').value_or("");
    return numberIn(line.substr(line.rfind(' ') + 1), 0);
  };
  return std::max(valueOf("size") - valueOf("c_min"), 0.0);
}

struct Machine
{
  double memory;
  double swap;

  static Machine now()
  {
    const std::string info = textOf("/proc/meminfo");
    return {1024 * numberAfter(info, "MemAvailable:", unlimited) + zfsCache(),
            1024 * numberAfter(info, "SwapFree:")};
  }

  [[nodiscard]] Room room() const { return {memory + swap, "on this machine"}; }
};

/// The names in one version of Linux's control groups.
struct GroupFiles
{
  /// What comes before the group's path in /proc/self/cgroup.
  const char* listed;
  const char* root;
  const char* limit;
  const char* usage;
  const char* swapLimit;
  const char* swapUsage;
  /// Whether the swap limit and the swap usage count the memory as well.
  bool swapWithMemory;
  /// Starts the keys in memory.stat that count the groups below too.
  const char* keyPrefix;
};

constexpr std::array<GroupFiles, 2> groupVersions{{
    {":memory:", "/sys/fs/cgroup/memory", "limit_in_bytes", "usage_in_bytes", "memsw.limit_in_bytes",
     "memsw.usage_in_bytes", true, "total_"},
    {"::", "/sys/fs/cgroup", "max", "current", "swap.max", "swap.current", false, ""},
}};

double roomInGroup(const std::filesystem::path& group, const GroupFiles& files, double freeSwap)
{
  const auto textIn = [&](const char* name)
  { return textOf(files.root + (group / "memory.").native() + name); };
  // The first version writes nearly 2^63 for no limit.
  const double limit = numberIn(textIn(files.limit), unlimited);
  if (limit > 0x1p62)
    return unlimited;
  const double memory = limit - numberIn(textIn(files.usage), 0);
  const double swap = numberIn(textIn(files.swapLimit), unlimited) - numberIn(textIn(files.swapUsage), 0) -
                      (files.swapWithMemory ? memory : 0);
  const std::string statistics = textIn("stat");
  double caches = 0;
  for (const char* key : {"active_file ", "inactive_file ", "slab_reclaimable "})
    caches += numberAfter(statistics, std::string(files.keyPrefix) + key);
  return std::max(memory + caches + std::clamp(swap, 0.0, freeSwap), 0.0);
}

/// The limits of all groups above the process's own apply too. A container sees its own group as the root.
Room roomInGroups(double freeSwap)
{
  Room room{unlimited, "under the memory limit of this process's cgroup"};
  const std::string groups = textOf("/proc/self/cgroup");
  for (const GroupFiles& files : groupVersions)
    if (const std::size_t offset = groups.find(files.listed); offset != std::string::npos)
      for (std::filesystem::path group = *lineOf(groups.substr(offset), files.listed);;
           group = group.parent_path())
      {
        room.bytes = std::min(room.bytes, roomInGroup(group, files, freeSwap));
        if (!group.has_relative_path())
          break;
      }
  return room;
}

Room least(const Room& a, const Room& b)
{
  return b.bytes < a.bytes ? b : a;
}

/// Past this, the process is killed.
Room residentRoom()
{
  const Machine machine = Machine::now();
  return least(machine.room(), roomInGroups(machine.swap));
}

void returnFreedPages()
{
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

/// The bytes that malloc has mapped and can hand out again.
double freedAddresses()
{
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
  return static_cast<double>(mallinfo2().fordblks);
#else
  return 0;
#endif
}

} // namespace

std::string Room::text() const
{
  return bytesText(bytes) + " is available " + where;
}

Room roomInAddressSpace()
{
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur == RLIM_INFINITY)
    return {};
  const double used = numberIn(textOf("/proc/self/statm"), 0) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return {std::max(static_cast<double>(cap.rlim_cur) - used, 0.0),
          "under this process's cap on its address space (ulimit -v)"};
}

Room roomOnMachine()
{
  return Machine::now().room();
}

Room availableMemory()
{
  return least(residentRoom(), roomInAddressSpace());
}

std::optional<Room> roomBelow(double bytes)
{
  if (bytes <= availableMemory().bytes)
    return std::nullopt;
  returnFreedPages();
  const Room resident = residentRoom();
  const Room addresses = roomInAddressSpace();
  if (bytes <= std::min(resident.bytes, addresses.bytes + freedAddresses()))
    return std::nullopt;
  return least(resident, addresses);
}

std::size_t machineNumber()
{
  const std::string boot = textOf("/proc/sys/kernel/random/boot_id");
  return boot.empty() ? 0 : std::hash<std::string>{}(boot);
}

std::string bytesText(double bytes)
{
  const auto [unit, name] = bytes >= 1e12  ? std::pair{1e12, " TB"}
                            : bytes >= 1e9 ? std::pair{1e9, " GB"}
                                           : std::pair{1e6, " MB"};
  const long long tenths = std::llround(10 * bytes / unit);
  return (tenths < 100 ? std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10)
                       : std::to_string(std::llround(bytes / unit))) +
         name;
}

std::optional<Room> MemoryWatch::shortage()
{
  // Enough for the threads to end their tasks, and for the caller to report the failure.
  constexpr double reserve = 32e6;
  // Bytes a second: more than many threads fill, so the next look comes before the room is used up.
  constexpr double fastestGrowth = 32e9;
  constexpr double longestPause = 1;
  if (Clock::now() < next_)
    return std::nullopt;
  Room room = residentRoom();
  if (room.bytes < reserve)
  {
    returnFreedPages();
    room = residentRoom();
  }
  if (room.bytes < reserve)
    return room;
  const std::chrono::duration<double> pause(std::min(room.bytes / fastestGrowth, longestPause));
  next_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(pause);
  return std::nullopt;
}

} // namespace isodiamond
