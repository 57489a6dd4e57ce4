// A view of any triangle mesh, in arrays that someone else owns.
#pragma once

#include "Core/Mesh/Surface.h"
#include "Core/Support/Vector.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <variant>

namespace isodiamond
{

struct MeshView
{
  /// x, y, z for each point.
  std::variant<std::span<const float>, std::span<const double>> points;
  /// Three points for each triangle.
  std::span<const std::int32_t> triangles;

  [[nodiscard]] std::size_t pointCount() const
  {
    return std::visit([](auto coordinates) { return coordinates.size() / 3; }, points);
  }
  [[nodiscard]] std::size_t triangleCount() const { return triangles.size() / 3; }

  [[nodiscard]] Double3 point(std::size_t i) const
  {
    return std::visit([i](auto c) { return Double3{c[3 * i], c[3 * i + 1], c[3 * i + 2]}; }, points);
  }
  [[nodiscard]] std::array<std::int32_t, 3> indices(std::size_t triangle) const
  {
    return {triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]};
  }
  [[nodiscard]] std::array<Double3, 3> corners(std::size_t triangle) const
  {
    const auto [a, b, c] = indices(triangle);
    return {point(a), point(b), point(c)};
  }

  /// Whether a triangle names three different points that exist.
  [[nodiscard]] bool hasGoodIndices(std::size_t triangle) const
  {
    const auto [a, b, c] = indices(triangle);
    return a != b && b != c && c != a && std::min({a, b, c}) >= 0 &&
           static_cast<std::size_t>(std::max({a, b, c})) < pointCount();
  }

  /// Whether a triangle has good indices and finite points.
  [[nodiscard]] bool isUsable(std::size_t triangle) const
  {
    return hasGoodIndices(triangle) && std::ranges::all_of(corners(triangle), isFinite);
  }

  /// The relative precision of the points' type.
  [[nodiscard]] double epsilon() const
  {
    return points.index() == 0 ? std::numeric_limits<float>::epsilon()
                               : std::numeric_limits<double>::epsilon();
  }
};

inline MeshView viewOf(const Surface& surface)
{
  MeshView view;
  std::visit([&](const auto& points) { view.points = std::span(points.data(), points.size()); },
             surface.points);
  view.triangles = {surface.triangles.data(), surface.triangles.size()};
  return view;
}

/// The triangles of one isovalue, over the points of all.
inline MeshView viewOf(const Surface& surface, std::size_t part)
{
  std::size_t first = 0;
  for (std::size_t i = 0; i < part; ++i)
    first += surface.parts[i].triangles;
  MeshView view = viewOf(surface);
  view.triangles = view.triangles.subspan(3 * first, 3 * surface.parts[part].triangles);
  return view;
}

} // namespace isodiamond
