// A volume that a filter pulls from its source slab by slab, to stay within a limit on memory.
#pragma once

#include "Filters/Support/Diagnostics.h"
#include "Filters/Volumes/VolumeInPieces.h"

#include <memory>

class vtkAlgorithm;

namespace vtkIsodiamond
{

constexpr std::size_t Mebibyte = std::size_t{1} << 20;

/// Whether the volume and its tables fit in `limit` bytes. `extent` replaces the extent of the field's data
/// set. The field may lack its array.
bool FitsInMemory(const Field& field, const Extent& extent, std::size_t limit);

/// Whether ParaView has made the field's array from another array, so that the source's slabs lack it.
bool IsConverted(vtkAlgorithm* filter, const Field& field);

class Slabs
{
public:
  Slabs();
  ~Slabs();

  /// The volume, set up anew only if something has changed. `corner` is the field in the filter's input, and
  /// `limit` is in bytes. Warns if even the thinnest slabs exceed the limit. Throws Failure.
  VolumeInPieces& Get(vtkAlgorithm* filter, const Field& corner, bool carry, std::size_t limit,
                      Diagnostics& diagnostics);

  /// If a file of the kept volume has changed, drops the volume and has its reader start afresh.
  void NoticeChangedFiles(vtkAlgorithm* filter);

  void Drop();

  void Print(ostream& os, vtkIndent indent) const;

private:
  struct Entry;
  std::unique_ptr<Entry> Last;
  std::size_t SlabsRead = 0;
};

} // namespace vtkIsodiamond
