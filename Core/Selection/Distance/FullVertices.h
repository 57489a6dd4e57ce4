// The full surface's vertices, brick by brick, sorted so that those in any tetrahedron are found at once.
#pragma once

#include "Core/Lattice/CubeMarks.h"
#include "Core/Patch/VolumeSource.h"
#include "Core/Selection/Distance/BrickOrder.h"
#include "Core/Selection/Distance/Proximity.h"
#include "Core/Support/Pool.h"

#include <vector>

namespace isodiamond
{

/// The table does not depend on a tolerance, and never changes once built.
class FullVertices
{
  struct Brick;

public:
  /// The vertices in the tetrahedra of one cube of level 1 to 3.
  class InCube
  {
  public:
    /// Some of the brick's vertices.
    struct Span
    {
      int first;
      int count;
    };

    InCube(const FullVertices& vertices, const Cube& cube)
        : brick_(vertices.bricks_[vertices.box_.index(brickOf(cube))]), runs_(vertices.order_.runsOf(cube))
    {
    }

    [[nodiscard]] Span spanOf(int tetrahedron) const
    {
      const int first = brick_->rank(runs_[tetrahedron].begin);
      return {first, brick_->rank(runs_[tetrahedron].end) - first};
    }

    /// Pads a span to `count` with the vertices before and after it, which are close by.
    [[nodiscard]] Span widened(Span span, int count) const
    {
      const int spare = std::max(count - span.count, 0);
      const int first = std::max(span.first - (spare >> 1), 0);
      return {first, std::min(span.count + spare, brick_->count - first)};
    }

    [[nodiscard]] PointRun run(Span span) const
    {
      const float* x = brick_->coordinates + span.first;
      return {x, x + brick_->count, x + std::ptrdiff_t{2} * brick_->count, span.count};
    }

  private:
    const Brick* brick_;
    const BrickOrder::Run* runs_;
  };

  FullVertices(const VolumeSource& source, Job& job);

  /// Whether `test(run, brick)` holds for each run of the vertices in a tetrahedron of level 1 or more.
  template <class Test>
  bool allRuns(const Tetrahedron& tetrahedron, const Test& test) const // NOLINT(modernize-use-nodiscard)
  {
    if (tetrahedron.cube.level >= BrickOrder::level)
      return allRunsOfHalves(tetrahedron, test);
    const InCube cube(*this, tetrahedron.cube);
    const InCube::Span span = cube.spanOf(tetrahedron.number);
    return span.count == 0 || test(cube.run(span), brickOf(tetrahedron.cube));
  }

  /// The brick that holds a smaller cube.
  static constexpr Int3 brickOf(const Cube& cube)
  {
    return cube.position >> (BrickOrder::level - cube.level);
  }

  /// The point of voxel space that a brick's runs are measured from.
  static Double3 originOf(Int3 brick, const Space& space)
  {
    return space.voxels(space.coordinates(brick * BrickOrder::side));
  }

  [[nodiscard]] std::size_t bytes() const
  {
    return pool_.bytes() + bricks_.size() * sizeof(void*) + occupied_.bytes();
  }
  /// The part of bytes() that grows with the surface.
  [[nodiscard]] std::size_t vertexBytes() const { return pool_.usedBytes(); }

private:
  template <class Test>
  [[nodiscard]] bool allRunsOfHalves(const Tetrahedron& tetrahedron, const Test& test) const
  {
    if (!occupied_[tetrahedron.cube])
      return true;
    for (int which = 0; which < 2; ++which)
    {
      const Tetrahedron half = tetrahedron.half(which);
      if (domain_.overlaps(half.cube) && !allRuns(half, test))
        return false;
    }
    return true;
  }

  struct Brick
  {
    /// A bit for each crossed edge, in BrickOrder. Each word's top bits count the crossed edges before it.
    std::array<std::uint64_t, BrickOrder::words> crossed;
    int count;
    /// All x, then all y, then all z.
    float* coordinates;

    [[nodiscard]] int rank(int index) const
    {
      const std::uint64_t word = crossed[index >> 6];
      return static_cast<int>(word >> BrickOrder::edgesInWord) + std::popcount(word & lowBits(index & 63));
    }
  };

  Brick* findCrossedEdges(Int3 origin, const Coverage& coverage, const Bits& inside);
  void placeVertices(Brick& brick, Int3 origin, const VolumeSource& source);

  const BrickOrder& order_ = BrickOrder::get();
  Domain domain_;
  Window box_;
  /// Stands in for each brick without vertices.
  const std::unique_ptr<const Brick> empty_ = std::make_unique<Brick>();
  std::vector<const Brick*> bricks_;
  CubeMarks occupied_;
  Pool pool_;
};

} // namespace isodiamond
