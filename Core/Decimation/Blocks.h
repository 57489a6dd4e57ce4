// Cuts a mesh's space into blocks that threads can edit at once.
#pragma once

#include "Core/Decimation/CornerMesh.h"

#include <vector>

namespace isodiamond
{

/// A box of space in which one thread edits the mesh. An edit stays within the hull of the points that it
/// touches, so if those are all in the box, it can meet no triangle but the box's.
struct Block
{
  /// Includes `low` but not `high`.
  Double3 low;
  Double3 high;
  /// All that reach into the box, or all such caps.
  std::vector<std::int32_t> triangles;

  [[nodiscard]] bool contains(Double3 p) const
  {
    return p.x >= low.x && p.y >= low.y && p.z >= low.z && p.x < high.x && p.y < high.y && p.z < high.z;
  }
};

/// Cuts space until a block has about `size` triangles or fewer. Each pass cuts in other places.
std::vector<Block> cutIntoBlocks(const CornerMesh& mesh, std::size_t size, int pass, bool capsOnly);

} // namespace isodiamond
