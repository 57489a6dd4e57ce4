#include "Core/Pieces/Seams.h"

namespace isodiamond
{

void Seams::add(std::size_t own, const Coverage& coverage, Job& job)
{
  const std::size_t inStack = slabsInStack(parts_);
  const std::size_t first = own - own % inStack;
  const std::size_t count = std::min(inStack, parts_.count() - first);
  holes_[first].add(fragments_[own].mesh, coverage);
  if (!parts_.streamed() || ++added_[first] < count)
    return;
  if (count > 1)
    job.stage(
        0, 0.5,
        [&] { stackFragments(fragments_.subspan(first, count), parts_, first, holes_[first], plan_, job); });
  // The covers of all the slabs would not fit.
  job.stage(0.5, 1, [&] { cut(first, std::nullopt, job); });
}

void Seams::finish(Job& job)
{
  if (parts_.streamed())
    return;
  const std::optional<Group> all = groupOfAll();
  job.stage(0, 0.5, [&] { parts_.forEach([&](std::size_t own) { cut(own, all, job); }, job); });
  const Job::Stage stage(job, 0.5, 1);
  for (const Bytes& bytes : talk_.exchange(std::move(strips_)))
    for (Received message(bytes); !message.done();)
    {
      const Group group = message.list<std::size_t>();
      const auto number = message.value<std::size_t>();
      take(group, number, Strip::from(message), job);
    }
  for (const Bytes& bytes : talk_.exchange(std::move(changes_)))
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
  for (const Fragment<Surface>& fragment : fragments_)
    sizes = sum(sizes, {fragment.mesh.triangleCount(), fragment.mesh.covers.size()});
  sizes = talk_.reduce(sizes, sum);
  Group group;
  for (std::size_t number = 0; number < parts_.all().size(); ++number)
    if (!parts_.all()[number].empty())
      group.push_back(number);
  return group.size() <= mostStrips && sizes[0] <= mostTriangles && sizes[1] <= mostCovers
             ? std::optional(group)
             : std::nullopt;
}

void Seams::cut(std::size_t own, const std::optional<Group>& all, Job& job)
{
  const std::size_t number = parts_.numberOf(own);
  const auto domainAt = [&](std::size_t part) { return domainOf(stacked_[part], parts_.whole()); };
  Surface& surface = fragments_[own].mesh;
  // All are cut before any changes the surface.
  std::vector<std::pair<Group, Strip>> strips;
  const auto add = [&](const Group& group, const SeamZone& zone)
  {
    strips.emplace_back(group,
                        Strip::of(surface, fragments_[own].seamPoints, domainAt(number), holes_[own], zone));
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
    if (const int process = parts_.all()[group[0]].process; process == talk_.rank())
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
  const auto changes = coarsenStrips(strips, plan_, parts_.whole(), parts_.space(), job);
  for (std::size_t i = 0; i < group.size(); ++i)
    if (const int process = parts_.all()[group[i]].process; process == talk_.rank())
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
    change.putIn(fragments_[parts_.placeOf(number)].mesh);
}

} // namespace isodiamond
