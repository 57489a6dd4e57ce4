#include "Core/Pieces/Seams.h"

namespace isodiamond
{

void Seams::add(std::size_t own, const Coverage& coverage, Job& job)
{
  const Fragment<Surface>& fragment = fragments_[own];
  // All are cut before any changes the surface.
  std::vector<std::tuple<Seam, int, Strip>> cut;
  for (const std::size_t neighbor : parts_.neighborsOf(own))
    for (int side = 0; side < 2; ++side)
    {
      const Seam seam =
          side == 0 ? Seam{parts_.numberOf(own), neighbor} : Seam{neighbor, parts_.numberOf(own)};
      if (const auto zone = SeamZone::between(domainOf(parts_.all()[seam[0]], parts_.whole()),
                                              domainOf(parts_.all()[seam[1]], parts_.whole())))
        cut.emplace_back(seam, side, Strip::of(fragment.mesh, fragment.seamPoints, coverage, *zone));
    }
  for (auto& [seam, side, strip] : cut)
    if (const int process = parts_.all()[seam[0]].process; process == talk_.rank())
      take(seam, side, std::move(strip), job);
    else
    {
      send(strips_[process], seam);
      strip.sendIn(strips_[process]);
    }
}

void Seams::finish(Job& job)
{
  for (const Bytes& bytes : talk_.exchange(std::move(strips_)))
    for (Received message(bytes); !message.done();)
    {
      const auto seam = message.value<Seam>();
      take(seam, 1, Strip::from(message), job);
    }
  for (const Bytes& bytes : talk_.exchange(std::move(changes_)))
    for (Received message(bytes); !message.done();)
    {
      const auto number = message.value<std::size_t>();
      apply(number, message.list<Strip::Triangle>());
    }
}

void Seams::take(const Seam& seam, int side, Strip strip, Job& job)
{
  auto partner = waiting_.extract(seam);
  if (!partner)
  {
    waiting_.emplace(seam, std::move(strip));
    return;
  }
  std::array<Strip, 2> strips;
  strips[side] = std::move(strip);
  strips[1 - side] = std::move(partner.mapped());
  const auto changes = coarsenSeam(strips, plan_, parts_.whole(), parts_.space(), job);
  for (int i = 0; i < 2; ++i)
    if (const int process = parts_.all()[seam[i]].process; process == talk_.rank())
      apply(seam[i], changes[i]);
    else
    {
      send(changes_[process], seam[i]);
      sendList(changes_[process], changes[i]);
    }
}

void Seams::apply(std::size_t number, std::span<const Strip::Triangle> changes)
{
  Buffer<std::int32_t>& triangles = fragments_[parts_.placeOf(number)].mesh.triangles;
  for (const Strip::Triangle& change : changes)
    std::ranges::copy(change.corners, &triangles[3 * static_cast<std::size_t>(change.number)]);
}

} // namespace isodiamond
