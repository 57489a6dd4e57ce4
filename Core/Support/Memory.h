// How much more memory this process can have. Sizes are in bytes, and infinite where no limit is known.
#pragma once

#include <chrono>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>

namespace isodiamond
{

/// The memory that is left under one limit.
struct Room
{
  double bytes = std::numeric_limits<double>::infinity();
  /// Ends the phrase "... is available".
  const char* where = "";

  /// Such as "9.8 GB is available on this machine".
  [[nodiscard]] std::string text() const;
};

/// What the cap on the address space leaves. Past that cap, an allocation fails.
Room roomInAddressSpace();

/// Counts free swap and the caches that the system would drop. All the machine's processes share this room.
Room roomOnMachine();

/// The least of the address space's room, the machine's, and that of the process's control groups.
Room availableMemory();

/// The available memory, if `bytes` more do not fit in it. Before refusing, this counts the memory that the
/// process has freed but still holds, which can take milliseconds.
std::optional<Room> roomBelow(double bytes);

/// A number that all processes of one machine share, or 0 if it is not known.
std::size_t machineNumber();

/// Such as "9.8 GB".
std::string bytesText(double bytes);

/// Tells a job to stop in time: Linux grants memory that it lacks, and kills the process that uses it.
class MemoryWatch
{
public:
  /// The machine's or the control group's room, if next to none is left. Most calls only read the clock.
  std::optional<Room> shortage();

private:
  using Clock = std::chrono::steady_clock;

  /// A job that is this short never pays for a look.
  static constexpr std::chrono::milliseconds firstLook{20};

  Clock::time_point next_ = Clock::now() + firstLook;
};

} // namespace isodiamond
