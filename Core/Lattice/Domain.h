// Boxes of samples, and the part of the lattice that covers a volume or one subdomain of it.
#pragma once

#include "Core/Lattice/Diamond.h"

#include <bit>
#include <cmath>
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
    const auto position = p.as<std::uint32_t>();
    return position.x < limit.x && position.y < limit.y && position.z < limit.z;
  }
};

/// A box of elements anywhere.
struct Window
{
  Int3 first{};
  Box box;

  /// Both ends are included.
  static constexpr Window between(Int3 first, Int3 last)
  {
    return {first, {highest(last - first + Int3{1, 1, 1}, Int3{})}};
  }

  [[nodiscard]] constexpr Int3 last() const { return first + box.size - Int3{1, 1, 1}; }
  [[nodiscard]] constexpr std::int64_t count() const { return box.count(); }
  [[nodiscard]] constexpr std::int64_t index(Int3 p) const { return box.index(p - first); }
  [[nodiscard]] constexpr Int3 at(std::int64_t index) const { return first + box.at(index); }
  [[nodiscard]] constexpr bool contains(Int3 p) const { return box.contains(p - first); }

  /// A bit for each face that an element is in: the three lower ones, and then the upper ones.
  [[nodiscard]] constexpr unsigned facesAt(Int3 p) const
  {
    const Int3 end = last();
    return parityOf({p.x == first.x, p.y == first.y, p.z == first.z}) |
           parityOf({p.x == end.x, p.y == end.y, p.z == end.z}) << 3;
  }

  /// The intersection.
  [[nodiscard]] constexpr Window within(const Window& other) const
  {
    return between(highest(first, other.first), lowest(last(), other.last()));
  }
};

/// The box of samples, and the part of the endless lattice that covers it. At each level that part is the
/// cubes that overlap the box, so time and memory follow the box, whatever its shape.
struct Domain : Box
{
  /// The samples of the cells to be meshed here: all, unless this is a subdomain of a volume in pieces. A
  /// face of this window that is no wall of the volume is a seam, and lies between bricks.
  Window own{{}, {size}};
  /// The samples in memory, in their order there: the own ones, and a few beyond each seam.
  Window held = own;

  [[nodiscard]] constexpr bool partial() const { return own.box.size != size; }

  /// Which faces of the own samples are seams.
  [[nodiscard]] constexpr unsigned seams() const
  {
    const Window all{{}, {size}};
    return 63 & ~((all.facesAt(own.first) & 7) | (all.facesAt(own.last()) & 56));
  }

  /// In finest edges: no two points of the box are further apart.
  [[nodiscard]] double widest() const { return 4 * std::exp2(topLevel()); }

  /// A 2D image has one layer of samples. Its cubes stand on that layer, and are whole if their bases are.
  [[nodiscard]] constexpr bool is2D() const { return size.z == 1; }

  /// One step along each axis that has more than one sample.
  [[nodiscard]] constexpr Int3 diagonal() const { return {1, 1, int{!is2D()}}; }

  [[nodiscard]] constexpr Int3 last() const { return size - Int3{1, 1, 1}; }

  /// The number of cells on each axis.
  [[nodiscard]] constexpr Int3 cells() const { return size - diagonal(); }

  [[nodiscard]] constexpr int typeOf(const Diamond& diamond) const
  {
    const Int3 p = diamond.position;
    return (p.x & 3) | (p.y & 3) << 2 | (is2D() ? first2DType : (p.z & 3) << 4);
  }

  [[nodiscard]] const DiamondShape& shapeOf(const Diamond& diamond) const
  {
    return diamondShapes()[typeOf(diamond)];
  }

  /// The diamond in the middle of a cube of level 1 or more.
  [[nodiscard]] constexpr Diamond middleOf(const Cube& cube) const
  {
    return {cube.level - 1, cube.position * 2 + diagonal()};
  }

  /// The lowest level at which one cube covers the box.
  [[nodiscard]] constexpr int topLevel() const
  {
    return static_cast<int>(
        std::bit_width(static_cast<std::uint32_t>(std::max({size.x, size.y, size.z}) - 2)));
  }

  [[nodiscard]] constexpr Box cubes(int level) const
  {
    return {((cells() - Int3{1, 1, 1}) >> level) + Int3{1, 1, 1}};
  }

  /// The positions of the diamonds of one scale.
  [[nodiscard]] constexpr Box diamonds(int scale) const
  {
    return {is2D() ? cubes(scale + 1).size * 2 + Int3{1, 1, -1} : cubes(scale + 1).size * 2 + Int3{1, 1, 1}};
  }

  /// The cubes that overlap the cells between some samples.
  [[nodiscard]] constexpr Window cubesOver(const Window& samples, int level) const
  {
    return Window::between(samples.first >> level, (samples.last() - diagonal()) >> level);
  }

  /// The positions of the diamonds of one scale in the cubes that overlap the own cells.
  [[nodiscard]] constexpr Window ownDiamonds(int scale) const
  {
    const Window over = cubesOver(own, scale + 1);
    return Window::between(over.first * 2, (over.last() + diagonal()) * 2);
  }

  /// Calls `function(parent)` for each parent that is in the domain.
  template <class Function>
  void forEachParent(const Diamond& diamond, const DiamondShape& shape, Function&& function) const
  {
    const int scale = diamond.scale + shape.parentsCoarser;
    if (scale > topLevel())
      return;
    const Box positions = diamonds(scale);
    for (int i = 0; i < shape.parentCount; ++i)
      if (const Diamond parent = shape.parent(diamond, i); positions.contains(parent.position))
        function(parent);
  }

  [[nodiscard]] constexpr bool overlaps(const Cube& cube) const
  {
    return cubes(cube.level).contains(cube.position);
  }

  [[nodiscard]] constexpr Box enclosedCubes(int level) const
  {
    return {(last() >> level) + Int3{0, 0, int{is2D()}}};
  }

  [[nodiscard]] constexpr bool encloses(const Cube& cube) const
  {
    return enclosedCubes(cube.level).contains(cube.position);
  }

  /// Whether a cube overlaps the own cells and crosses no seam. A subdomain's leaves are in such cubes only.
  [[nodiscard]] constexpr bool owns(const Cube& cube) const
  {
    if (!partial())
      return overlaps(cube);
    const Int3 end = lowest((cube.position + diagonal()) << cube.level, last());
    return overlaps(cube) && own.contains(cube.origin()) && own.contains(end);
  }

  /// Whether a sample counts here. One on a seam counts in the highest of the subdomains that share it.
  [[nodiscard]] constexpr bool keeps(Int3 sample) const
  {
    return own.contains(sample) && own.contains(lowest(sample + diagonal(), last()));
  }

  /// Whether every cube that the diamond touches is made of own cells.
  [[nodiscard]] constexpr bool surrounds(const Diamond& diamond) const
  {
    const Int3 low = ((diamond.position - diagonal()) >> 1) << (diamond.scale + 1);
    const Int3 high = ((diamond.position >> 1) + diagonal()) << (diamond.scale + 1);
    const Int3 below = low - own.first;
    const Int3 above = own.last() - high;
    return (below.x | below.y | below.z | above.x | above.y | above.z) >= 0;
  }
};

} // namespace isodiamond
