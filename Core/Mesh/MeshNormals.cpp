#include "Core/Mesh/MeshNormals.h"

#include <cstring>
#include <numeric>
#include <optional>

namespace isodiamond
{
namespace
{

template <class Real>
Float3 normalOf(const std::int32_t* corners, const Real* points, Real toVoxels, const Float3* across)
{
  const auto side = [&](int i)
  {
    const Real* from = points + std::ptrdiff_t{3} * corners[0];
    const Real* to = points + std::ptrdiff_t{3} * corners[i];
    return (Vector<Real>{to[0] - from[0], to[1] - from[1], to[2] - from[2]} * toVoxels).template as<float>();
  };
  return cross(side(1), across != nullptr ? *across : side(2));
}

Double3 unitOf(Double3 vector)
{
  const double size = length(vector);
  return std::isnormal(size) ? vector / size : Double3{};
}

/// A direction near a start that faces the same way as all of some unit normals, if there is one.
std::optional<Double3> facingAll(Double3 start, std::span<const Double3> normals)
{
  // The cosine that is enough, where the normals allow it, and the most steps.
  constexpr double margin = 0.1;
  constexpr int steps = 200;
  const auto worstFor = [&](Double3 way)
  { return std::ranges::min(normals, {}, [&](Double3 normal) { return dot(normal, way); }); };
  // Gilbert's algorithm (1966) nears the shortest vector in the normals' hull, which faces them best.
  Double3 best = start;
  double cosine = dot(worstFor(start), start);
  Double3 point = start;
  for (int step = 0; step < steps && cosine < margin; ++step)
  {
    const Double3 away = worstFor(point) - point;
    point = point + away * std::clamp(-dot(point, away) / dot(away, away), 0.0, step < 8 ? 0.2 : 1.0);
    const Double3 way = unitOf(point);
    if (const double worst = dot(worstFor(way), way); worst > cosine)
    {
      best = way;
      cosine = worst;
    }
  }
  return cosine > 0 ? std::optional(best) : std::nullopt;
}

/// For a vertex whose triangles have these normals, which are as long as their areas. It changes the list.
Double3 normalAmong(std::span<Double3> normals)
{
  // Beyond so many triangles, the search for those that can be faced together takes too long.
  constexpr std::size_t mostSearched = 32;
  std::ranges::stable_sort(normals, {}, [](Double3 normal) { return -dot(normal, normal); });
  const Double3 mean = unitOf(std::accumulate(normals.begin(), normals.end(), Double3{}));
  std::ranges::transform(normals, normals.begin(), unitOf);
  if (const std::optional<Double3> way = facingAll(mean, normals); way || normals.size() > mostSearched)
    return way.value_or(mean);
  // No direction faces them all, so the larger triangles come first.
  Double3 best = mean;
  std::size_t faced = 0;
  for (const Double3 normal : normals)
  {
    normals[faced] = normal;
    if (const std::optional<Double3> way = facingAll(mean, normals.first(faced + 1)))
    {
      best = *way;
      ++faced;
    }
  }
  return best;
}

} // namespace

std::vector<Double3> normalsOfCoarseMesh(const MeshView& mesh, std::span<const std::uint8_t> caps)
{
  const auto counts = [&](std::size_t triangle) { return caps.empty() || caps[triangle] == 0; };
  std::vector<std::size_t> ends(mesh.pointCount() + 1);
  for (std::size_t corner = 0; corner < mesh.triangles.size(); ++corner)
    ends[mesh.triangles[corner] + 1] += counts(corner / 3) ? 1 : 0;
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Double3> around(ends.back());
  std::vector<Double3> normals(mesh.pointCount());
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    if (counts(triangle))
      for (const std::int32_t point : mesh.indices(triangle))
        around[ends[point]++] = areaNormalOf(mesh, triangle);
  for (std::size_t point = 0, first = 0; point < normals.size(); first = ends[point++])
    if (first < ends[point])
      normals[point] = normalAmong(std::span(around).subspan(first, ends[point] - first));
  return normals;
}

void takeNormalsOfCoarseMesh(Surface& surface, double side)
{
  const std::vector<Double3> normals = normalsOfCoarseMesh(viewOf(surface), surface.caps);
  for (std::size_t point = 0; point < normals.size(); ++point)
    for (int axis = 0; axis < 3 && normals[point] != Double3{}; ++axis)
      surface.normals[3 * point + axis] = static_cast<float>(side * normals[point][axis]);
}

void takeNormalsFromMesh(Surface& surface, const Domain& domain, const Space& space, Job& job)
{
  const auto triangles = static_cast<std::int64_t>(surface.triangleCount());
  const Float3 across = space.voxels({0, 0, 1}).as<float>();
  const int corners = domain.is2D() ? 2 : 3;
  Buffer<Float3> sums(surface.pointCount(), Float3{});
  const auto add = [&]<class Real>(const Buffer<Real>& points)
  {
    const auto toVoxels = static_cast<Real>(1 / space.voxel());
    for (std::int64_t i = 0; i < triangles; ++i)
    {
      if (!surface.caps.empty() && surface.caps[i] != 0)
        continue;
      const std::int32_t* triangle = &surface.triangles[3 * i];
      const Float3 normal = normalOf(triangle, points.data(), toVoxels, domain.is2D() ? &across : nullptr);
      for (int corner = 0; corner < corners; ++corner)
        sums[triangle[corner]] = sums[triangle[corner]] + normal;
    }
  };
  // On one thread, so that the sums are added in one order.
  std::visit(add, surface.points);

  const float way = space.mirrored() ? -1 : 1;
  job.forRanges(std::ssize(sums), 1 << 14,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                    if (const float squared = dot(sums[i], sums[i]); std::isnormal(squared))
                    {
                      const Float3 normal = sums[i] * (way / std::sqrt(squared));
                      std::memcpy(&surface.normals[3 * i], &normal, sizeof normal);
                    }
                });
}

} // namespace isodiamond
