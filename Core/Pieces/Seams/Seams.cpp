#include "Core/Pieces/Seams/Seams.h"

namespace isodiamond
{
namespace
{

/// No triangle crosses a seam, so the thinnest slabs would hold decimation back, and their meshes are
/// stacked. A stack holds the covers of all its slabs, so it is no thicker than it must be.
constexpr int layersInStack = 32;

Subdomain stackFrom(const Subdomains& subdomains, std::size_t first, std::size_t count)
{
  return {Window::between(subdomains[first].own.first, subdomains[first + count - 1].own.last())};
}

/// How many slabs make a stack: 1 unless the subdomains are slabs of a 3D volume.
std::size_t slabsInStack(const Subdomains& subdomains)
{
  if (!subdomains.streamed() || subdomains.whole().is2D())
    return 1;
  return std::max(layersInStack / (subdomains[0].own.box.size.z - 1), 1);
}

/// The subdomains once stacked: the first of a stack spans the whole stack, and the others are empty.
std::vector<Subdomain> stackedSubdomains(const Subdomains& subdomains)
{
  const std::size_t step = slabsInStack(subdomains);
  if (step == 1)
    return subdomains.all();
  std::vector<Subdomain> stacked(subdomains.count());
  for (std::size_t first = 0; first < stacked.size(); first += step)
    stacked[first] = stackFrom(subdomains, first, std::min(step, stacked.size() - first));
  return stacked;
}

/// Joins a stack's meshes into the first, coarsened across the seams within the stack. `first` is the first
/// slab. The meshes have and keep stencils, covers and seam points.
void stackMeshes(std::span<SubdomainMesh<Surface>> stack, const Subdomains& subdomains, std::size_t first,
                 const Holes& holes, const Plan& plan, Job& job)
{
  const Domain domain = domainOf(stackFrom(subdomains, first, stack.size()), subdomains.whole());
  for (std::size_t i = 1; i < stack.size(); ++i)
  {
    const std::int64_t below = domain.held.index(subdomains.domain(first + i).held.first);
    for (Stencil& stencil : stack[i].mesh.stencils)
    {
      stencil.from += below;
      stencil.to += below;
    }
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

} // namespace

Seams::Seams(const Subdomains& subdomains, std::span<SubdomainMesh<Surface>> submeshes, const Plan& plan,
             Collectives& collectives)
    : subdomains_(subdomains), stacked_(stackedSubdomains(subdomains)), submeshes_(submeshes), plan_(plan),
      collectives_(collectives), added_(subdomains.count()), holes_(subdomains.count()),
      strips_(collectives.size()), changes_(collectives.size())
{
}

void Seams::add(std::size_t own, const Coverage& coverage, Job& job)
{
  const std::size_t inStack = slabsInStack(subdomains_);
  const std::size_t first = own - own % inStack;
  const std::size_t count = std::min(inStack, subdomains_.count() - first);
  holes_[first].add(submeshes_[own].mesh, coverage);
  if (!subdomains_.streamed() || ++added_[first] < count)
    return;
  Job::Phases phases(job, {Phase::Merging, Phase::Writing});
  if (count > 1)
    stackMeshes(submeshes_.subspan(first, count), subdomains_, first, holes_[first], plan_, job);
  phases.start(Phase::Writing);
  // The covers of all the slabs would not fit.
  cut(first, std::nullopt, job);
}

void Seams::finish(Job& job)
{
  if (subdomains_.streamed())
    return;
  const std::optional<Group> all = groupOfAll();
  Job::Phases phases(job, {Phase::Writing, Phase::Merging});
  subdomains_.forEach([&](std::size_t own) { cut(own, all, job); }, job);
  phases.start(Phase::Merging);
  for (const Bytes& bytes : collectives_.exchange(std::move(strips_)))
    for (Received message(bytes); !message.done();)
    {
      const Group group = message.list<std::size_t>();
      const auto number = message.value<std::size_t>();
      take(group, number, Strip::from(message), job);
    }
  for (const Bytes& bytes : collectives_.exchange(std::move(changes_)))
    for (Received message(bytes); !message.done();)
    {
      const auto number = message.value<std::size_t>();
      apply(number, message.list<Strip::Triangle>());
    }
}

/// Where seams meet, their zones leave a few dozen triangles as they are. That counts only in a light mesh,
/// which is little work for one process.
std::optional<Seams::Group> Seams::groupOfAll()
{
  constexpr std::size_t mostTriangles = 20'000;
  constexpr std::size_t mostCovers = 1 << 21;
  using Sizes = std::array<std::size_t, 2>;
  const auto sum = [](const Sizes& a, const Sizes& b) { return Sizes{a[0] + b[0], a[1] + b[1]}; };
  Sizes sizes{};
  for (const SubdomainMesh<Surface>& submesh : submeshes_)
    sizes = sum(sizes, {submesh.mesh.triangleCount(), submesh.mesh.covers.size()});
  sizes = collectives_.reduce(sizes, sum);
  Group group;
  for (std::size_t number = 0; number < subdomains_.all().size(); ++number)
    if (!subdomains_.all()[number].empty())
      group.push_back(number);
  return group.size() <= mostStrips && sizes[0] <= mostTriangles && sizes[1] <= mostCovers
             ? std::optional(group)
             : std::nullopt;
}

void Seams::cut(std::size_t own, const std::optional<Group>& all, Job& job)
{
  const std::size_t number = subdomains_.numberOf(own);
  const auto domainAt = [&](std::size_t which) { return domainOf(stacked_[which], subdomains_.whole()); };
  Surface& surface = submeshes_[own].mesh;
  // All strips are cut before any changes the surface.
  std::vector<std::pair<Group, Strip>> strips;
  const auto add = [&](const Group& group, const SeamZone& zone)
  {
    strips.emplace_back(group,
                        Strip::of(surface, submeshes_[own].seamPoints, domainAt(number), holes_[own], zone));
  };
  if (all)
    add(*all, {});
  else
    for (std::size_t other = 0; other < stacked_.size(); ++other)
    {
      if (other == number || stacked_[other].empty())
        continue;
      for (const Group& pair : {Group{number, other}, Group{other, number}})
        if (const std::optional<SeamZone> zone = SeamZone::between(domainAt(pair[0]), domainAt(pair[1])))
          add(pair, *zone);
    }
  surface.stencils = {};
  surface.covers = std::vector<Surface::Cover>();

  for (auto& [group, strip] : strips)
    if (const int process = subdomains_.all()[group[0]].process; process == collectives_.rank())
      take(group, number, std::move(strip), job);
    else
    {
      sendList(strips_[process], group);
      send(strips_[process], number);
      strip.sendIn(strips_[process]);
    }
}

void Seams::take(const Group& group, std::size_t number, Strip strip, Job& job)
{
  waiting_[group].emplace(number, std::move(strip));
  if (waiting_[group].size() < group.size())
    return;
  std::vector<Strip> strips;
  for (const std::size_t member : group)
    strips.push_back(std::move(waiting_[group][member]));
  waiting_.erase(group);
  if (std::ranges::all_of(strips, [](const Strip& one) { return one.seamPoints.empty(); }))
    return;
  const auto changes = coarsenStrips(strips, plan_, subdomains_.whole(), subdomains_.space(), job);
  for (std::size_t i = 0; i < group.size(); ++i)
    if (const int process = subdomains_.all()[group[i]].process; process == collectives_.rank())
      apply(group[i], changes[i]);
    else
    {
      send(changes_[process], group[i]);
      sendList(changes_[process], changes[i]);
    }
}

void Seams::apply(std::size_t number, std::span<const Strip::Triangle> changes)
{
  for (const Strip::Triangle& change : changes)
    change.putIn(submeshes_[subdomains_.localIndexOf(number)].mesh);
}

} // namespace isodiamond
