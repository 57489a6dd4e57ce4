// The model file that the reader keeps open between updates.
#pragma once

#include "Filters/Support/Files.h"

#include "Core/Model/ModelFile.h"

#include <filesystem>
#include <memory>

namespace vtkIsodiamond
{

class OpenFile
{
public:
  /// Opens the file, unless it is already open and unchanged. Throws Failure, and then leaves no file open.
  const std::shared_ptr<isodiamond::ModelFile>& Get(const std::filesystem::path& path,
                                                    const Control& control);

  /// Whether a file is open, and has not changed on the disk.
  [[nodiscard]] bool IsCurrent() const;

  void Close()
  {
    this->File.reset();
    this->Snapshot.reset();
  }

  /// The snapshot of the last mesh from the open file, if that mesh has morph vectors.
  std::shared_ptr<const isodiamond::Snapshot>& GetSnapshot() { return this->Snapshot; }

  [[nodiscard]] std::size_t GetFilesOpened() const { return this->FilesOpened; }

private:
  std::shared_ptr<isodiamond::ModelFile> File;
  std::shared_ptr<const isodiamond::Snapshot> Snapshot;
  std::filesystem::path Path;
  FileStamp Opened;
  std::size_t FilesOpened = 0;
};

} // namespace vtkIsodiamond
