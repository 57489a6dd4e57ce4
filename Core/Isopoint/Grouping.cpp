#include "Core/Isopoint/Grouping.h"

#include "Core/Support/DisjointSets.h"

namespace isodiamond::isopoint
{
namespace
{

/// Whether the two planes of cells' faces through a crossed edge pass through a box, or between two.
struct Parting
{
  bool acrossU;
  bool acrossV;
};

/// Numbers the sets of components that the links join, in the order of their first.
template <class PartingOf>
std::int32_t join(const Grouping& finer, const PartingOf& partingOf, std::vector<std::int32_t>& labels)
{
  DisjointSets sets(finer.components.size(), std::move(labels));
  const auto unite = [&](std::int32_t a, std::int32_t b)
  {
    if (a != b && (a | b) >= 0)
      sets.unite(a, b);
  };
  for (const Link& link : finer.links)
  {
    const Parting parting = partingOf(link);
    if (!parting.acrossU)
    {
      unite(link.ring[0], link.ring[1]);
      unite(link.ring[3], link.ring[2]);
    }
    if (!parting.acrossV)
    {
      unite(link.ring[1], link.ring[2]);
      unite(link.ring[0], link.ring[3]);
    }
  }
  std::int32_t count = 0;
  std::tie(labels, count) = std::move(sets).labels();
  return count;
}

bool passesEachFaceOnce(const Component& component)
{
  static constexpr std::array faces{edgesOf(0), edgesOf(1), edgesOf(2), edgesOf(3), edgesOf(4), edgesOf(5)};
  return component.crossedAgain == 0 && std::popcount(component.crossed) >= 3 &&
         std::ranges::all_of(faces,
                             [&](unsigned edges) { return std::popcount(component.crossed & edges) <= 2; });
}

/// What the links on a box's faces say of one component.
struct Border
{
  /// The links on a face and on no edge. The component's Euler characteristic is (inner - onFaces) / 2.
  std::int32_t onFaces = 0;
  /// A bit for each long face whose middle line it crosses. Two short boxes may share just half of such a
  /// face, so it must not come back there.
  unsigned middles = 0;
  bool refused = false;
};

} // namespace

void regroup(const Grouping& finer, int level, int shortAxis, Grouping& coarser)
{
  std::array<unsigned, 5> within{};
  for (int axis = 0; axis < 5; ++axis)
    within[axis] = (1U << (level - int{axis % 3 == shortAxis})) - 1;
  const auto partingOf = [&](const Link& link) -> Parting {
    return {(link.u & within[link.axis + 1]) == 0, (link.v & within[link.axis + 2]) == 0};
  };

  std::vector<Border> borders(join(finer, partingOf, coarser.componentOf));
  std::vector<Component>& components = coarser.components;
  components.clear();
  for (std::size_t i = 0; i < finer.components.size(); ++i)
  {
    const Component& part = finer.components[i];
    if (coarser.componentOf[i] == std::ssize(components))
    {
      components.push_back(
          {.quadric = part.quadric, .cell = part.cell, .inner = part.inner, .atRim = part.atRim});
      continue;
    }
    Component& whole = components[coarser.componentOf[i]];
    whole.quadric += part.quadric;
    whole.inner += part.inner;
    whole.atRim = whole.atRim || part.atRim;
  }

  const auto renamed = [&](std::int32_t component)
  { return component < 0 ? -1 : coarser.componentOf[component]; };
  coarser.links.clear();
  for (Link link : finer.links)
  {
    const auto [acrossU, acrossV] = partingOf(link);
    if (!acrossU && !acrossV)
    {
      if (link.ring[0] >= 0)
        components[renamed(link.ring[0])].inner -= 2;
      continue;
    }
    std::ranges::transform(link.ring, link.ring.begin(), renamed);
    coarser.links.push_back(link);
    // On a face, the quadrants 0 and 2 are on its two sides.
    for (int quadrant = 0; quadrant < 4; quadrant += acrossU && acrossV ? 1 : 2)
    {
      if (link.ring[quadrant] < 0)
        continue;
      Component& component = components[link.ring[quadrant]];
      Border& border = borders[link.ring[quadrant]];
      if (acrossU && acrossV)
      {
        const unsigned edge = 1U << ringEdge(link.axis, quadrant);
        component.crossedAgain |= component.crossed & edge;
        component.crossed |= edge;
        continue;
      }
      ++border.onFaces;
      if (link.axis == shortAxis && ((acrossU ? link.v : link.u) & within[shortAxis]) == 0)
      {
        const unsigned face = 1U << (quadrant + int{acrossU});
        border.refused = border.refused || (border.middles & face) != 0;
        border.middles |= face;
      }
    }
  }

  coarser.forks.clear();
  for (const Fork& fork : finer.forks)
  {
    const Fork now =
        coarser.forks.emplace_back(Fork{renamed(fork.first), renamed(fork.second), renamed(fork.across)});
    if (now.first == now.second && now.first != now.across)
      borders[now.first].refused = true;
  }
  for (std::size_t i = 0; i < components.size(); ++i)
    components[i].collapsible = !components[i].atRim && !borders[i].refused &&
                                components[i].inner - borders[i].onFaces == 2 &&
                                passesEachFaceOnce(components[i]);
}

} // namespace isodiamond::isopoint
