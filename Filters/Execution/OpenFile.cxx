#include "Filters/Execution/OpenFile.h"

namespace vtkIsodiamond
{

bool OpenFile::IsCurrent() const
{
  return this->File && StampOf(this->Path) == this->Opened;
}

const std::shared_ptr<isodiamond::ModelFile>& OpenFile::Get(const std::filesystem::path& path,
                                                            const Control& control)
{
  if (path != this->Path || !this->IsCurrent())
  {
    this->Close();
    this->Path = path;
    // Taken first, so that a change during the reading is noticed next time.
    this->Opened = StampOf(path);
    this->File = std::make_shared<isodiamond::ModelFile>(valueOf(isodiamond::ModelFile::open(path, control)));
    ++this->FilesOpened;
  }
  return this->File;
}

} // namespace vtkIsodiamond
