#pragma once

#include "Core/Lattice/CubeMarks.h"
#include "Core/Patch/VolumeSource.h"
#include "Core/Selection/BrickOrder.h"
#include "Core/Selection/Nearness.h"
#include "Core/Support/Pool.h"

#include <vector>

namespace isodiamond
{

/// The vertices of the full surface, brick by brick, sorted so that those in any tetrahedron are found at
/// once. They do not depend on a tolerance, and never change once built.
class FullVertices
{
public:
  FullVertices(const VolumeSource& source, Job& job);

  /// Whether `test(run, brick)` holds for each run of the vertices in a tetrahedron of level 1 or more.
  template <class Test>
  bool allRuns(const Tetrahedron& tetrahedron, const Test& test) const // NOLINT(modernize-use-nodiscard)
  {
    if (tetrahedron.cube.level >= BrickOrder::level)
      return allRunsOfHalves(tetrahedron, test);
    const PointRun run = in(tetrahedron);
    return run.count == 0 || test(run, brickOf(tetrahedron.cube));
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

  /// The brick that holds a smaller cube.
  static constexpr Int3 brickOf(const Cube& cube)
  {
    return cube.position >> (BrickOrder::level - cube.level);
  }

  /// For a tetrahedron of level 1 to 3.
  [[nodiscard]] PointRun in(const Tetrahedron& tetrahedron) const
  {
    const Brick* brick = bricks_[box_.index(brickOf(tetrahedron.cube))];
    if (brick == nullptr)
      return {};
    const BrickOrder::Run run = order_.runOf(tetrahedron);
    const int begin = brick->rank(run.begin);
    const float* x = brick->coordinates + begin;
    return {x, x + brick->count, x + 2 * brick->count, brick->rank(run.end) - begin};
  }

  struct Brick
  {
    static constexpr int words = BrickOrder::edgeCount / 64 + 1;

    /// A bit for each edge, in BrickOrder: whether it is crossed.
    std::array<std::uint64_t, words> crossed;
    std::array<std::uint16_t, words> before;
    std::ptrdiff_t count;
    /// All x, then all y, then all z.
    float* coordinates;

    [[nodiscard]] int rank(int place) const
    {
      return before[place >> 6] + std::popcount(crossed[place >> 6] & lowBits(place & 63));
    }
  };

  Brick* findCrossedEdges(Int3 origin, const Coverage& coverage, const Bits& inside);
  void placeVertices(Brick& brick, Int3 origin, const VolumeSource& source);

  const BrickOrder& order_ = BrickOrder::get();
  Domain domain_;
  Window box_;
  std::vector<const Brick*> bricks_;
  CubeMarks occupied_;
  Pool pool_;
};

} // namespace isodiamond
