// A leaf without a patch may hide some of the full surface, if that is near vertices of the mesh: its
// supports.
#pragma once

#include "Core/Selection/Distance/LeafPolygons.h"

#include <functional>
#include <vector>

namespace isodiamond
{

/// The crossings of the edges of a leaf's diamond, and of the cubes around the leaf. Those edges have been in
/// the mesh, so their crossings still are.
class Supports
{
public:
  /// With the cubes that are of use at this reach.
  Supports(const LeafPolygons& polygons, int half, double reach);

  /// The least reach that brings another cube. It is infinite if there is none.
  [[nodiscard]] double nextReach() const { return nextReach_; }

  /// Gives the vertices of each block in the leaf their best support, which holds the full surface's
  /// triangles there within a radius. Returns whether `test(vertices, support, radius)` holds for each block.
  using Test = std::function<bool(std::span<const Crossing>, const Crossing&, float)>;
  [[nodiscard]] bool all(const Test& test) const;

private:
  void add(const Diamond& diamond, const DiamondShape& shape, Sides sides, std::uint64_t edges);

  const LeafPolygons& polygons_;
  int half_;
  double nextReach_ = std::numeric_limits<double>::infinity();
  std::array<Crossing, PointColumns::capacity> crossings_; // NOLINT(*-member-init): written before read
  PointColumns positions_;
};

/// The least reach at which the supports hold a leaf's hidden surface, or infinity. The result need not be
/// exact below `enough` or above `limit`.
double supportedReach(const LeafPolygons& polygons, int half, double enough, double limit);

} // namespace isodiamond
