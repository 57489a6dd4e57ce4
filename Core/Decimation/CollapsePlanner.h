// Plans collapses and flips that keep the topology, boundaries in their walls, and triangles well shaped.
#pragma once

#include "Core/Decimation/Replacement.h"
#include "Core/Decimation/VertexConstraints.h"

namespace isodiamond
{

class CollapsePlanner
{
public:
  /// In degrees. The edges of triangles with a smaller angle are worth flipping.
  static constexpr double goodAngle = 14;

  /// No collapse adds to its triangles with an angle below `leastAngle`, or makes the worst of them worse but
  /// to be rid of another.
  CollapsePlanner(const CornerMesh& mesh, const VertexConstraints& constraints, double leastAngle);

  [[nodiscard]] bool mayTouch(std::int32_t point) const
  {
    return constraints_.parts.empty() || constraints_.parts[point] != 0;
  }

  /// A bit for each spoke along which the centre may move: all within the surface or a cap, and two on a rim
  /// or a crease between caps.
  [[nodiscard]] std::uint64_t openSpokes(const Star& star) const;

  bool planCollapse(const Star& star, int spoke, Replacement& plan) const;

  /// Only if it raises the smallest angle.
  bool planFlip(std::int32_t corner, Replacement& plan) const;

  [[nodiscard]] bool isSliver(std::int32_t triangle) const
  {
    return shapeOf(mesh_.corners(triangle)) < goodShape_;
  }

private:
  /// Of some triangles.
  struct Shapes
  {
    double worst = 1;
    int poor = 0; ///< How many are below the least angle.

    void add(double shape, double least)
    {
      worst = std::min(worst, shape);
      poor += int{shape < least};
    }
  };
  [[nodiscard]] double shapeOf(const Corners& corners) const;
  [[nodiscard]] Shapes shapesBefore(const Replacement& plan) const;
  [[nodiscard]] bool addTriangle(std::int32_t number, const Corners& corners, unsigned newEdges,
                                 Replacement& plan, Shapes& shapes) const;
  [[nodiscard]] bool foldsOnto(Double3 normal, std::int32_t cornerBeyond) const;
  [[nodiscard]] bool rimMayMove(std::int32_t point, std::int32_t before, std::int32_t after) const;
  [[nodiscard]] bool keepsTopology(const Star& star, int spoke) const;

  const CornerMesh& mesh_;
  const VertexConstraints& constraints_;
  const std::uint8_t* walls_;
  double goodShape_;
  double leastShape_;
};

} // namespace isodiamond
