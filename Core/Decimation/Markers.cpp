#include "Core/Decimation/Markers.h"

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

bool Markers::anySweptBy(const Fan& fan, Float3 apex) const
{
  Four reaches = spread(squared(apex));
  for (const Fan::Blades& blades : fan.blades())
    reaches = greater(reaches, greater(dot(blades.from, blades.from), dot(blades.to, blades.to)));
  const float reach = -leastOf(-reaches);
  const auto isSwept = [&](std::int32_t vertex)
  {
    const Float3 point = between(fan.origin(), mesh_.position(vertex));
    const auto hasIt = [&](const Star* star)
    {
      return star != nullptr &&
             (star->centre == vertex ||
              std::count(star->ring.begin(), star->ring.begin() + star->spokes(), vertex) != 0);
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
    { return std::ranges::count(mesh_.corners(triangle), vertex) != 0; };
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
  const Corners corners = mesh_.corners(triangle);
  return std::ranges::any_of(vertices_,
                             [&](std::int32_t vertex)
                             {
                               const auto at = [&](std::int32_t other)
                               { return between(mesh_.position(vertex), mesh_.position(other)); };
                               return vertex != tip && std::ranges::count(corners, vertex) == 0 &&
                                      holdsOrigin(at(corners[0]), at(corners[1]), at(corners[2]), at(tip));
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
