#pragma once

#include "Testing/Support/Mesh.h"

#include <initializer_list>
#include <numbers>

// Meshes whose properties are known without running the code under test.

namespace isodiamond
{

inline Mesh meshOf(std::initializer_list<Double3> points, std::initializer_list<std::int32_t> triangles)
{
  Mesh mesh{{}, triangles};
  for (const Double3 point : points)
    mesh.addPoint(point);
  return mesh;
}

/// Outward, with its points on the axes at distance 1.
inline Mesh octahedron()
{
  return meshOf({{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}},
                {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5});
}

/// `count` by `count` quadrilaterals over `place(u, v)`, with u and v in [0, 1]. Wrapped, the ends are
/// joined.
template <class Place>
Mesh patch(std::int32_t count, bool wrapped, Place place)
{
  Mesh mesh;
  const std::int32_t side = wrapped ? count : count + 1;
  for (std::int32_t j = 0; j < side; ++j)
    for (std::int32_t i = 0; i < side; ++i)
      mesh.addPoint(place(static_cast<double>(i) / count, static_cast<double>(j) / count));
  const auto at = [&](std::int32_t i, std::int32_t j) { return i % side + side * (j % side); };
  for (std::int32_t j = 0; j < count; ++j)
    for (std::int32_t i = 0; i < count; ++i)
    {
      mesh.addTriangle(at(i, j), at(i + 1, j), at(i + 1, j + 1));
      mesh.addTriangle(at(i, j), at(i + 1, j + 1), at(i, j + 1));
    }
  return mesh;
}

/// The parallelogram from `corner` along `u` and `v`.
inline Mesh sheet(Double3 corner, Double3 u, Double3 v, std::int32_t count = 1)
{
  return patch(count, false, [&](double s, double t) { return corner + u * s + v * t; });
}

/// Outward, around the z axis.
inline Mesh torus(double ring, double tube, std::int32_t count)
{
  return patch(
      count, true,
      [&](double u, double v)
      {
        constexpr double turn = 2 * std::numbers::pi;
        const double radius = ring + tube * std::cos(turn * v);
        return Double3{radius * std::cos(turn * u), radius * std::sin(turn * u), tube * std::sin(turn * v)};
      });
}

inline Mesh moved(Mesh mesh, Double3 offset)
{
  for (std::size_t i = 0; i < mesh.points.size(); ++i)
    mesh.points[i] += offset[static_cast<int>(i % 3)];
  return mesh;
}

/// Both in one mesh, with no point shared.
inline Mesh joined(Mesh first, const Mesh& second)
{
  const auto offset = static_cast<std::int32_t>(first.points.size() / 3);
  first.points.insert(first.points.end(), second.points.begin(), second.points.end());
  for (const std::int32_t point : second.triangles)
    first.triangles.push_back(point + offset);
  return first;
}

} // namespace isodiamond
