#pragma once

#include "Core/Lattice/Diamond.h"

#include <bit>
#include <cstdint>

namespace isodiamond
{

/// A box of elements, x fastest, from the origin to `size` less one.
struct Box
{
  Int3 size{};

  [[nodiscard]] constexpr std::int64_t count() const { return std::int64_t{size.x} * size.y * size.z; }

  /// Linear, so it also gives the offset of a step.
  [[nodiscard]] constexpr std::int64_t index(Int3 p) const
  {
    return p.x + size.x * (p.y + std::int64_t{size.y} * p.z);
  }

  [[nodiscard]] constexpr Int3 at(std::int64_t index) const
  {
    const std::int64_t row = index / size.x;
    return Vector<std::int64_t>{index % size.x, row % size.y, row / size.y}.as<std::int32_t>();
  }

  [[nodiscard]] constexpr bool contains(Int3 p) const
  {
    const auto limit = size.as<std::uint32_t>();
    const auto place = p.as<std::uint32_t>();
    return place.x < limit.x && place.y < limit.y && place.z < limit.z;
  }
};

/// The box of samples, and the part of the endless lattice that covers it. At each level that part is the
/// cubes that overlap the box, so time and memory follow the box, whatever its shape.
struct Domain : Box
{
  /// The last sample, and the number of cells on each axis.
  [[nodiscard]] constexpr Int3 last() const { return size - Int3{1, 1, 1}; }

  /// The lowest level at which one cube covers the box.
  [[nodiscard]] constexpr int topLevel() const
  {
    return static_cast<int>(
        std::bit_width(static_cast<std::uint32_t>(std::max({size.x, size.y, size.z}) - 2)));
  }

  [[nodiscard]] constexpr Box cubes(int level) const
  {
    return {((size - Int3{2, 2, 2}) >> level) + Int3{1, 1, 1}};
  }

  /// The positions of the diamonds of one scale.
  [[nodiscard]] constexpr Box diamonds(int scale) const
  {
    return {cubes(scale + 1).size * 2 + Int3{1, 1, 1}};
  }

  [[nodiscard]] constexpr bool overlaps(const Cube& cube) const
  {
    return cubes(cube.level).contains(cube.position);
  }

  [[nodiscard]] constexpr bool encloses(const Cube& cube) const
  {
    return Box{last() >> cube.level}.contains(cube.position);
  }

  /// Whether every cube that the diamond touches is enclosed.
  [[nodiscard]] constexpr bool surrounds(const Diamond& diamond) const
  {
    const int level = diamond.scale + 1;
    return encloses({level, (diamond.position - Int3{1, 1, 1}) >> 1}) &&
           encloses({level, diamond.position >> 1});
  }
};

} // namespace isodiamond
