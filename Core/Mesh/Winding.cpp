#include "Core/Mesh/Winding.h"

#include "Core/Support/DisjointSets.h"

#include <tbb/parallel_sort.h>

namespace isodiamond
{

void windByVotes(std::span<std::int32_t> triangles, std::span<const std::int32_t> votes)
{
  // The element 2 t is triangle t as it is, and 2 t + 1 its reverse. An edge is listed with the element that
  // runs along it from its lower point.
  std::vector<std::pair<std::int64_t, std::uint32_t>> edges;
  edges.reserve(triangles.size());
  for (std::size_t corner = 0; corner < triangles.size(); ++corner)
  {
    const std::int64_t from = triangles[corner];
    const std::int64_t to = triangles[corner % 3 == 2 ? corner - 2 : corner + 1];
    edges.emplace_back(std::min(from, to) << 32 | std::max(from, to), 2 * (corner / 3) + int{from > to});
  }
  tbb::parallel_sort(edges);
  DisjointSets<std::uint32_t> sets(2 * votes.size());
  for (std::size_t first = 0, end = 0; first < edges.size(); first = end)
  {
    while (end < edges.size() && edges[end].first == edges[first].first)
      ++end;
    const std::uint32_t a = edges[first].second;
    const std::uint32_t b = edges[end - 1].second;
    if (end - first == 2 && sets.find(a) != sets.find(b))
    {
      sets.unite(a, b ^ 1);
      sets.unite(a ^ 1, b);
    }
  }
  std::vector<std::int64_t> tallies(2 * votes.size());
  for (std::uint32_t triangle = 0; triangle < votes.size(); ++triangle)
    tallies[sets.find(2 * triangle)] += votes[triangle];
  for (std::uint32_t triangle = 0; triangle < votes.size(); ++triangle)
  {
    const std::uint32_t kept = sets.find(2 * triangle);
    const std::uint32_t reversed = sets.find(2 * triangle + 1);
    if (std::pair(tallies[reversed], kept) > std::pair(tallies[kept], reversed))
      std::swap(triangles[3 * std::size_t{triangle} + 1], triangles[3 * std::size_t{triangle} + 2]);
  }
}

} // namespace isodiamond
