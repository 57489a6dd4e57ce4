#include "Core/Pieces/Stacking.h"

namespace isodiamond
{
namespace
{

/// A stack holds the covers of all its slabs, so it is no thicker than it must be.
constexpr int layersInStack = 32;

Subdomain stackFrom(const Subdomains& subdomains, std::size_t first, std::size_t count)
{
  return {Window::between(subdomains[first].own.first, subdomains[first + count - 1].own.last())};
}

} // namespace

std::size_t slabsInStack(const Subdomains& subdomains)
{
  if (!subdomains.streamed() || subdomains.whole().is2D())
    return 1;
  return std::max(layersInStack / (subdomains[0].own.box.size.z - 1), 1);
}

std::vector<Subdomain> stackedParts(const Subdomains& subdomains)
{
  const std::size_t step = slabsInStack(subdomains);
  if (step == 1)
    return subdomains.all();
  std::vector<Subdomain> stacked(subdomains.count());
  for (std::size_t first = 0; first < stacked.size(); first += step)
    stacked[first] = stackFrom(subdomains, first, std::min(step, stacked.size() - first));
  return stacked;
}

void stackMeshes(std::span<SubdomainMesh<Surface>> stack, const Subdomains& subdomains, std::size_t first,
                 const Holes& holes, const Plan& plan, Job& job)
{
  const Domain domain = domainOf(stackFrom(subdomains, first, stack.size()), subdomains.whole());
  for (std::size_t i = 1; i < stack.size(); ++i)
  {
    const std::int64_t below = domain.held.index(subdomains.domain(first + i).held.first);
    for (Stencil& stencil : stack[i].mesh.stencils)
      stencil = {stencil.from + below, stencil.to + below, stencil.weight};
  }
  stack[0] = joinMeshes(stack, std::span(subdomains.arrays().widths).subspan(1), false, job);
  Surface& surface = stack[0].mesh;
  stack[0].seamPoints = seamPointsOf(surface, domain);

  const Strip all = Strip::of(surface, stack[0].seamPoints, domain, holes, {});
  surface.covers = std::vector<Surface::Cover>();
  const auto changes =
      coarsenStrips({&all, 1}, plan, subdomains.whole(), subdomains.space(), job, &surface.covers);
  for (const Strip::Triangle& change : changes[0])
    change.putIn(surface);
}

} // namespace isodiamond
