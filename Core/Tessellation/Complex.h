// A complex of oriented tetrahedra, with each point's star, under edge collapses and vertex splits.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace isodiamond::tessellation
{

using Point = std::int32_t;
using Cell = std::array<Point, 4>;
using Facet = std::array<Point, 3>;

/// Each face of the boundary has a cell with this point too, so that the boundary needs no rules of its own.
inline constexpr Point outside = -1;

template <class Points>
constexpr bool has(const Points& points, Point point)
{
  return std::ranges::find(points, point) != points.end();
}

/// The face opposite a cell's point. With that point before it, it is the cell again, oriented alike.
constexpr Facet facetOpposite(const Cell& cell, Point point)
{
  return cell[0] == point   ? Facet{cell[1], cell[2], cell[3]}
         : cell[1] == point ? Facet{cell[0], cell[3], cell[2]}
         : cell[2] == point ? Facet{cell[0], cell[1], cell[3]}
                            : Facet{cell[0], cell[2], cell[1]};
}

/// Whether the faces around a point, closed over the boundary if they are open, make one sphere.
bool isSphereOrDisc(std::vector<Facet> link);

class Complex
{
public:
  /// The most cells that a point may have before it is split.
  static constexpr std::size_t largestStar = 64;

  Complex(std::size_t points, std::vector<Cell> cells);

  /// A removed cell has no point but `outside`.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] std::span<const std::int32_t> starOf(Point point) const { return stars_[point]; }
  /// Rising, so `outside` comes first.
  void neighborsOf(Point point, std::vector<Point>& neighbors) const;

  /// The link condition: whether the collapse keeps the topology. It must also leave `onto` few enough cells.
  [[nodiscard]] bool canCollapse(Point point, Point onto) const;

  /// The cells with both points go, and the point's others move onto `onto`. Returns what split() needs.
  std::uint64_t collapse(Point point, Point onto);

  /// Undoes a collapse, if `onto` has the cells that it had then, unless this would add more than `room`
  /// cells without `outside`. It subtracts the number that it adds from `room`.
  bool split(Point point, Point onto, std::uint64_t moved, std::int64_t& room);

private:
  /// Sorts into an order that depends only on the cells' points.
  void sortStar(Point point);
  void add(const Cell& cell);

  std::vector<Cell> cells_;
  std::vector<std::vector<std::int32_t>> stars_;
};

} // namespace isodiamond::tessellation
