// How much more memory this process can have. Sizes are in bytes, and infinite where no limit is known.
#pragma once

#include <chrono>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>

namespace isodiamond
{

/// What one limit leaves.
struct Room
{
  double bytes = std::numeric_limits<double>::infinity();
  /// Ends the phrase "... is available".
  const char* where = "";

  /// Such as "9.8 GB is available on this machine".
  [[nodiscard]] std::string text() const;
};

/// Under the cap on the address space. Past that, an allocation fails.
Room roomInAddressSpace();

/// With free swap and with the caches that the system would drop. All the machine's processes share it.
Room roomOnMachine();

/// The least of those two, and of what the limits of the process's control groups leave.
Room availableMemory();

/// What is available, if so many more bytes do not fit. Before it says so, it counts the memory that the
/// process has freed but still holds, which can take milliseconds.
std::optional<Room> roomBelow(double bytes);

/// The same in the processes of one machine, or 0 if it is not known.
std::size_t machineNumber();

/// Such as "9.8 GB".
std::string bytesText(double bytes);

/// Linux grants memory that it does not have, and kills the process that uses it. This tells a job to stop
/// first.
class MemoryWatch
{
public:
  /// What the machine or the control group has left, if that is next to nothing. Most calls only read the
  /// clock.
  std::optional<Room> shortage();

private:
  using Clock = std::chrono::steady_clock;

  /// A job that is this short never pays for a look.
  static constexpr std::chrono::milliseconds firstLook{20};

  Clock::time_point next_ = Clock::now() + firstLook;
};

} // namespace isodiamond
