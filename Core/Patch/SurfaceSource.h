// One surface as selection and meshing see it, whether it comes from a volume or from a model.
#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Field/Space.h"
#include "Core/Lattice/Diamond.h"
#include "Core/Lattice/Edge.h"
#include "Core/Mesh/Surface.h"

#include <span>

namespace isodiamond
{

/// A crossing keeps this fraction of a finest edge away from its edge's ends, so that no triangle is empty.
inline constexpr double crossingMargin = 1.0 / 512;

/// Where valid cells touch only at an edge or a corner, each sheet of a mesh keeps this fraction of a cell
/// away: well short of the nearest crossing, and twice the coarsest step of automatic float coordinates.
inline constexpr double pinchMargin = crossingMargin / 4;

/// Kept back from a distance tolerance, in voxels, for rounding the output to float.
inline constexpr double outputRounding = 1.0 / 2048;

/// Where the surface crosses an edge: at `weight` along one finest edge of it, which points to the lower end.
struct Crossing
{
  Edge edge;
  double weight;
};

inline Stencil stencilOf(const Crossing& crossing, const Domain& domain)
{
  const Int3 step = crossing.edge.step();
  const std::int64_t from = domain.held.index(crossing.edge.from);
  return {from, from + domain.held.box.index(step), crossing.weight, step.x, step.y * domain.held.box.size.x};
}

inline Crossing crossingOf(const Stencil& stencil, const Domain& domain)
{
  const Int3 from = domain.held.at(stencil.from);
  return {edgeOf(from, domain.held.at(stencil.to) - from, 0), stencil.weight};
}

/// A bit for each of a split diamond's vertices. A vertex that is missing or beyond a seam is in neither set.
struct Sides
{
  unsigned inside;
  unsigned below;

  [[nodiscard]] constexpr bool crosses(const DiamondShape::OwnedEdge& edge) const
  {
    const unsigned ends = 1U << edge.ends[0] | 1U << edge.ends[1];
    return (inside & ends) != 0 && (below & ends) != 0;
  }
};

/// One of a split diamond's edges that the surface crosses, from its inside end.
constexpr Edge crossedEdge(const Diamond& diamond, const DiamondShape& shape,
                           const DiamondShape::OwnedEdge& edge, unsigned inside)
{
  const int start = ((inside >> edge.ends[0]) & 1) != 0 ? 0 : 1;
  return edgeOf(shape.vertex(diamond, edge.ends[start]), edge.step * (1 - 2 * start),
                diamond.scale + edge.coarser);
}

/// Whether an edge is in a whole cube. A mesh has points only on such edges.
inline bool liesInWholeCube(const Edge& edge, const Coverage& coverage)
{
  const Int3 corner = lowest(edge.from, edge.to()) >> edge.scale;
  const int across = parityOf(coverage.domain().diagonal()) & ~parityOf(edge.step());
  for (int cube = 0; cube < 8; ++cube)
    if ((cube & ~across) == 0 && coverage.isWhole({edge.scale, corner - cornerOf(cube)}))
      return true;
  return false;
}

/// An interface, so that selection and meshing are compiled once and not for each type of sample. To pay for
/// the virtual call, each function does a diamond's worth of work or more.
class SurfaceSource
{
public:
  SurfaceSource(const Coverage& coverage, const Space& space) : coverage_(coverage), space_(space) {}
  SurfaceSource(const SurfaceSource&) = delete;
  SurfaceSource& operator=(const SurfaceSource&) = delete;
  virtual ~SurfaceSource() = default;

  [[nodiscard]] const Domain& domain() const { return coverage_.domain(); }
  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  [[nodiscard]] const Space& space() const { return space_; }

  [[nodiscard]] virtual Sides sides(const Diamond& diamond, const DiamondShape& shape) const = 0;

  /// The edges run from an inside sample to one below. Each is finest, or lies in a whole cube.
  virtual void cross(std::span<const Edge> edges, Crossing* crossings) const = 0;

  /// Writes the crossing of each of a split diamond's `edges`, a bit for each, to `positions` at the edge's
  /// number, in voxel space and from the diamond's centre. `inside` is as sides() gives it.
  virtual void placeCrossings(const Diamond& diamond, const DiamondShape& shape, unsigned inside,
                              std::uint64_t edges, Float3* positions) const;

  /// Unit vectors in the world, toward lower values.
  virtual void normals(std::span<const Crossing> crossings, Float3* normals) const = 0;

private:
  const Coverage& coverage_;
  const Space& space_;
};

} // namespace isodiamond
