#include "Core/Decimation/CornerMesh.h"

#include "Core/Mesh/Rearrange.h"

namespace isodiamond
{

CornerMesh::CornerMesh(Surface& surface, const Space& space, Job& job)
    : points_(surface.triangles.data()), caps_(surface.caps.data()), places_(surface.pointCount()),
      twins_(twinsOf(surface.triangles, surface.pointCount(), job)), leaving_(surface.pointCount(), -1)
{
  std::visit(
      [&](const auto& points)
      {
        job.forRanges(
            pointCount(), 1 << 14,
            [&](std::int64_t begin, std::int64_t end)
            {
              for (std::int64_t i = begin; i < end; ++i)
                places_[i] = space.voxelsOfWorld({points[3 * i], points[3 * i + 1], points[3 * i + 2]});
            });
      },
      surface.points);
  for (std::int32_t corner = 0; corner < 3 * triangleCount(); ++corner)
    leaving_[points_[corner]] = corner;
}

bool CornerMesh::gather(std::int32_t point, Star& star) const
{
  star.centre = point;
  const auto walkFrom = [&](std::int32_t first)
  {
    star.triangles = 0;
    std::int32_t corner = first;
    do
    {
      if (star.triangles == Star::largest)
        return false;
      const std::int32_t arriving = previousCorner(corner);
      star.corners[star.triangles] = corner;
      star.ring[++star.triangles] = points_[arriving];
      corner = twins_[arriving];
    } while (corner >= 0 && corner != first);
    star.ring[0] = points_[nextCorner(first)];
    star.closed = corner >= 0;
    return true;
  };
  std::int32_t first = leaving_[point];
  if (!walkFrom(first))
    return false;
  if (star.closed || twins_[first] < 0)
    return true;
  while (twins_[first] >= 0)
    first = nextCorner(twins_[first]);
  return walkFrom(first);
}

void CornerMesh::glue(std::int32_t a, std::int32_t b)
{
  if (a >= 0)
    twins_[a] = b;
  if (b >= 0)
    twins_[b] = a;
}

/// Drops the triangle whose edge at this corner has shrunk to nothing.
void CornerMesh::drop(std::int32_t corner)
{
  const std::int32_t second = twins_[nextCorner(corner)];
  const std::int32_t third = twins_[previousCorner(corner)];
  glue(second, third);
  leaving_[points_[previousCorner(corner)]] = second >= 0 ? second : nextCorner(third);
  leaving_[points_[corner]] = third >= 0 ? third : nextCorner(second);
  points_[corner - corner % 3] = -1;
}

void CornerMesh::collapse(const Star& star, int spoke)
{
  for (int i = 0; i < star.triangles; ++i)
    points_[star.corners[i]] = star.ring[spoke];
  leaving_[star.centre] = -1;
  if (spoke < star.triangles)
    drop(star.corners[spoke]);
  if (spoke > 0 || star.closed)
    drop(previousCorner(star.corners[(spoke + star.triangles - 1) % star.triangles]));
}

void CornerMesh::flip(std::int32_t corner)
{
  const std::int32_t other = twins_[corner];
  const std::int32_t last = previousCorner(corner);
  const std::int32_t otherLast = previousCorner(other);
  const std::int32_t beyond = twins_[last];
  const std::int32_t otherBeyond = twins_[otherLast];
  leaving_[points_[corner]] = nextCorner(other);
  leaving_[points_[other]] = nextCorner(corner);
  points_[corner] = points_[otherLast];
  points_[other] = points_[last];
  glue(corner, otherBeyond);
  glue(other, beyond);
  glue(last, otherLast);
}

void CornerMesh::compact(Surface& surface, Job& job)
{
  std::size_t kept = 0;
  for (std::int32_t triangle = 0; triangle < triangleCount(); ++triangle)
  {
    if (!hasTriangle(triangle))
      continue;
    std::ranges::copy(corners(triangle), points_ + 3 * kept);
    if (caps_ != nullptr)
      surface.caps[kept] = caps_[triangle];
    ++kept;
  }
  Buffer<std::int32_t> triangles(3 * kept);
  std::copy_n(points_, triangles.size(), triangles.begin());
  surface.triangles = std::move(triangles);
  surface.caps.truncate(kept);
  dropUnusedPoints(surface, job);
}

} // namespace isodiamond
