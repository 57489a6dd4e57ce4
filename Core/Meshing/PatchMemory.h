// The last mesh of one surface, from which the next inherits the tiles that no split or merge has touched.
#pragma once

#include "Core/Meshing/AdaptiveMesher.h"

namespace isodiamond
{

/// A mesh has the same bytes with a memory as without.
class PatchMemory
{
  friend class LeafPatches;
  using Record = LeafPatches::Record;
  using Counts = LeafPatches::Counts;

  /// Finds the tiles of a numbered set that are as they were. The calls below are about that set.
  void compare(const SplitSet& splits, Job& job);
  /// False unless the tile is unchanged. The points are counted from the tile's first.
  bool recallRecords(std::int64_t tile, Record* records, Counts& counts) const;
  /// The new number of each old point that is still there.
  [[nodiscard]] Buffer<std::int32_t> renumber(const LeafPatches& patches, Job& job) const;
  /// False unless the tile is unchanged, and the surface has the same arrays as the last mesh.
  bool recallMesh(std::int64_t tile, Counts start, std::span<const std::int32_t> numbers,
                  Surface& surface) const;
  void keep(const LeafPatches& patches, const Surface& surface, Job& job);

  /// Null if there is no mesh.
  std::unique_ptr<SplitSet> splits_;
  std::vector<Record> records_;
  std::vector<Counts> starts_;
  /// Its arrays may be longer than the mesh, so that they can be used again.
  Surface mesh_;
  /// For each new tile, its old number, or -1.
  std::vector<std::int32_t> unchanged_;
};

} // namespace isodiamond
