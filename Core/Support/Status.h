// How Core reports failure: as a status to its callers, and as an exception within.
#pragma once

#include <stdexcept>
#include <string>

namespace isodiamond
{

enum class Status
{
  Ok,
  InvalidVolume, ///< No samples, fewer than two on two axes, or a frame that is not finite or is singular.
  InvalidOption, ///< A negative or NaN tolerance, or an isovalue that is not finite.
  TooLarge,      ///< Past one of the limits in Limits.h.
  OutOfMemory,
  Cancelled,
  FileError,    ///< The system could not read or write the file.
  ForeignFile,  ///< The file is not an .isod file.
  NewerFile,    ///< The file's format is of a later version.
  DamagedFile,  ///< A checksum is wrong, its contents make no sense, or it ends before its first mesh.
  InternalError ///< A fault in Core, or an exception from the caller's progress function.
};

/// What a call returns. Unless the status is Ok, the value is empty and the message names the cause.
template <class Value>
struct Result
{
  Status status = Status::Ok;
  std::string message;
  Value value{};

  [[nodiscard]] bool ok() const { return status == Status::Ok; }
};

/// Carries a status out of Core's inner loops. Public calls turn it into a Result.
class Failure : public std::runtime_error
{
public:
  Failure(Status status, const std::string& message) : std::runtime_error(message), status_(status) {}

  [[nodiscard]] Status status() const { return status_; }

private:
  Status status_;
};

} // namespace isodiamond
