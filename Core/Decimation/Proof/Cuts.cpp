#include "Core/Decimation/Proof/Cuts.h"

#include "Core/Decimation/Proof/Facet.h"

namespace isodiamond::decimation
{
namespace
{

/// The steps between two measurements of the walks.
constexpr int stepsAtOnce = 16;

bool precedes(Int3 a, Int3 b)
{
  return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z);
}

} // namespace

const Cut& Cuts::request(const Vertex& a, const Vertex& b, std::int32_t group, float tolerance)
{
  std::array ends{Cut::End{a.position, a.source, a.direction}, Cut::End{b.position, b.source, b.direction}};
  if (precedes(reference_.position(b.source), reference_.position(a.source)))
    std::swap(ends[0], ends[1]);
  const float giveUp = hopeless * tolerance * tolerance;
  const auto hash = static_cast<std::uint32_t>(ends[0].source) * 0x9e3779b1U +
                    static_cast<std::uint32_t>(ends[1].source) * 0x85ebca6bU;
  for (std::size_t place = hash >> 16;; ++place)
  {
    Entry& cut = cuts_[place % capacity];
    const bool known = cut.ends == ends && (cut.arrives || cut.giveUp >= giveUp);
    if (!known && cut.round == round_)
      continue;
    cut.round = round_;
    if (!known)
    {
      cut.ends = ends;
      cut.giveUp = giveUp;
      start(cut, group);
    }
    return cut;
  }
}

/// Of the sectors through which the plane leaves the first source, it takes the one that points best at the
/// other.
void Cuts::start(Entry& cut, std::int32_t group)
{
  cut.arrives = false;
  cut.crossed.clear();
  cut.off = {};
  const auto& [first, last] = cut.ends;
  const Int3 origin = reference_.position(first.source);
  const auto at = [&](std::int32_t point) { return between(origin, reference_.position(point)); };
  const Float3 across = cross(unitOrZero(first.direction) + unitOrZero(last.direction), at(last.source));
  const Sectors sectors = reference_.sectors(first.source);
  const auto heightOf = [&](std::int32_t point) { return dot(at(point), across); };
  const auto aim = [&](int sector)
  {
    const std::int32_t right = sectors.from(sector);
    const std::int32_t left = sectors.to(sector);
    return dot(unitOrZero(at(right) * heightOf(left) - at(left) * heightOf(right)), at(last.source));
  };
  int best = -1;
  const auto consider = [&](int sector) { best = best < 0 || aim(sector) > aim(best) ? sector : best; };
  if (const std::span<const std::int32_t> ring = reference_.ring(first.source);
      !Reference::isOfFeature(ring) && ring.size() < 32)
  {
    std::uint32_t rights = 0;
    for (std::size_t i = 0; i < ring.size(); ++i)
      rights |= std::uint32_t{heightOf(ring[i]) < 0} << i;
    for (std::uint32_t leaving = rights & ~(rights >> 1 | (rights & 1) << (ring.size() - 1)); leaving != 0;
         leaving &= leaving - 1)
      consider(std::countr_zero(leaving));
  }
  else
    for (int i = 0; i < sectors.size(); ++i)
      if (heightOf(sectors.from(i)) < 0 && heightOf(sectors.to(i)) >= 0 && sectors.isOf(i, group))
        consider(i);
  if (best < 0 || sectors.from(best) == last.source || sectors.to(best) == last.source)
    return;
  const Crossed edge{sectors.to(best), sectors.from(best)};
  cut.gates[0] = {best, heightOf(edge.right) / (heightOf(edge.right) - heightOf(edge.left))};
  walks_.push_back({&cut, origin, across, edge, 0, false});
}

