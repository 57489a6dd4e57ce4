#include "Testing/Core/Oracles/FinishChecks.h"

#include "Testing/Core/Oracles/Queries.h"

#include <numbers>
#include <tuple>

namespace isodiamond
{
namespace
{

Double3 sampleAt(std::int64_t index, const ReferenceField& field)
{
  const auto size = (field.last() + Int3{1, 1, 1}).as<std::int64_t>();
  return Vector<std::int64_t>{index % size.x, index / size.x % size.y, index / size.x / size.y}.as<double>();
}

/// Exact on each axis that the stencil does not span.
Double3 indexOf(const Stencil& stencil, const ReferenceField& field)
{
  const Double3 from = sampleAt(stencil.from, field);
  return from + (sampleAt(stencil.to, field) - from) * stencil.weight;
}

using StencilKey = std::tuple<std::int64_t, std::int64_t, double>;

StencilKey placeOf(const Surface& surface, std::size_t point)
{
  const Stencil& stencil = surface.stencils[point];
  return {stencil.from, stencil.to, stencil.weight};
}

/// How far an index is from the first sample along each axis. Triangles are flat in these coordinates, which
/// they are not in the indices of uneven axes.
Double3 distancesOf(Double3 index, const ReferenceField& field)
{
  const auto along = [&](Double3 point) { return length(field.toWorld(point) - field.toWorld({})); };
  return {along({index.x, 0, 0}), along({0, index.y, 0}), along({0, 0, index.z})};
}

/// The distances of the samples on each axis.
using Planes = std::array<std::vector<double>, 3>;

Planes planesOf(const ReferenceField& field)
{
  Planes planes;
  for (int axis = 0; axis < 3; ++axis)
    for (Double3 index{}; index[axis] <= field.last()[axis]; ++index[axis])
      planes[axis].push_back(distancesOf(index, field)[axis]);
  return planes;
}

bool isInWall(const std::array<Double3, 3>& indices, const Planes& planes, const ReferenceField& field)
{
  const auto isFlat = [&](int axis) {
    return std::ranges::all_of(indices, [&](Double3 p) { return p[axis] == std::floor(indices[0][axis]); });
  };
  int axis = 0;
  while (axis < 3 && !isFlat(axis))
    ++axis;
  if (axis == 3)
    return false;
  const Double3 a = distancesOf(indices[0], field);
  const Double3 ab = distancesOf(indices[1], field) - a;
  const Double3 ac = distancesOf(indices[2], field) - a;
  const double facing = cross(ab, ac)[axis] * (field.isMirrored() ? -1 : 1);
  // Irrational offsets keep the probes off the lines of the grid.
  constexpr int steps = 6;
  for (int i = 0; i < steps; ++i)
    for (int j = 0; i + j < steps; ++j)
    {
      const Double3 probe =
          a + ab * ((i + std::numbers::inv_pi) / steps) + ac * ((j + std::numbers::log10e) / steps);
      Int3 upper{};
      for (int k = 0; k < 3; ++k)
        upper[k] =
            static_cast<std::int32_t>(std::ranges::upper_bound(planes[k], probe[k]) - planes[k].begin()) - 1;
      Int3 lower = upper;
      --lower[axis];
      if (field.hasCell(lower) != (facing > 0) || field.hasCell(upper) != (facing < 0))
        return false;
    }
  return true;
}

/// Of a point from its stencil's place, or from one that the margin at a pinch allows.
double distanceFromStencil(Double3 point, const Stencil& stencil, const ReferenceField& field)
{
  const Double3 index = indexOf(stencil, field);
  double least = length(field.toWorld(index) - point);
  const bool pinched = field.isPinchedAt(sampleAt(stencil.from, field).as<std::int32_t>());
  for (int way = 0; pinched && way < 27; ++way)
  {
    const Double3 moved = index + Int3{way % 3 - 1, way / 3 % 3 - 1, way / 9 - 1}.as<double>() / 2048;
    if (lowest(highest(moved, Double3{}), field.last().as<double>()) == moved)
      least = std::min(least, length(field.toWorld(moved) - point));
  }
  return least;
}

struct Fold
{
  std::pair<StencilKey, StencilKey> edge;
  double degrees;
};

std::vector<Fold> foldsOver(double degrees, const Surface& surface)
{
  std::vector<std::tuple<std::int32_t, std::int32_t, std::size_t>> edges;
  std::vector<Double3> normals;
  for (std::size_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
  {
    const std::array<std::int32_t, 3> points = viewOf(surface).indices(triangle);
    const auto at = [&](int i) { return viewOf(surface).point(points[i]); };
    const Double3 normal = cross(at(1) - at(0), at(2) - at(0));
    normals.push_back(normal / length(normal));
    for (int i = 0; i < 3 && (surface.caps.empty() || surface.caps[triangle] == 0); ++i)
      edges.emplace_back(std::min(points[i], points[(i + 1) % 3]), std::max(points[i], points[(i + 1) % 3]),
                         triangle);
  }
  std::ranges::sort(edges);
  std::vector<Fold> folds;
  for (std::size_t i = 1; i < edges.size(); ++i)
  {
    const auto [from, to, triangle] = edges[i];
    const auto [otherFrom, otherTo, other] = edges[i - 1];
    if (from != otherFrom || to != otherTo)
      continue;
    const double cosine = std::clamp(dot(normals[triangle], normals[other]), -1.0, 1.0);
    if (const double angle = std::acos(cosine) * 180 / std::numbers::pi; angle > degrees)
      folds.push_back({std::minmax({placeOf(surface, from), placeOf(surface, to)}), angle});
  }
  return folds;
}

} // namespace

void expectStencilsAtPoints(const Surface& surface, const ReferenceField& field, double slack)
{
  for (std::size_t point = 0; point < surface.pointCount(); ++point)
  {
    const Stencil& stencil = surface.stencils[point];
    const Double3 step = sampleAt(stencil.to, field) - sampleAt(stencil.from, field);
    ASSERT_LE(dot(step, step), 3) << "at point " << point;
    ASSERT_TRUE(stencil.weight >= 0 && stencil.weight <= 1) << "at point " << point;
    ASSERT_LE(distanceFromStencil(viewOf(surface).point(point), stencil, field), slack)
        << "at point " << point;
  }
}

Surface withPinchesClosed(Surface surface, const ReferenceField& field)
{
  for (std::size_t point = 0; point < surface.pointCount(); ++point)
    if (const Stencil& stencil = surface.stencils[point];
        field.isPinchedAt(sampleAt(stencil.from, field).as<std::int32_t>()))
      std::visit(
          [&]<class Real>(Buffer<Real>& points)
          {
            for (int axis = 0; axis < 3; ++axis)
              points[3 * point + axis] = static_cast<Real>(field.toWorld(indexOf(stencil, field))[axis]);
          },
          surface.points);
  return surface;
}

void expectCapsInWalls(const Surface& surface, const ReferenceField& field)
{
  const Planes planes = planesOf(field);
  for (std::size_t triangle = 0; triangle < surface.caps.size(); ++triangle)
  {
    const std::array<std::int32_t, 3> points = viewOf(surface).indices(triangle);
    const auto at = [&](int i) { return indexOf(surface.stencils[points[i]], field); };
    ASSERT_LE(surface.caps[triangle], 1);
    ASSERT_TRUE(surface.caps[triangle] == 0 || isInWall({at(0), at(1), at(2)}, planes, field))
        << "cap triangle " << triangle;
  }
}

void expectPointsFrom(const Surface& surface, const Surface& before)
{
  std::vector<StencilKey> records(before.pointCount());
  for (std::size_t point = 0; point < records.size(); ++point)
    records[point] = placeOf(before, point);
  std::ranges::sort(records);
  // The caps' own points are left out: those of `before` have been thinned too.
  for (std::size_t corner = 0; corner < surface.triangles.size(); ++corner)
    if (surface.caps.empty() || surface.caps[corner / 3] == 0)
    {
      ASSERT_TRUE(std::ranges::binary_search(records, placeOf(surface, surface.triangles[corner])))
          << "at point " << surface.triangles[corner];
    }
}

void expectNoNewFold(const Surface& surface, const Surface& before)
{
  // Core tests the points before they are rounded.
  constexpr double rounding = 0.2;
  const std::vector<Fold> old = foldsOver(170, before);
  for (const Fold& fold : foldsOver(170 + rounding, surface))
  {
    const auto isSame = [&](const Fold& other)
    { return other.edge == fold.edge && other.degrees + rounding >= fold.degrees; };
    ASSERT_TRUE(std::ranges::any_of(old, isSame))
        << "a fold of " << fold.degrees << " degrees at " << ::testing::PrintToString(fold.edge);
  }
}

} // namespace isodiamond
