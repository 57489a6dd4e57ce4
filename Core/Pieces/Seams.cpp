#include "Core/Pieces/Seams.h"

#include "Core/Meshing/Decimation/Decimate.h"

namespace isodiamond
{
namespace
{

/// How far the boxes of a part's seams reach into it.
int reachOf(const Domain& part)
{
  const unsigned axes = (part.seams() | part.seams() >> 3) & 7;
  // Where seams meet, as much of each stays as it is.
  int reach = std::has_single_bit(axes) ? seamReach : 16;
  forEachBit(axes, [&](int axis) { reach = std::min(reach, (part.own.box.size[axis] - 2) / 2); });
  return reach;
}

/// Nothing unless the parts share a face, with the first below it.
std::optional<Window> boxAround(const Domain& lower, const Domain& upper)
{
  const Window face = lower.own.within(upper.own);
  Int3 first = face.first;
  Int3 last = face.last();
  int across = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (lower.own.last()[axis] == upper.own.first[axis])
    {
      first[axis] -= reachOf(lower);
      last[axis] += reachOf(upper);
      ++across;
      continue;
    }
    if (face.box.size[axis] < 2)
      return std::nullopt;
    for (const Domain* part : {&lower, &upper})
    {
      const Window clear = part->awayFromSeams(reachOf(*part) + 1);
      first[axis] = std::max(first[axis], clear.first[axis]);
      last[axis] = std::min(last[axis], clear.last()[axis]);
    }
  }
  return across == 1 && face.count() != 0 ? std::optional(Window::between(first, last)) : std::nullopt;
}

} // namespace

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
      if (const std::optional<Window> box = boxAround(domainOf(parts_.all()[seam[0]], parts_.whole()),
                                                      domainOf(parts_.all()[seam[1]], parts_.whole())))
        cut.emplace_back(seam, side, Strip::of(fragment.mesh, fragment.seamPoints, coverage, *box));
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
