// Which grids lie on one lattice, and where on it.
#pragma once

#include "Core/Pieces/Message.h"
#include "Core/Pieces/Piece.h"

#include <functional>
#include <optional>

namespace isodiamond
{

/// The geometry of a uniform or a rectilinear grid, as VTK gives it.
struct GridGeometry
{
  /// The first and the last index along each axis.
  std::array<int, 6> extent{};
  bool rectilinear = false;
  /// Of a uniform grid. The direction matrix is given by rows.
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{};
  std::array<double, 9> direction{};
  /// Of a rectilinear grid.
  std::array<std::vector<double>, 3> coordinates;

  /// All its points.
  [[nodiscard]] SampleBox points() const;
  void sendIn(Bytes& message) const;
  static GridGeometry from(Received& message);
  friend bool operator==(const GridGeometry&, const GridGeometry&) = default;
};

/// An axis-aligned box in the world, with its faces.
struct WorldBox
{
  Double3 low;
  Double3 high;

  [[nodiscard]] bool meets(const WorldBox& other) const
  {
    return lowest(low, other.high) == low && lowest(other.low, high) == other.low;
  }
};

/// The bounds of some of a grid's points.
WorldBox boundsOf(const GridGeometry& grid, const SampleBox& points);

struct CommonLattice
{
  /// The smallest grid that holds all the others.
  GridGeometry whole;
  /// Each grid's points, counted from the first of the whole.
  std::vector<SampleBox> boxes;
};

/// Nothing unless the grids lie on one lattice. There must be at least one.
std::optional<CommonLattice> commonLatticeOf(std::span<const GridGeometry> grids);

SampleBox shifted(SampleBox box, const std::array<std::int64_t, 3>& step);

/// Along an axis on which the boxes are apart, its size is the number of points between the boxes, negated.
SampleBox intersection(const SampleBox& a, const SampleBox& b);

/// The cells between some points of a volume of size `whole`.
SampleBox cellsBetween(SampleBox points, const std::array<std::int64_t, 3>& whole);

/// Two grids on one lattice that overlap, touch or, if they are uniform, are one cell apart.
struct NeighborGrids
{
  /// The lower index first.
  std::array<std::size_t, 2> indices;
  CommonLattice lattice;
};

/// Visits each pair of neighbours. Returns whether any two grids touch without lying on one lattice.
bool forEachNeighborGrids(std::span<const GridGeometry> grids,
                          const std::function<void(const NeighborGrids&)>& visit);

struct GridGroups
{
  /// Each grid is in one group. A group is connected by neighbours, and its grids start at distinct points.
  std::vector<std::vector<std::size_t>> groups;
  /// Whether grids of two groups touch.
  bool cracked = false;
};

/// Finds the volumes that the grids look like the pieces of.
GridGroups groupByLattice(std::span<const GridGeometry> grids);

} // namespace isodiamond
