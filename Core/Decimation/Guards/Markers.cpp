#include "Core/Decimation/Guards/Markers.h"

#include "Core/Support/DisjointSets.h"

namespace isodiamond::decimation
{
namespace
{

/// Whether the origin is in a tetrahedron or on its faces.
bool holdsOrigin(Float3 first, Float3 second, Float3 third, Float3 fourth)
{
  const Double3 a = first.as<double>();
  const Double3 b = second.as<double>();
  const Double3 c = third.as<double>();
  const Double3 d = fourth.as<double>();
  const auto [low, high] =
      std::minmax({-dot(cross(a, b), c), dot(cross(a, b), d), dot(cross(b, c), d), dot(cross(c, a), d)});
  return (low >= 0 && high > 0) || (high <= 0 && low < 0);
}

} // namespace

Markers::Markers(const BlockMesh& mesh)
    : mesh_(mesh), marked_(mesh.vertexCount()), components_(mesh.vertexCount())
{
  DisjointSets<std::int32_t> components(mesh.vertexCount());
  for (std::int32_t triangle = 0; triangle < mesh.ownCount(); ++triangle)
    components.unite(mesh.corners(triangle));
  for (std::int32_t vertex = 0; !mesh.setting().options.sites.empty() && vertex < mesh.vertexCount();
       ++vertex)
    if (mesh.isAtJunction(vertex))
      components.unite(vertex, mesh.sibling(vertex));
  std::vector<std::uint8_t> leaves(mesh.vertexCount());
  for (std::int32_t triangle = mesh.ownCount(); triangle < mesh.triangleCount(); ++triangle)
    for (const std::int32_t vertex : mesh.corners(triangle))
      leaves[components.find(vertex)] = 1;
  for (std::int32_t vertex = 0; vertex < mesh.vertexCount(); ++vertex)
    if (const std::int32_t name = components.find(vertex); name != vertex)
      components_[vertex] = components_[name];
    else if (leaves[vertex] == 0)
    {
      vertices_.push_back(vertex);
      marked_[vertex] = 1;
      components_[vertex] = static_cast<std::int32_t>(vertices_.size());
    }
}

std::optional<Float3> Markers::sampleSweptBy(const Fan& fan, Float3 apex) const
{
  std::array<SampleGuard::Sweep, Star::largest / 2> sweeps; // NOLINT(*-member-init): written before read
  std::size_t count = 0;
  for (const Fan::Blades& blades : fan.blades())
    sweeps[count++] = {blades.from, blades.to, blades.present & ~blades.cap, blades.oldApex};
  return mesh_.setting().samples->firstHit(fan.origin(), std::span(sweeps).first(count), apex);
}

bool Markers::anySweptBy(const Fan& fan, Float3 apex) const
{
  Four reaches = spread(squared(apex));
  for (const Fan::Blades& blades : fan.blades())
    reaches = greater(reaches, greater(dot(blades.from, blades.from), dot(blades.to, blades.to)));
  const float reach = greatestOf(reaches);
  const auto isSwept = [&](std::int32_t vertex)
  {
    const Float3 point = between(fan.origin(), mesh_.position(vertex));
    const auto isIt = [&](std::int32_t other) { return mesh_.position(other) == mesh_.position(vertex); };
    const auto hasIt = [&](const Star* star)
    {
      return star != nullptr && (isIt(star->centre) ||
                                 std::any_of(star->ring.begin(), star->ring.begin() + star->spokes(), isIt));
    };
    if (squared(point) > reach || std::ranges::any_of(fan.stars(), hasIt))
      return false;
    for (const Fan::Blades& blades : fan.blades())
      for (int i = 0; i < 4; ++i)
        if (blades.present[i] != 0 && holdsOrigin(blades.oldApex - point, laneOf(blades.from, i) - point,
                                                  laneOf(blades.to, i) - point, apex - point))
          return true;
    return false;
  };
  return std::ranges::any_of(vertices_, isSwept);
}

bool Markers::areSweptBy(std::int32_t first, std::int32_t second, Int3 apex) const
{
  const auto anyTriangle = [&](const auto& test)
  {
    bool found = false;
    for (const std::int32_t vertex : {first, second})
      if (vertex >= 0)
        mesh_.forCornersAt(vertex, [&](std::int32_t corner)
                           { found = found || test(BlockMesh::triangleOf(corner)); });
    return found;
  };
  Int3 low = apex;
  Int3 high = apex;
  anyTriangle(
      [&](std::int32_t triangle)
      {
        for (const Int3 position : mesh_.positions(triangle))
        {
          low = lowest(low, position);
          high = highest(high, position);
        }
        return vertices_.empty();
      });
  const auto isSwept = [&](std::int32_t vertex)
  {
    const Int3 point = mesh_.position(vertex);
    const auto hasIt = [&](std::int32_t triangle)
    { return std::ranges::count(mesh_.positions(triangle), point) != 0; };
    const auto passes = [&](std::int32_t triangle)
    {
      const auto [a, b, c] = mesh_.positions(triangle);
      return holdsOrigin(between(point, a), between(point, b), between(point, c), between(point, apex));
    };
    return highest(low, lowest(high, point)) == point && !anyTriangle(hasIt) && anyTriangle(passes);
  };
  return std::ranges::any_of(vertices_, isSwept);
}

bool Markers::areSweptByFlip(std::int32_t triangle, std::int32_t tip) const
{
  const auto [a, b, c] = mesh_.positions(triangle);
  const std::array corners{a, b, c, mesh_.position(tip)};
  SampleGuard::Sweep sweep{spread(between(a, b)), spread(between(a, c)), {-1, 0, 0, 0}, {}};
  if (mesh_.setting().samples && mesh_.setting().samples->firstHit(a, {&sweep, 1}, between(a, corners[3])))
    return true;
  return std::ranges::any_of(vertices_,
                             [&](std::int32_t vertex)
                             {
                               const auto at = [&](int i)
                               { return between(mesh_.position(vertex), corners[i]); };
                               return std::ranges::count(corners, mesh_.position(vertex)) == 0 &&
                                      holdsOrigin(at(0), at(1), at(2), at(3));
                             });
}

void Markers::replace(std::int32_t removed, std::int32_t kept)
{
  if (!has(removed))
    return;
  *std::ranges::find(vertices_, removed) = kept;
  std::swap(marked_[removed], marked_[kept]);
}

} // namespace isodiamond::decimation
