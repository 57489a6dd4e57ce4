#pragma once

#include "Core/Meshing/Decimation/Replacement.h"
#include "Core/Patch/Source.h"

namespace isodiamond
{

/// Plans the edits that keep a mesh's topology, its rims in their walls, and its triangles unfolded and well
/// shaped.
class Edits
{
public:
  /// In degrees. The edges of triangles with a smaller angle are worth flipping.
  static constexpr double goodAngle = 12;

  /// No collapse makes the smallest angle among its triangles smaller, unless that stays above `leastAngle`.
  Edits(const CornerMesh& mesh, std::span<const Stencil> stencils, const Source& source, double leastAngle,
        Job& job);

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
  [[nodiscard]] bool rimMayMove(std::int32_t point, std::int32_t before, std::int32_t after) const;
  [[nodiscard]] bool keepsTopology(const Star& star, int spoke) const;

  const CornerMesh& mesh_;
  const Source& source_;
  Buffer<std::uint8_t> walls_; ///< For each point, a bit for each wall of the box that it lies in.
  double goodShape_;
  double leastShape_;
};

} // namespace isodiamond
