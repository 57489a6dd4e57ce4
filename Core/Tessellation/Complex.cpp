#include "Core/Tessellation/Complex.h"

#include "Core/Support/Bits.h"
#include "Core/Support/DisjointSets.h"

#include <utility>

namespace isodiamond::tessellation
{
namespace
{

constexpr std::int64_t keyOf(Point from, Point to)
{
  return std::int64_t{from + 1} << 32 | (to + 1);
}

Facet sorted(Facet facet)
{
  const auto [low, high] = std::minmax({facet[0], facet[1], facet[2]});
  return {low, facet[0] ^ facet[1] ^ facet[2] ^ low ^ high, high};
}

/// Each edge of each face, with the face's number, in order.
std::vector<std::pair<std::int64_t, std::size_t>> edgesOf(std::span<const Facet> facets)
{
  std::vector<std::pair<std::int64_t, std::size_t>> edges;
  edges.reserve(3 * facets.size());
  for (std::size_t i = 0; i < facets.size(); ++i)
    for (int corner = 0; corner < 3; ++corner)
      edges.emplace_back(keyOf(facets[i][corner], facets[i][(corner + 1) % 3]), i);
  std::ranges::sort(edges);
  return edges;
}

/// The cone from `apex` over the boundary edges of `facets`.
std::vector<Facet> coneOver(std::span<const Facet> facets, Point apex)
{
  const auto edges = edgesOf(facets);
  std::vector<Facet> cone;
  for (const Facet& facet : facets)
    for (int corner = 0; corner < 3; ++corner)
      if (const Point from = facet[corner], to = facet[(corner + 1) % 3]; !std::ranges::binary_search(
              edges, keyOf(to, from), {}, &std::pair<std::int64_t, std::size_t>::first))
        cone.push_back({to, from, apex});
  return cone;
}

} // namespace

bool isSphereOrDisc(std::vector<Facet> link)
{
  std::ranges::copy(coneOver(link, outside), std::back_inserter(link));
  const auto edges = edgesOf(link);
  DisjointSets<std::size_t> sets(link.size());
  std::size_t points = 0;
  std::size_t components = link.size();
  for (std::size_t i = 0; i < edges.size(); ++i)
  {
    const auto [key, facet] = edges[i];
    const std::int64_t reverse = (key & 0xffffffff) << 32 | key >> 32;
    const auto twin = std::ranges::lower_bound(edges, std::pair{reverse, std::size_t{0}});
    if ((i > 0 && edges[i - 1].first == key) || twin == edges.end() || twin->first != reverse)
      return false;
    points += int{i == 0 || edges[i - 1].first >> 32 != key >> 32};
    components -= int{sets.unite(facet, twin->second)};
  }
  return components == 1 && 2 * points == link.size() + 4;
}

Complex::Complex(std::size_t points, std::vector<Cell> cells) : cells_(std::move(cells)), stars_(points)
{
  std::vector<std::int32_t> counts(points + 1);
  for (const Cell& cell : cells_)
    for (const Point point : cell)
      ++counts[point + 1];
  for (std::size_t point = 0; point < points; ++point)
    stars_[point].reserve(counts[point + 1]);
  for (std::size_t number = 0; number < cells_.size(); ++number)
    for (const Point point : cells_[number])
      if (point != outside)
        stars_[point].push_back(static_cast<std::int32_t>(number));
}

void Complex::neighborsOf(Point point, std::vector<Point>& neighbors) const
{
  // Each comes up several times. This catches nearly all the repeats, without a branch.
  std::array<Point, 64> seen; // NOLINT(*-member-init): filled next
  seen.fill(point);
  neighbors.resize(4 * stars_[point].size());
  std::size_t count = 0;
  for (const std::int32_t cell : stars_[point])
    for (const Point other : cells_[cell])
    {
      neighbors[count] = other;
      count +=
          int{std::exchange(seen[(static_cast<std::uint32_t>(other) * 0x9e3779b9) >> 26], other) != other} &
          int{other != point};
    }
  neighbors.resize(count);
  std::ranges::sort(neighbors);
  neighbors.erase(std::ranges::unique(neighbors).begin(), neighbors.end());
}

bool Complex::canCollapse(Point point, Point onto) const
{
  // The points around the edge are the only ones that both ends may have in common, and then only with the
  // edges between them that go around it.
  std::array<Point, largestStar> ring;             // NOLINT(*-member-init): written before read
  std::array<std::int64_t, largestStar> ringEdges; // NOLINT(*-member-init): written before read
  std::size_t shared = 0;
  for (const std::int32_t cell : stars_[point])
    if (has(cells_[cell], onto))
    {
      if (shared == largestStar)
        return false;
      Facet facet = facetOpposite(cells_[cell], point);
      std::ranges::rotate(facet, std::ranges::find(facet, onto));
      ring[shared] = facet[1];
      ringEdges[shared++] = keyOf(std::min(facet[1], facet[2]), std::max(facet[1], facet[2]));
    }
  if (shared == stars_[point].size() || stars_[point].size() + stars_[onto].size() - 2 * shared > largestStar)
    return false;

  std::array<Facet, largestStar> own;        // NOLINT(*-member-init): written before read
  std::array<Point, 3 * largestStar> beyond; // NOLINT(*-member-init): written before read
  std::size_t facets = 0;
  std::size_t points = 0;
  const auto onRing = [&](Point other) { return has(std::span(ring).first(shared), other); };
  for (const std::int32_t cell : stars_[point])
    if (!has(cells_[cell], onto))
      for (const Point other : own[facets++] = sorted(facetOpposite(cells_[cell], point)))
        if (!onRing(other) && !has(std::span(beyond).first(points), other))
          beyond[points++] = other;
  for (const std::int32_t cell : stars_[onto])
  {
    if (has(cells_[cell], point))
      continue;
    const Facet facet = sorted(facetOpposite(cells_[cell], onto));
    if (std::ranges::any_of(facet, [&](Point other) { return has(std::span(beyond).first(points), other); }))
      return false;
    for (const auto& [a, b] : {std::pair{facet[0], facet[1]}, {facet[0], facet[2]}, {facet[1], facet[2]}})
      if (onRing(a) && onRing(b) &&
          std::find(ringEdges.begin(), ringEdges.begin() + shared, keyOf(a, b)) ==
              ringEdges.begin() + shared &&
          std::any_of(own.begin(), own.begin() + facets,
                      [&, a = a, b = b](const Facet& mine) { return has(mine, a) && has(mine, b); }))
        return false;
    if (std::find(own.begin(), own.begin() + facets, facet) != own.begin() + facets)
      return false;
  }
  return true;
}

std::uint64_t Complex::collapse(Point point, Point onto)
{
  const std::vector<std::int32_t> star = std::exchange(stars_[point], {});
  for (const std::int32_t number : star)
  {
    Cell& cell = cells_[number];
    if (!has(cell, onto))
    {
      *std::ranges::find(cell, point) = onto;
      stars_[onto].push_back(number);
      continue;
    }
    for (const Point other : cell)
      if (other != outside)
        std::erase(stars_[other], number);
    cell.fill(outside);
  }
  sortStar(onto);
  std::uint64_t moved = 0;
  for (std::size_t i = 0; i < stars_[onto].size(); ++i)
    moved |= std::uint64_t{has(star, stars_[onto][i])} << i;
  return moved;
}

bool Complex::split(Point point, Point onto, std::uint64_t moved, std::int64_t& room)
{
  sortStar(onto);
  std::vector<std::int32_t>& star = stars_[onto];
  std::vector<Facet> facets;
  facets.reserve(std::popcount(moved));
  forEachBit(moved, [&](int i) { facets.push_back(facetOpposite(cells_[star[i]], onto)); });
  const std::vector<Facet> cone = coneOver(facets, onto);
  const std::int64_t gain =
      std::ranges::count_if(cone, [](const Facet& facet) { return !has(facet, outside); });
  if (gain > room)
    return false;
  room -= gain;
  stars_[point].reserve(facets.size() + cone.size());
  forEachBit(moved,
             [&](int i)
             {
               *std::ranges::find(cells_[star[i]], onto) = point;
               stars_[point].push_back(std::exchange(star[i], -1));
             });
  std::erase(star, -1);
  for (const Facet& facet : cone)
    add({point, facet[0], facet[1], facet[2]});
  return true;
}

void Complex::sortStar(Point point)
{
  std::vector<std::int32_t>& star = stars_[point];
  std::vector<std::pair<Facet, std::int32_t>> keys(star.size());
  std::ranges::transform(star, keys.begin(),
                         [&](std::int32_t cell) {
                           return std::pair{sorted(facetOpposite(cells_[cell], point)), cell};
                         });
  std::ranges::sort(keys);
  std::ranges::transform(keys, star.begin(), [](const auto& key) { return key.second; });
}

void Complex::add(const Cell& cell)
{
  for (const Point point : cell)
    if (point != outside)
      stars_[point].push_back(static_cast<std::int32_t>(cells_.size()));
  cells_.push_back(cell);
}

} // namespace isodiamond::tessellation
