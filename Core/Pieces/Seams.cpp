#include "Core/Pieces/Seams.h"

namespace isodiamond
{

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
  const auto domainAt = [&](std::size_t part) { return domainOf(stacked_[part], subdomains_.whole()); };
  Surface& surface = submeshes_[own].mesh;
  // All are cut before any changes the surface.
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
    change.putIn(submeshes_[subdomains_.placeOf(number)].mesh);
}

} // namespace isodiamond
