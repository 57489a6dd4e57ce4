// The file that the reader keeps between runs.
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
  /// The kept one if it is that file, unchanged. Throws Failure, and then keeps none.
  const std::shared_ptr<isodiamond::ModelFile>& Get(const std::filesystem::path& path,
                                                    const Control& control);

  /// Whether one is kept, and is still as on the disk.
  [[nodiscard]] bool IsCurrent() const;

  void Close()
  {
    this->File.reset();
    this->Snapshot.reset();
  }

  /// Of the last mesh from the kept file, if that has morph vectors.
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
