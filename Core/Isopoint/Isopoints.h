// Isopoint clustering, after Zhang, Qu, Hong and Kaufman, "SHIC: A View-Dependent Rendering Framework for
// Isosurfaces" (2004).
#pragma once

#include "Core/Isopoint/Edit.h"
#include "Core/Query/Hierarchy.h"

#include <span>

namespace isodiamond
{

struct IsopointCounts
{
  /// Of the finest mesh.
  std::int64_t finestVertices = 0;
  /// The vertices that stand for several.
  std::int64_t clusters = 0;
  /// The clusters that reach across an edge that their sheet crosses more than once.
  std::int64_t selectiveClusters = 0;
  /// The memory of the octree, without that of the last mesh.
  std::size_t bytes = 0;
  /// How many bricks of 32 x 32 x 32 cells have surface, and how many the last query built and meshed.
  std::int64_t bricks = 0;
  std::int64_t bricksBuilt = 0;
  std::int64_t bricksMeshed = 0;
};

/// A dual mesh of one isosurface of a volume, with edits, at any level of detail. Every level is a manifold
/// with the topology of the finest. It keeps its octree and its last mesh, and works only where a query
/// differs from the last; the result is the same as from a new object.
///
/// One thread at a time may call it, and its hierarchy. It throws and prints nothing.
class Isopoints
{
public:
  /// The hierarchy must outlive it.
  explicit Isopoints(Hierarchy& hierarchy);
  Isopoints(Isopoints&&) noexcept;
  Isopoints& operator=(Isopoints&&) noexcept;
  ~Isopoints();

  /// With no isovalue, the edits start from an empty volume. They act in their order, and are seen at the
  /// samples: what passes between two samples is lost.
  ///
  /// The tolerances are of each vertex's distance from the planes that it stands for, so both bounds are NaN.
  /// Field Value, capping, decimation, a minimum component size and several isovalues are refused. The time
  /// budget and the options of topology, morphs and diamonds are not read. A stencil is of the grid's edge
  /// nearest to its point.
  [[nodiscard]] Result<Surface> isosurface(const SurfaceOptions& options, std::span<const Edit> edits = {},
                                           const Control& control = {});

  /// After the last query that succeeded.
  [[nodiscard]] IsopointCounts counts() const;

private:
  class State;
  std::unique_ptr<State> state_;
};

} // namespace isodiamond
