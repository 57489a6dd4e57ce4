// The names, stamps and errors of the files that the filters read and write.
#pragma once

#include "Filters/Support/Calls.h"

#include "vtkErrorCode.h"

#include <filesystem>
#include <string>

namespace vtkIsodiamond
{

/// VTK's file names are UTF-8 on every system.
inline std::filesystem::path PathOf(const std::string& name)
{
  return std::u8string(name.begin(), name.end());
}

/// A file's size and modification time, which change when the file is written.
using FileStamp = std::pair<std::uintmax_t, std::filesystem::file_time_type>;

inline FileStamp StampOf(const std::filesystem::path& path)
{
  // A missing file gets a size and a time that no real file has.
  std::error_code ignored;
  return {std::filesystem::file_size(path, ignored), std::filesystem::last_write_time(path, ignored)};
}

/// A message that names the file exactly once. `verb` is the action that failed, such as "read".
inline std::string MessageOf(const Failure& failure, const std::string& verb, const std::string& name)
{
  return failure.status() == Status::FileError ? failure.what()
                                               : "Cannot " + verb + " '" + name + "'. " + failure.what();
}

inline vtkErrorCode::ErrorIds ErrorCodeOf(Status status)
{
  using enum isodiamond::Status;
  switch (status)
  {
  case FileError:
    return vtkErrorCode::CannotOpenFileError;
  case ForeignFile:
  case NewerFile:
    return vtkErrorCode::UnrecognizedFileTypeError;
  case DamagedFile:
    return vtkErrorCode::FileFormatError;
  default:
    return vtkErrorCode::UserError;
  }
}

} // namespace vtkIsodiamond
