// The patches of one split diamond's leaves, and the full surface in them, as the tests of distance see them.
#pragma once

#include "Core/Patch/Patch.h"
#include "Core/Selection/Distance/FullVertices.h"
#include "Core/Selection/Distance/PatchFit.h"
#include "Core/Selection/Leaves.h"

#include <functional>

namespace isodiamond
{

/// Below this reach, in voxels, the proofs for strays and for hidden surface save too few triangles to pay
/// for their time.
inline constexpr float leastStrayReach = 0.9F;

/// Gets a vertex of the full surface, and the weights of a patch's corners 1, 2 and 3 at a point near it.
using AnchorVisitor = std::function<void(const Crossing&, Float3)>;

/// Positions are in voxel space, from the diamond's centre.
class LeafPolygons
{
public:
  /// `source` places the mesh's vertices, and is `exact` if those are the full surface's. Only `leaves` may
  /// be asked about.
  LeafPolygons(const SurfaceSource& source, bool exact, const FullVertices& vertices, const Diamond& diamond,
               const DiamondShape& shape, Leaves leaves)
      : source_(source), space_(source.space()), vertices_(vertices), diamond_(diamond), shape_(shape),
        whole_(leaves.whole), inBricks_(diamond.scale - shape.childrenFiner + 1 < BrickOrder::level),
        exact_(exact), occupied_(leaves.all())
  {
    if (inBricks_)
      forEachBit(leaves.all(),
                 [&](int half)
                 {
                   const VertexRun& run = runs_[half].run = vertices.runOf(leaf(half));
                   prefetch(run.vertices);
                   occupied_ ^= (unsigned{run.vertices.empty()} << half) & leaves.whole;
                 });
    if (occupied_ != 0)
      sides_ = source.sides(diamond, shape);
  }

  /// The leaves that may hold surface.
  [[nodiscard]] unsigned occupied() const { return occupied_; }

  [[nodiscard]] const SurfaceSource& source() const { return source_; }
  [[nodiscard]] const Diamond& diamond() const { return diamond_; }
  [[nodiscard]] const DiamondShape& shape() const { return shape_; }
  [[nodiscard]] Sides sides() const { return sides_; }
  [[nodiscard]] Tetrahedron leaf(int half) const { return shape_.half(diamond_, half); }
  [[nodiscard]] const Patch& patch(int half) const { return patchOf(shape_.halves[half], sides_.inside); }
  [[nodiscard]] const PatchTargets& targets(int half) const
  {
    return PatchTargets::of(shape_.halves[half], sides_.inside);
  }

  /// For a whole leaf. A triangle or a line repeats its last corner.
  [[nodiscard]] std::array<Float3, 4> corners(int half) const
  {
    if (!std::exchange(placed_, true))
      source_.placeCrossings(diamond_, shape_, sides_.inside,
                             shape_.edgesOf(whole_) & shape_.edgesAcross(sides_.inside), positions_.data());
    const auto corner = [&, &edges = patch(half).edges](int i)
    { return positions_[shape_.halves[half].edges[edges[i]]]; };
    return {corner(0), corner(1), corner(2), corner(3)};
  }
  [[nodiscard]] std::array<Crossing, 4> crossings(int half) const;

  [[nodiscard]] Float3 positionOf(const Crossing& crossing) const
  {
    return space_
        .voxels(space_.coordinates(crossing.edge, crossing.weight) - space_.coordinates(diamond_.centre()))
        .as<float>();
  }

  /// Whether `test(run, faces)` holds for each run of the full surface's vertices around a leaf.
  template <class Test>
  bool allRuns(int half, const Test& test) const // NOLINT(modernize-use-nodiscard)
  {
    if (inBricks_)
      return runs_[half].run.vertices.empty() || test(runs_[half].run, facesOf(half, runs_[half].run));
    return vertices_.allRuns(leaf(half), [&](const VertexRun& run) { return test(run, facesOf(half, run)); });
  }
  template <class Test>
  bool allBlocks(int half, const Test& test) const // NOLINT(modernize-use-nodiscard)
  {
    return vertices_.allBlocks(leaf(half),
                               [&](const VertexRun& run) { return test(run, facesOf(half, run)); });
  }

  /// For any run around a whole leaf.
  [[nodiscard]] RunAndPatch withPatch(int half, const VertexRun& run, const LeafFaces& faces) const
  {
    RunAndPatch both{run,          faces, space_.floatSteps(), space_.aligned(), {}, patch(half).corners,
                     targets(half)};
    if (exact_ && inBricks_ && run.vertices.size() == runs_[half].run.vertices.size() && findCorners(both))
      return both;
    const Float3 centre =
        space_.voxels(space_.coordinates(diamond_.centre()) - space_.coordinates(run.origin)).as<float>();
    std::ranges::transform(corners(half), both.corners.begin(),
                           [&](Float3 corner) { return corner + centre; });
    return both;
  }

  /// Whether any of the full surface is in a leaf, whole or broken, or on its boundary.
  [[nodiscard]] bool holdsSurface(int half) const
  {
    return (bitsOf(shape_.halves[half], sides_.inside) != 0 &&
            bitsOf(shape_.halves[half], sides_.below) != 0) ||
           !allRuns(half,
                    [](const VertexRun& run, const LeafFaces& faces) {
                      return std::ranges::none_of(run.vertices,
                                                  [&](PackedVertex vertex) { return faces.contain(vertex); });
                    });
  }

private:
  static void prefetch([[maybe_unused]] std::span<const PackedVertex> vertices)
  {
#ifdef __GNUC__
    __builtin_prefetch(vertices.data());
    __builtin_prefetch(vertices.data() + vertices.size() / 2);
    __builtin_prefetch(vertices.data() + vertices.size());
#endif
  }

  [[nodiscard]] LeafFaces facesOf(int half, const VertexRun& run) const
  {
    return LeafFaces::of(source_.domain(), diamond_, half, run.origin);
  }

  const SurfaceSource& source_;
  const Space& space_;
  const FullVertices& vertices_;
  const Diamond& diamond_;
  const DiamondShape& shape_;
  unsigned whole_;
  /// Whether each leaf is in one brick, and has its run in `runs_`.
  bool inBricks_;
  bool exact_;
  unsigned occupied_;
  Sides sides_{};
  /// Leaves its run uninitialised.
  union Slot
  {
    Slot() {} // NOLINT(*-member-init, *-use-equals-default)
    VertexRun run;
  };
  std::array<Slot, DiamondShape::maxHalves> runs_;
  mutable bool placed_ = false;
  /// The crossings of the whole leaves' edges, once they are placed.
  mutable std::array<Float3, DiamondShape::maxEdges> positions_; // NOLINT(*-member-init): written before read
};

} // namespace isodiamond
