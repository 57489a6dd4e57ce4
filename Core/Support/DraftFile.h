// The temporary file that a save writes, and then renames over its target.
#pragma once

#include <filesystem>

namespace isodiamond
{

/// A new, empty file, deleted with this object unless replace() has succeeded. It is locked meanwhile. The
/// system drops the lock of a process that is killed, which tells an abandoned draft from one in use.
class DraftFile
{
public:
  enum class Kind
  {
    Unnamed, ///< No kill leaves it behind while it is written. Not every file system has such files.
    Hidden   ///< It has a name from the start.
  };

  DraftFile(std::filesystem::path folder, Kind kind);
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;
  ~DraftFile();

  /// Open for writing; or negative, with the cause in errno, if the file could not be made.
  [[nodiscard]] int descriptor() const { return descriptor_; }

  /// Atomically becomes `target`, which is in the same folder. On failure the cause is in errno.
  [[nodiscard]] bool replace(const std::filesystem::path& target);

  /// Removes the drafts that killed processes have left in a folder, as far as it may.
  static void removeAbandoned(const std::filesystem::path& folder);

private:
  bool createAs(const std::filesystem::path& name);
  [[nodiscard]] bool linkAs(const std::filesystem::path& name) const;
  /// Calls `take(name)` on hidden names until it succeeds, or fails for another cause than EEXIST.
  template <class Take>
  bool takeName(const Take& take);

  std::filesystem::path folder_;
  /// Empty while the draft has no hidden name.
  std::filesystem::path name_;
  int descriptor_ = -1;
  int namesLost_ = 0;
};

} // namespace isodiamond
