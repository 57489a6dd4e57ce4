#include "Testing/Core/Oracles/ArrayPromise.h"

#include "Testing/Support/DenseDistance.h"

namespace isodiamond
{

std::int64_t countUnmatchedValues(const MeshWithValues& light, const MeshWithValues& full, double reach,
                                  const std::vector<double>& allowed)
{
  const NearbyTriangles triangles(light.mesh);
  std::int64_t unmatched = 0;
  for (std::size_t vertex = 0; vertex < full.mesh.pointCount(); ++vertex)
  {
    const Double3 point = full.mesh.point(vertex);
    const auto matchesIn = [&](std::size_t triangle)
    {
      const auto corners = light.mesh.corners(triangle);
      const auto matchesAt = [&](Double3 weights)
      {
        if (length(corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z - point) > reach)
          return false;
        for (std::size_t number = 0; number < allowed.size(); ++number)
        {
          double shown = 0;
          for (int i = 0; i < 3; ++i)
            shown += weights[i] == 0 ? 0 : weights[i] * light.values[light.mesh.indices(triangle)[i]][number];
          const double value = full.values[vertex][number];
          if (std::isfinite(value) != std::isfinite(shown) || std::abs(shown - value) > allowed[number])
            return false;
        }
        return true;
      };
      // The nearest point, the nearest on each side, and then the ways from there to a grid of points.
      const Double3 nearest = NearbyTriangles::nearestWeights(point, corners);
      bool matches = matchesAt(nearest);
      for (int side = 0; side < 3 && !matches; ++side)
      {
        const Double3 along =
            NearbyTriangles::nearestWeights(point, {corners[side], corners[(side + 1) % 3], corners[side]});
        Double3 weights{};
        weights[(side + 1) % 3] = along.y;
        weights[side] = 1 - along.y;
        matches = matchesAt(weights);
      }
      for (double share = 1; share > 1e-3 && !matches; share /= 2)
        forEachSample({Double3{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 8,
                      [&](Double3 weights)
                      { matches = matches || matchesAt(nearest + (weights - nearest) * share); });
      return matches;
    };
    unmatched += int{!triangles.any(point, reach, matchesIn)};
  }
  return unmatched;
}

} // namespace isodiamond
