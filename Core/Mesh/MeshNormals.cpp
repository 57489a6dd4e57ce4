#include "Core/Mesh/MeshNormals.h"

#include <cstring>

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

} // namespace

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
