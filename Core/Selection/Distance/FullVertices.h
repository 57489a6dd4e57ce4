// The full surface's vertices, brick by brick, sorted so that those in any tetrahedron are found at once.
#pragma once

#include "Core/Lattice/CubeMarks.h"
#include "Core/Patch/VolumeSource.h"
#include "Core/Selection/Distance/PackedVertex.h"
#include "Core/Support/Pool.h"

#include <vector>

namespace isodiamond
{

/// Each block lists the vertices on its faces too, so it has all the corners of the full surface's triangles
/// in it. The table does not depend on a tolerance, and never changes once built.
class FullVertices
{
  struct Brick
  {
    /// For each block in BrickOrder, and the end: the number of vertices before it.
    std::array<std::uint16_t, BrickOrder::blockCount + 1> starts;
    const PackedVertex* vertices;
    const UnevenAxes* uneven;

    [[nodiscard]] VertexRun runOf(Int3 position, int begin, int end) const
    {
      return {{vertices + starts[begin], vertices + starts[end]}, position * BrickOrder::side, uneven};
    }
  };

public:
  /// The memory for a brick with any surface, and on average for a crossed edge.
  static constexpr std::size_t bytesOfBrick = sizeof(Brick);
  static constexpr std::size_t bytesOfCrossing = 3 * sizeof(PackedVertex);

  FullVertices(const VolumeSource& source, Job& job);

  /// The vertices in a tetrahedron of level 1 to 3. One that is smaller than a block gets the whole block's.
  [[nodiscard]] VertexRun runOf(const Tetrahedron& tetrahedron) const
  {
    const Int3 position = brickOf(tetrahedron.cube);
    const BrickOrder::Run blocks = order_.runOf(tetrahedron);
    const Brick& brick = *bricks_[box_.index(position)];
    // The neighbours are tested soon after.
    constexpr int inLine = 32;
    for (const int line : {1, 2, 3})
      __builtin_prefetch(&brick.starts[blocks.begin ^ line * inLine]);
    return brick.runOf(position, blocks.begin, blocks.end);
  }

  /// Whether `test(run)` holds for each run of the vertices in a tetrahedron of level 1 or more, likewise.
  template <class Test>
  bool allRuns(const Tetrahedron& tetrahedron, const Test& test) const // NOLINT(modernize-use-nodiscard)
  {
    return allParts(tetrahedron, [&](const Brick& brick, Int3 position, BrickOrder::Run blocks)
                    { return passes(brick, position, blocks.begin, blocks.end, test); });
  }

  /// The same, with a run for each block.
  template <class Test>
  bool allBlocks(const Tetrahedron& tetrahedron, const Test& test) const // NOLINT(modernize-use-nodiscard)
  {
    return allParts(tetrahedron,
                    [&](const Brick& brick, Int3 position, BrickOrder::Run blocks)
                    {
                      for (int block = blocks.begin; block < blocks.end; ++block)
                        if (!passes(brick, position, block, block + 1, test))
                          return false;
                      return true;
                    });
  }

  [[nodiscard]] std::size_t bytes() const
  {
    return pool_.bytes() + bricks_.size() * sizeof(void*) + occupied_.bytes();
  }
  /// The part of bytes() that grows with the surface.
  [[nodiscard]] std::size_t vertexBytes() const { return pool_.usedBytes(); }

private:
  class Builder;

  static constexpr Int3 brickOf(const Cube& cube)
  {
    return cube.position >> (BrickOrder::level - cube.level);
  }

  template <class Test>
  static bool passes(const Brick& brick, Int3 position, int begin, int end, const Test& test)
  {
    return brick.starts[begin] == brick.starts[end] || test(brick.runOf(position, begin, end));
  }

  template <class Test>
  [[nodiscard]] bool allParts(const Tetrahedron& tetrahedron, const Test& test) const
  {
    if (tetrahedron.cube.level >= BrickOrder::level)
      return allPartsOfHalves(tetrahedron, test);
    const Int3 position = brickOf(tetrahedron.cube);
    return test(*bricks_[box_.index(position)], position, order_.runOf(tetrahedron));
  }

  template <class Test>
  [[nodiscard, gnu::noinline]] bool allPartsOfHalves(const Tetrahedron& tetrahedron, const Test& test) const
  {
    if (!occupied_[tetrahedron.cube])
      return true;
    for (int which = 0; which < 2; ++which)
    {
      const Tetrahedron half = tetrahedron.half(which);
      if (domain_.overlaps(half.cube) && !allParts(half, test))
        return false;
    }
    return true;
  }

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
