// What the reader and the writer share.

#ifndef vtkIsodiamondFiles_h
#define vtkIsodiamondFiles_h

#include "Core/Support/Status.h"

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

inline vtkErrorCode::ErrorIds ErrorCodeOf(isodiamond::Status status)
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

#endif
