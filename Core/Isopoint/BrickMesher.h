// Makes the triangles of a brick.
#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Isopoint/Brick.h"

namespace isodiamond::isopoint
{

/// The triangles are the finest mesh's, with each vertex replaced by its active node, less those that become
/// degenerate. Each thread has its own mesher.
class BrickMesher
{
public:
  /// Whether the brick, or one that its triangles reach into, has changed since it was meshed.
  static bool isStale(const Brick& brick, const Bricks& bricks);

  /// Wound as in index space.
  std::vector<std::uint32_t> mesh(const Brick& brick, const Bricks& bricks, const Coverage& coverage);

private:
  /// A finest vertex.
  struct Found
  {
    int step;
    std::int32_t cellVertex;
  };

  /// The first vertex of a cell that has surface. The cell is counted from the brick's origin, and may be one
  /// step outside the brick.
  [[nodiscard]] Found firstIn(Int3 cell) const;
  [[nodiscard]] std::uint32_t cornerOf(Found vertex) const;
  /// The corner for the cell in one quadrant around a crossed edge.
  [[nodiscard]] std::uint32_t ringCorner(Int3 start, int axis, int quadrant) const;
  [[nodiscard]] std::uint32_t rimCorner(Int3 cell, int edge) const;
  [[nodiscard]] const Node& nodeOf(std::uint32_t corner) const;

  template <int axis>
  void addQuadAround(CellVertex cellVertex, std::uint32_t own);
  void addQuad(std::array<std::uint32_t, 4> ring);
  void addRim(CellVertex cellVertex, std::uint32_t own);
  void addTriangle(std::uint32_t a, std::uint32_t b, std::uint32_t c)
  {
    corners_.insert(corners_.end(), {a, b, c});
  }

  const Coverage* coverage_ = nullptr;
  /// The bricks around, and their origins from this brick's, by the number of the step to each.
  std::array<const Brick*, 27> around_{};
  std::array<Float3, 27> offsets_{};
  /// For each of the brick's cells that has surface: its first vertex; and that vertex's corner if the cell
  /// has no other vertex, else 0.
  std::vector<std::int32_t> firstVertices_ = std::vector<std::int32_t>(std::size_t{1} << 3 * brickLevel);
  std::vector<std::uint32_t> onlyCorners_ = std::vector<std::uint32_t>(firstVertices_.size());
  std::vector<std::uint32_t> corners_;
};

} // namespace isodiamond::isopoint
