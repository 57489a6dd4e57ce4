// Meshes the patches of the whole leaves of a closed set of split diamonds.
#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

#include <cassert>
#include <vector>

namespace isodiamond
{

class PatchMemory;

/// Each edge belongs to the diamond of its younger end, so a point's number follows from its owner's first
/// point and a mask of the owner's crossed edges. No points need merging.
class LeafPatches
{
public:
  /// Counts the triangles and numbers the points. The set must be numbered, and outlive this. Tiles that have
  /// not changed come from `memory`, if there is one, which mesh() then updates.
  LeafPatches(const SurfaceSource& source, const SplitSet& splits, Job& job, PatchMemory* memory = nullptr);

  /// Wound as in index space, in the order of the diamonds' numbers and their halves. Beside missing data,
  /// points may be unused or pinched. The morph vectors lead to the mesh of `morphFrom`.
  [[nodiscard]] Surface mesh(PointLayout layout, Job& job, const SplitSet* morphFrom = nullptr) const;

  /// Calls `function(point, edge)` in parallel. The edge is from its inside end.
  void forEachPoint(const std::function<void(std::int64_t, const Edge&)>& function, Job& job) const;

  [[nodiscard]] const SurfaceSource& source() const { return source_; }

  /// A bit for each inside vertex of the diamond of this number.
  [[nodiscard]] unsigned insideOf(std::uint32_t diamond) const { return records_[diamond].inside; }

  /// For a crossed edge of a whole leaf.
  [[nodiscard]] std::int32_t pointOn(const Diamond& diamond, const DiamondShape& shape, int number) const
  {
    const DiamondShape::OwnedEdge& edge = shape.edges[number];
    const Record& owner = records_[splits_.numberOf(shape.owner(diamond, edge))];
    assert((owner.steps >> edge.stepNumber & 1) != 0 && "both ends of an edge agree that it is crossed");
    return static_cast<std::int32_t>(owner.firstPoint) +
           std::popcount(owner.steps & lowBits(edge.stepNumber));
  }

private:
  friend class PatchMemory;

  struct Record
  {
    /// A bit for the step of each edge from the centre that is in the mesh and is crossed.
    std::uint32_t steps;
    std::uint32_t firstPoint;
    std::uint16_t inside;
    /// The whole leaves with a patch.
    std::uint16_t patches;
  };

  struct Counts
  {
    std::int64_t points = 0;
    std::int64_t triangles = 0;
  };

  template <class Function>
  static void forEachEdge(const Diamond& diamond, const DiamondShape& shape, const Record& record,
                          const Function& function);
  Record survey(const Diamond& diamond, Counts& counts) const;
  std::int32_t* write(const Diamond& diamond, const Record& record, VertexWriter& vertices,
                      std::int32_t* corners) const;

  const SurfaceSource& source_;
  const SplitSet& splits_;
  PatchMemory* memory_;
  Buffer<Record> records_;
  std::vector<Counts> starts_; ///< For each tile, and the end.
};

} // namespace isodiamond