/// The third point of the triangle beyond an edge, or -1 at a rim or a border.
inline std::int32_t Cuts::beyond(Crossed edge) const
{
  if (const std::span<const std::int32_t> ring = reference_.ring(edge.left); ring[0] >= 0)
  {
    // The rings end with room for a vector. The last neighbour is followed by the first.
    const auto last = static_cast<std::int32_t>(ring.size() - 1);
    FourInts found{};
    for (std::int32_t first = 0; first < last; first += 8)
      for (const std::int32_t i : {first, first + 4})
        found |= (loadFour(ring.data() + i) == edge.right) & (laneNumbers < last - i) &
                 loadFour(ring.data() + i + 1);
    return unionOf(found) | (-std::int32_t{ring[last] == edge.right} & ring[0]);
  }
  const Sectors sectors = reference_.sectors(edge.left);
  const int sector = sectors.leaving(edge.right);
  return sector >= 0 && sectors.previous(sector) >= 0 ? sectors.to(sector) : -1;
}

inline void Cuts::step(Walk& walk) const
{
  Cut& cut = *walk.cut;
  cut.crossed.push_back(walk.edge);
  const std::int32_t apex = beyond(walk.edge);
  if (apex == cut.ends[1].source || apex == cut.ends[0].source || apex < 0)
  {
    walk.ended = true;
    cut.arrives = apex == cut.ends[1].source;
    return;
  }
  // The side is as good as random, so there is no branch.
  const std::int32_t right =
      -std::int32_t{dot(between(walk.origin, reference_.position(apex)), walk.across) < 0};
  walk.edge = {(walk.edge.left & right) | (apex & ~right), (apex & right) | (walk.edge.right & ~right)};
}

void Cuts::measure(Walk& walk) const
{
  Cut& cut = *walk.cut;
  const Four3 start = spread(between(walk.origin, cut.ends[0].position));
  const Float3 segment = between(cut.ends[0].position, cut.ends[1].position);
  const Four3 scaled = spread(segment * perSquareOf(segment));
  const std::size_t last = cut.crossed.size() - 1;
  Four share{};
  Four furthest = spread(squared(cut.off));
  Four3 off = spread(cut.off);
  Four along = spread(cut.along);
  for (; walk.measured <= last; walk.measured += 4)
  {
    const auto at = [&](std::size_t i) -> const Crossed&
    { return cut.crossed[std::min(walk.measured + i, last)]; };
    const Four3 left = reference_.positions(walk.origin, {at(0).left, at(1).left, at(2).left, at(3).left});
    const Four3 right =
        reference_.positions(walk.origin, {at(0).right, at(1).right, at(2).right, at(3).right});
    const Four height = dot(left, spread(walk.across));
    share = height / (height - dot(right, spread(walk.across)));
    const Four3 point = left + (right - left) * share - start;
    const Four shares = lesser(greater(dot(point, scaled), Four{}), spread(1));
    const Four3 offs = point - spread(segment) * shares;
    const FourInts further = dot(offs, offs) > furthest;
    furthest = greater(dot(offs, offs), furthest);
    off = {further != 0 ? offs.x : off.x, further != 0 ? offs.y : off.y, further != 0 ? offs.z : off.z};
    along = further != 0 ? shares : along;
  }
  int lane = 0;
  for (int i = 1; i < 4; ++i)
    lane = furthest[i] > furthest[lane] ? i : lane;
  cut.off = laneOf(off, lane);
  cut.along = along[lane];
  if (cut.arrives)
    cut.gates[1] = {reference_.sectors(cut.ends[1].source).leaving(cut.crossed.back().left), share[3]};
}

void Cuts::finish()
{
  while (!walks_.empty())
  {
    // Those that go on are kept at the front.
    std::size_t going = walks_.size();
    for (int turn = 0; turn < stepsAtOnce && going > 0; ++turn)
      for (std::size_t i = going; i-- > 0;)
      {
        step(walks_[i]);
        if (walks_[i].ended)
          std::swap(walks_[i], walks_[--going]);
      }
    for (Walk& walk : walks_)
      measure(walk);
    std::erase_if(walks_,
                  [](const Walk& walk) { return walk.ended || squared(walk.cut->off) > walk.cut->giveUp; });
  }
}

} // namespace isodiamond::decimation
