#include "Core/Validation/MeshDistance.h"

#include "Core/Mesh/TriangleSearch.h"

#include <tbb/blocked_range.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <vector>

namespace isodiamond
{
namespace
{

/// The largest distance to a mesh over the points that it is given. Only a point that raises it needs its
/// exact distance: the search for any other ends at the first triangle that is near enough.
class FarthestPoint
{
public:
  FarthestPoint(const MeshView& mesh, const TriangleTree& tree) : search_(mesh, tree) {}

  void add(Double3 point) { farthest_ = std::max(farthest_, search_.nearest(point, farthest_).distance); }

  [[nodiscard]] double distance() const { return farthest_; }

private:
  TriangleSearch search_;
  double farthest_ = 0;
};

enum class Probes
{
  Vertices,
  VerticesMidpointsAndCentres
};

std::vector<std::uint8_t> usedPoints(const MeshView& mesh)
{
  std::vector<std::uint8_t> used(mesh.pointCount());
  for (std::size_t t = 0; t < mesh.triangleCount(); ++t)
    if (mesh.isUsable(t))
      for (const std::int32_t point : mesh.indices(t))
        used[point] = 1;
  return used;
}

double largestDistance(const MeshView& from, Probes probes, const MeshView& to)
{
  const TriangleTree tree(to);
  tbb::enumerable_thread_specific<FarthestPoint> searches(FarthestPoint(to, tree));
  const auto forEach = [&](std::size_t count, auto probe)
  {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count),
                      [&](const auto& range)
                      {
                        FarthestPoint& search = searches.local();
                        for (std::size_t i = range.begin(); i < range.end(); ++i)
                          probe(search, i);
                      });
  };

  if (probes == Probes::VerticesMidpointsAndCentres)
    forEach(from.triangleCount(),
            [&](FarthestPoint& search, std::size_t triangle)
            {
              if (!from.isUsable(triangle))
                return;
              const auto [a, b, c] = from.corners(triangle);
              for (const Double3 point : {(a + b + c) / 3, (a + b) / 2, (b + c) / 2, (c + a) / 2})
                search.add(point);
            });
  const std::vector<std::uint8_t> used = usedPoints(from);
  forEach(used.size(),
          [&](FarthestPoint& search, std::size_t point)
          {
            if (used[point] != 0)
              search.add(from.point(point));
          });

  double largest = 0;
  for (const FarthestPoint& search : searches)
    largest = std::max(largest, search.distance());
  return largest;
}

} // namespace

MeshDistance measureDistance(const MeshView& mesh, const MeshView& reference)
{
  return {.fromReference = largestDistance(reference, Probes::Vertices, mesh),
          .toReference = largestDistance(mesh, Probes::VerticesMidpointsAndCentres, reference)};
}

} // namespace isodiamond
