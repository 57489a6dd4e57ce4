#include "Core/Smoothing/SmoothSurface.h"

#include "Core/Mesh/MeshNormals.h"
#include "Core/Meshing/VertexWriter.h"
#include "Core/Smoothing/Smooth.h"

namespace isodiamond
{
namespace
{

void pin(CrossingNet::Node& node)
{
  node.low = node.high = node.weight;
}

CrossingNet::Node nodeOf(const Stencil& stencil, const Domain& domain, const Space& space)
{
  const Int3 from = domain.held.at(stencil.from);
  const Int3 to = domain.held.at(stencil.to);
  const int axis = from.z != to.z ? 2 : int{from.y != to.y};
  const auto weight = static_cast<float>(stencil.from < stencil.to ? stencil.weight : 1 - stencil.weight);
  const float margin = smoothingMarginOf(space, lowest(from, to), axis);
  CrossingNet::Node node{lowest(from, to), axis, weight, std::min(margin, weight),
                         std::max(1 - margin, weight)};
  // A cap also has points at samples.
  if (from == to || (domain.seams() & domain.own.facesAt(from) & domain.own.facesAt(to)) != 0)
    pin(node);
  return node;
}

/// Two surfaces that pass through one cell could come to cross there.
void pinInSharedCells(CrossingNet& net, const Surface& surface, const Window& held)
{
  std::vector<bool> crossed(held.count());
  std::vector<bool> shared(held.count());
  const auto forCellsOf = [&](std::span<CrossingNet::Node> nodes, const auto& visit)
  {
    for (CrossingNet::Node& node : nodes)
      for (int corner = 0; corner < 8; ++corner)
        if (const Int3 cell = node.sample - cornerOf(corner);
            (corner >> node.axis & 1) == 0 && held.contains(cell))
          visit(node, held.index(cell));
  };
  std::span<CrossingNet::Node> rest = net.nodes;
  for (const Surface::Part& part : surface.parts)
  {
    forCellsOf(rest.first(part.points),
               [&](CrossingNet::Node&, std::int64_t cell) { shared[cell] = crossed[cell]; });
    forCellsOf(rest.first(part.points), [&](CrossingNet::Node&, std::int64_t cell) { crossed[cell] = true; });
    rest = rest.subspan(part.points);
  }
  forCellsOf(net.nodes,
             [&](CrossingNet::Node& node, std::int64_t cell)
             {
               if (shared[cell])
                 pin(node);
             });
}

void linkAlongFaces(CrossingNet& net, const Surface& surface)
{
  // A triangle may also have an edge across an ambiguous face. The face's true borders each go round an upper
  // sample.
  std::vector<std::array<std::int32_t, 2>> borders;
  for (std::size_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
    for (std::size_t i = 0; i < 3 && (surface.caps.empty() || surface.caps[triangle] == 0); ++i)
    {
      const std::int32_t a = surface.triangles[3 * triangle + i];
      const std::int32_t b = surface.triangles[3 * triangle + (i + 1) % 3];
      if (!net.shareFace(a, b))
        continue;
      if (surface.stencils[a].from == surface.stencils[b].from)
        borders.push_back({a, b});
      else
        net.link(a, b);
    }
  for (const auto& [a, b] : borders)
    net.link(a, b);
}

} // namespace

void smoothSurface(Surface& surface, std::span<const std::int32_t> pinned, const Domain& domain,
                   const Space& space, Job& job)
{
  const auto count = static_cast<std::int64_t>(surface.pointCount());
  const auto forPoints = [&](const auto& visit)
  { job.quietly([&] { job.forEach(count, Job::lightGrain, visit); }); };
  CrossingNet net(count);
  forPoints([&](std::int64_t i)
            { net.set(static_cast<std::int32_t>(i), nodeOf(surface.stencils[i], domain, space)); });
  for (const std::int32_t point : pinned)
    pin(net.nodes[point]);
  if (surface.parts.size() > 1)
    pinInSharedCells(net, surface, domain.held);
  linkAlongFaces(net, surface);
  smooth(net, space, job);
  forPoints(
      [&](std::int64_t i)
      {
        const CrossingNet::Node& node = net.nodes[i];
        Stencil& stencil = surface.stencils[i];
        if (node.low == node.high)
          return;
        stencil.weight = stencil.from < stencil.to ? node.weight : 1 - double{node.weight};
        movePoint(surface, i,
                  space.world(space.coordinates(crossingOf(stencil, domain).edge, stencil.weight)));
      });
  if (!surface.normals.empty())
    job.stage(1, 1, [&] { takeNormalsFromMesh(surface, domain, space, job); });
}

} // namespace isodiamond
