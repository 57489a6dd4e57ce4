#include "Core/Pieces/Stacking.h"

namespace isodiamond
{
namespace
{

/// A stack holds the covers of all its slabs, so it is no thicker than it must be.
constexpr int layersInStack = 32;

Part stackFrom(const Parts& parts, std::size_t first, std::size_t count)
{
  return {Window::between(parts[first].own.first, parts[first + count - 1].own.last())};
}

} // namespace

std::size_t slabsInStack(const Parts& parts)
{
  if (!parts.streamed() || parts.whole().flat())
    return 1;
  return std::max(layersInStack / (parts[0].own.box.size.z - 1), 1);
}

std::vector<Part> stackedParts(const Parts& parts)
{
  const std::size_t step = slabsInStack(parts);
  if (step == 1)
    return parts.all();
  std::vector<Part> stacked(parts.count());
  for (std::size_t first = 0; first < stacked.size(); first += step)
    stacked[first] = stackFrom(parts, first, std::min(step, stacked.size() - first));
  return stacked;
}

void stackFragments(std::span<Fragment<Surface>> stack, const Parts& parts, std::size_t first,
                    const Holes& holes, const Plan& plan, Job& job)
{
  const Domain domain = domainOf(stackFrom(parts, first, stack.size()), parts.whole());
  for (std::size_t i = 1; i < stack.size(); ++i)
  {
    const std::int64_t below = domain.held.index(parts.domain(first + i).held.first);
    for (Stencil& stencil : stack[i].mesh.stencils)
      stencil = {stencil.from + below, stencil.to + below, stencil.weight};
  }
  stack[0] = joinFragments(stack, std::span(parts.arrays().widths).subspan(1), false, job);
  Surface& surface = stack[0].mesh;
  stack[0].seamPoints = seamPointsOf(surface, domain);

  const Strip all = Strip::of(surface, stack[0].seamPoints, domain, holes, {});
  surface.covers = std::vector<Surface::Cover>();
  const auto changes = coarsenStrips({&all, 1}, plan, parts.whole(), parts.space(), job, &surface.covers);
  for (const Strip::Triangle& change : changes[0])
    change.putIn(surface);
}

} // namespace isodiamond
