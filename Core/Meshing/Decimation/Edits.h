#pragma once

#include "Core/Meshing/Decimation/Replacement.h"

namespace isodiamond
{

/// Plans the edits that keep a mesh's topology, its rims in their walls, and its triangles unfolded and well
/// shaped.
class Edits
{
public:
  /// `walls` has for each point a bit for each wall of the box that it lies in. No edit makes the smallest
  /// angle among its triangles smaller, unless that stays above `goodAngle`, in degrees.
  Edits(const CornerMesh& mesh, std::span<const std::uint8_t> walls, double goodAngle);

  /// A bit for each spoke along which the centre may move: all within the surface or a cap, and two on a rim
  /// or a crease between caps.
  [[nodiscard]] std::uint64_t openSpokes(const Star& star) const;

  bool planCollapse(const Star& star, int spoke, Replacement& plan) const;

  /// Only if it raises the smallest angle.
  bool planFlip(std::int32_t corner, Replacement& plan) const;

  /// The corner that starts the longest edge of a triangle that is not well shaped, or -1.
  [[nodiscard]] std::int32_t edgeToFlip(std::int32_t triangle) const;

private:
  [[nodiscard]] double shapeOf(const Corners& corners) const;
  [[nodiscard]] double worstShapeBefore(const Replacement& plan) const;
  [[nodiscard]] bool addTriangle(std::int32_t number, const Corners& corners, unsigned newEdges,
                                 Replacement& plan, double& worst) const;
  [[nodiscard]] bool foldsOnto(Double3 normal, std::int32_t cornerBeyond) const;
  [[nodiscard]] bool keepsTopology(const Star& star, int spoke) const;

  const CornerMesh& mesh_;
  std::span<const std::uint8_t> walls_;
  double goodShape_;
};

} // namespace isodiamond
