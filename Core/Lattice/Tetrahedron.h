// Longest-edge bisection of a cube's six tetrahedra, with the vertex order of Maubach (1995).
#pragma once

#include "Core/Support/Vector.h"

#include <array>
#include <cstdint>

namespace isodiamond
{

/// A cube is tiled three times over: by its tetrahedra 0 to 5, by their halves 6 to 17, and by theirs, 18
/// to 41. The halves of n are 6 + 2n and 7 + 2n. Those of the last tiling are the first tiling of the eight
/// subcubes.
inline constexpr int firstTiling = 6;
inline constexpr int lastTilingStart = 18;
inline constexpr int tetrahedraInCube = 42;

/// The corner of the unit cube whose coordinates are the three bits of `bits`, x lowest.
constexpr Int3 cornerOf(int bits)
{
  return {bits & 1, (bits >> 1) & 1, (bits >> 2) & 1};
}

/// The cube of side 2^level whose lowest corner is `position << level`. Level 0 has the cells.
struct Cube
{
  int level;
  Int3 position;

  [[nodiscard]] constexpr Int3 origin() const { return position << level; }
  [[nodiscard]] constexpr Cube parent() const { return {level + 1, position >> 1}; }
  [[nodiscard]] constexpr Cube child(int corner) const
  {
    return {level - 1, position * 2 + cornerOf(corner)};
  }
};

/// The lowest bits of the three coordinates, x lowest.
constexpr int parityOf(Int3 position)
{
  return (position.x & 1) | (position.y & 1) << 1 | (position.z & 1) << 2;
}

/// Every cube is a mirror image of the cube at the origin. This maps an offset in the cube at the origin,
/// whose far wall is at `side`, to the offset in a cube of the given parity, and back.
constexpr Int3 mirrored(Int3 offset, int parity, int side)
{
  return {(parity & 1) != 0 ? side - offset.x : offset.x, (parity & 2) != 0 ? side - offset.y : offset.y,
          (parity & 4) != 0 ? side - offset.z : offset.z};
}

/// The spine of tetrahedron `number` runs from its vertex 0 to this one.
constexpr int spineEnd(int number)
{
  return number < firstTiling ? 3 : number < lastTilingStart ? 2 : 1;
}

namespace detail
{

struct Bisections
{
  static constexpr int count = firstTiling + 2 * tetrahedraInCube;
  /// In the cube from 0 to 2, with the halves of the last tiling.
  std::array<std::array<Int3, 4>, count> vertices{};
  /// For each of those halves, its number in its subcube; and the reverse.
  std::array<std::uint8_t, count> inSubcube{};
  std::array<std::array<std::uint8_t, firstTiling>, 8> ofSubcube{};
};

constexpr Bisections bisections = []
{
  Bisections table;
  int number = 0;
  for (int first = 0; first < 3; ++first)
    for (int second = 0; second < 3; ++second)
      if (first != second)
        table.vertices[number++] = {Int3{0, 0, 0}, cornerOf(1 << first) * 2,
                                    cornerOf(1 << first | 1 << second) * 2, Int3{2, 2, 2}};
  for (int parent = 0; parent < tetrahedraInCube; ++parent)
  {
    const auto& whole = table.vertices[parent];
    const int end = spineEnd(parent);
    auto& near = table.vertices[firstTiling + 2 * parent] = whole;
    auto& far = table.vertices[firstTiling + 2 * parent + 1] = whole;
    for (int i = 0; i < end; ++i)
      far[i] = whole[i + 1];
    near[end] = far[end] = (whole[0] + whole[end]) / 2;
  }
  for (int half = tetrahedraInCube; half < Bisections::count; ++half)
  {
    const auto& vertices = table.vertices[half];
    const int subcube = parityOf(vertices[0] / 2);
    for (int n = 0; n < firstTiling; ++n)
      if (mirrored(vertices[1], subcube, 2) * 2 == table.vertices[n][1] &&
          mirrored(vertices[2], subcube, 2) * 2 == table.vertices[n][2])
      {
        table.inSubcube[half] = static_cast<std::uint8_t>(n);
        table.ofSubcube[subcube][n] = static_cast<std::uint8_t>(half);
      }
  }
  return table;
}();

} // namespace detail

struct Tetrahedron
{
  Cube cube;
  int number; ///< In its cube. A cell has only the first tiling.

  [[nodiscard]] constexpr Int3 vertex(int i) const
  {
    const Int3 offset = mirrored(detail::bisections.vertices[number][i], parityOf(cube.position), 2);
    return cube.origin() + ((offset << cube.level) >> 1);
  }

  [[nodiscard]] constexpr std::array<Int3, 4> vertices() const
  {
    return {vertex(0), vertex(1), vertex(2), vertex(3)};
  }

  /// The middle of the spine. Not for a cell's tetrahedra.
  [[nodiscard]] constexpr Int3 centre() const { return (vertex(0) + vertex(spineEnd(number))) >> 1; }

  /// Half 0 keeps vertex 0; half 1 keeps the spine's other end, and its vertices before that end move down by
  /// one. In both, the centre takes the place of that end.
  [[nodiscard]] constexpr Tetrahedron half(int which) const
  {
    const int child = firstTiling + 2 * number + which;
    if (child < tetrahedraInCube)
      return {cube, child};
    const Int3 subcube = mirrored(detail::bisections.vertices[child][0] / 2, parityOf(cube.position), 1);
    return {{cube.level - 1, cube.position * 2 + subcube}, detail::bisections.inSubcube[child]};
  }

  /// Which half of its parent this is.
  [[nodiscard]] constexpr int which() const { return numberAsHalf() & 1; }

  [[nodiscard]] constexpr Tetrahedron parent() const
  {
    return {number < firstTiling ? cube.parent() : cube, (numberAsHalf() - firstTiling) / 2};
  }

private:
  [[nodiscard]] constexpr int numberAsHalf() const
  {
    if (number >= firstTiling)
      return number;
    return detail::bisections.ofSubcube[parityOf(cube.position) ^ parityOf(cube.position >> 1)][number];
  }
};

/// The six edges of a tetrahedron, by the numbers of their ends.
inline constexpr std::array<std::array<int, 2>, 6> tetrahedronEdges{
    {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}};

/// The order of the samples in memory.
constexpr bool inLatticeOrder(Int3 a, Int3 b)
{
  return a.z != b.z ? a.z < b.z : a.y != b.y ? a.y < b.y : a.x < b.x;
}

/// Whether vertices 1, 2, 3 are a right-handed frame at vertex 0. For small offsets only.
constexpr bool isPositive(const std::array<Int3, 4>& v)
{
  return dot(cross(v[1] - v[0], v[2] - v[0]), v[3] - v[0]) > 0;
}

} // namespace isodiamond
