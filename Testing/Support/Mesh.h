#pragma once

#include "Core/Mesh/MeshView.h"

#include <cstdint>
#include <vector>

namespace isodiamond
{

/// A triangle mesh that a test owns.
struct Mesh
{
  std::vector<double> points;
  std::vector<std::int32_t> triangles;

  std::int32_t addPoint(Double3 point)
  {
    points.insert(points.end(), {point.x, point.y, point.z});
    return static_cast<std::int32_t>(points.size() / 3 - 1);
  }
  void addTriangle(std::int32_t a, std::int32_t b, std::int32_t c)
  {
    triangles.insert(triangles.end(), {a, b, c});
  }

  [[nodiscard]] MeshView view() const { return {std::span<const double>(points), triangles}; }
};

/// How many points of `mesh` have no point of `other` within `slack`.
std::int64_t countUnmatchedPoints(const MeshView& mesh, const MeshView& other, double slack);

} // namespace isodiamond
