// Cuts a mesh's space into blocks that threads can edit at once, and joins the results.
#pragma once

#include "Core/Decimation/WorkingMesh.h"

namespace isodiamond::decimation
{

/// A box of space in which one thread edits the mesh. An edit stays within the hull of the points that it
/// touches, so if those are all in the box, it can meet no triangle but the box's.
struct Block
{
  /// Includes `low` but not `high`.
  Int3 low;
  Int3 high;
  /// The triangles within the box, and those that only reach into it.
  std::span<const std::int32_t> own{};
  std::vector<std::int32_t> shared{};

  /// What is left after the edits. The corners are numbers in `vertices`.
  std::vector<WorkingVertex> vertices{};
  std::vector<WorkingTriangle> triangles{};

  [[nodiscard]] bool contains(Int3 p) const
  {
    return p.x >= low.x && p.y >= low.y && p.z >= low.z && p.x < high.x && p.y < high.y && p.z < high.z;
  }
};

class Blocks
{
public:
  /// A block has about `size` triangles or fewer. Each pass cuts in other places.
  Blocks(const WorkingMesh& mesh, std::int64_t size, int pass, Job& job);

  [[nodiscard]] std::span<Block> all() { return blocks_; }
  [[nodiscard]] const WorkingMesh& mesh() const { return mesh_; }

  /// A vertex's number in its block, or -1 at first. Only that block's thread may use it.
  [[nodiscard]] std::int32_t& numberOf(std::int32_t vertex) { return numbers_[vertex]; }

  /// The blocks' results, with the triangles that are in no block.
  [[nodiscard]] WorkingMesh join(Job& job);

private:
  /// A leaf has no axis, and `plane` is its block's number.
  struct Node
  {
    int axis;
    std::int32_t plane;
    std::size_t upper;
  };

  void cut(std::span<Int3> samples, Block box, std::size_t most, double quantile);
  [[nodiscard]] std::int32_t blockAt(Int3 position) const;
  void share(std::int32_t triangle, Int3 low, Int3 high, std::size_t node);

  const WorkingMesh& mesh_;
  std::vector<Node> nodes_;
  std::vector<Block> blocks_;
  Buffer<std::int32_t> numbers_;
  /// By block, and last those that are in none.
  Buffer<std::int32_t> triangles_;
  std::span<const std::int32_t> shared_;
};

} // namespace isodiamond::decimation
