// Codes where one surface crosses the finest edges: along the axes first, and then across faces and cells.
#pragma once

#include "Core/Lattice/DiamondMap.h"
#include "Core/Model/File/Lanes.h"
#include "Core/Model/File/RangeCoder.h"
#include "Core/Model/ModelData.h"

namespace isodiamond
{

/// A mark is the low bits of a place. Edges are finest ones, and start at their inside end. Each may be given
/// to learn() or add(), or to both. The calls throw Failure.
class FinestMarks
{
public:
  /// Marks run from 0 to `steps`.
  FinestMarks(const Domain& domain, int steps);

  /// For a mark that need not be coded. One thread at a time may call it.
  void learn(const Edge& edge, int mark);
  /// Any number of threads may call it at once.
  void add(const Edge& edge)
  {
    const auto [owner, axes] = nameOfFinestEdge(edge.from, edge.to());
    Owned& owned = samples_.add({0, owner});
    if ((parityOf(edge.from) & axes) != 0)
      std::atomic_ref(owned.fromOdd)
          .fetch_or(static_cast<std::uint8_t>(1 << axes), std::memory_order_relaxed);
    owners_[axes - 1]->insert(keyOf(owner, axes));
  }

  /// Starts to load what is kept of the edges in a tile.
  void prefetch(Int3 sample) const { samples_.prefetchTile({0, sample}); }

  /// Codes the marks of the added edges. `model` is null for reading.
  template <class Coder>
  void code(std::span<InLane<Coder>> coders, const ModelData* model, int surface, Job& job);

  [[nodiscard]] unsigned markOf(const Edge& edge) const
  {
    const auto [owner, axes] = nameOfFinestEdge(edge.from, edge.to());
    const Owned* owned = samples_.find({0, owner});
    require(owned != nullptr && owned->marks[axes - 1] != 0, "a crossed edge has no vertex");
    return owned->marks[axes - 1] - 1U;
  }

private:
  /// Of the edges that a sample owns, by the axes that they span.
  struct Owned
  {
    /// A bit for each edge whose inside end is the one with odd coordinates.
    std::uint8_t fromOdd;
    /// One more than the mark, or 0 while that is not known.
    std::array<std::uint8_t, 7> marks;
  };

  template <class Coder>
  class LaneCoder;

  /// Swaps x with the axis of an edge that has only one. It is its own inverse.
  static constexpr Int3 turned(Int3 p, int axes)
  {
    return axes == 2 ? Int3{p.y, p.x, p.z} : axes == 4 ? Int3{p.z, p.y, p.x} : p;
  }

  static constexpr Int3 withinTile(Int3 p) { return {p.x & 15, p.y & 15, p.z & 15}; }

  /// An edge's entry in the set of its kind.
  static constexpr Diamond keyOf(Int3 owner, int axes)
  {
    return {0, owner - withinTile(owner) + turned(withinTile(owner), axes)};
  }

  Domain domain_;
  int steps_;
  /// These two have samples for positions, at scale 0.
  DiamondMap<Owned> samples_;
  /// The owners of the added edges, by their axes less 1. In a tile, an edge's own axis is in the place of x.
  std::array<std::unique_ptr<SplitSet>, 7> owners_;
};

} // namespace isodiamond
