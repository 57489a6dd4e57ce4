#include "Core/Decimation/Proof/Cuts.h"

#include "Core/Support/Bits.h"

namespace isodiamond::decimation
{
namespace
{

/// Room for crossed edges is made for so many steps at a time.
constexpr std::size_t stepsAtOnce = 16;

bool precedes(Int3 a, Int3 b)
{
  const auto keyOf = [](Int3 p) { return std::int64_t{p.x} << 32 | p.y; };
  return keyOf(a) - std::int64_t{a.z < b.z} < keyOf(b);
}

bool isOf(const Cut::End& end, const Vertex& vertex)
{
  return end.position == vertex.position && end.direction == vertex.direction;
}

std::array<std::int32_t, 4> lanesOf(FourInts numbers)
{
  return std::bit_cast<std::array<std::int32_t, 4>>(numbers);
}

} // namespace

void Cuts::clear()
{
  for (Entry& cut : cuts_)
    cut.ends[0].source = -1;
}

const Cut& Cuts::request(const Vertex& a, const Vertex& b, std::int32_t group, float tolerance)
{
  const std::array both{&a, &b};
  const bool swapped = precedes(reference_.position(b.source), reference_.position(a.source));
  const Vertex& first = *both[int{swapped}];
  const Vertex& last = *both[int{!swapped}];
  const float giveUp = hopeless * tolerance * tolerance;
  const auto hash = static_cast<std::uint32_t>(first.source) * 0x9e3779b1U +
                    static_cast<std::uint32_t>(last.source) * 0x85ebca6bU;
  for (std::size_t place = hash >> 16;; ++place)
  {
    Entry& cut = cuts_[place % capacity];
    const bool known = cut.ends[0].source == first.source && cut.ends[1].source == last.source &&
                       isOf(cut.ends[0], first) && isOf(cut.ends[1], last) &&
                       (cut.arrives || cut.giveUp >= giveUp);
    if (!known && cut.round == round_)
      continue;
    cut.round = round_;
    if (!known)
    {
      cut.ends = {
          {{first.position, first.source, first.direction}, {last.position, last.source, last.direction}}};
      cut.giveUp = giveUp;
      cut.across = cross(unitOrZero(first.direction) + unitOrZero(last.direction),
                         between(reference_.position(first.source), reference_.position(last.source)));
      start(cut, group);
    }
    return cut;
  }
}

/// Of the sectors through which the plane leaves the first source, it takes the one that points best at the
/// other.
inline void Cuts::start(Entry& cut, std::int32_t group)
{
  cut.arrives = false;
  cut.crossed = {};
  cut.square = 0;
  const std::int32_t first = cut.ends[0].source;
  const std::int32_t last = cut.ends[1].source;
  const Int3 origin = reference_.position(first);
  const auto at = [&](std::int32_t point) { return between(origin, reference_.position(point)); };
  const Float3 across = cut.across;
  const Sectors sectors = reference_.sectors(first);
  const auto heightOf = [&](std::int32_t point) { return dot(at(point), across); };
  const auto aim = [&](int sector)
  {
    const std::int32_t right = sectors.from(sector);
    const std::int32_t left = sectors.to(sector);
    return dot(unitOrZero(at(right) * heightOf(left) - at(left) * heightOf(right)), at(last));
  };
  int best = -1;
  const auto consider = [&](int sector) { best = best < 0 || aim(sector) > aim(best) ? sector : best; };
  if (const std::span<const std::int32_t> ring = reference_.ring(first);
      !Reference::isOfFeature(ring) && ring.size() <= 8)
  {
    const auto rightsFrom = [&](std::size_t i)
    {
      const auto point = [&](std::size_t k) { return ring[std::min(i + k, ring.size() - 1)]; };
      return bitsOf(
          dot(reference_.positions(origin, {point(0), point(1), point(2), point(3)}), spread(across)) < 0);
    };
    const unsigned rights = (rightsFrom(0) | rightsFrom(4) << 4) & ((1U << ring.size()) - 1);
    forEachBit(rights & ~(rights >> 1 | (rights & 1) << (ring.size() - 1)), consider);
  }
  else
    for (int i = 0; i < sectors.size(); ++i)
      if (heightOf(sectors.from(i)) < 0 && heightOf(sectors.to(i)) >= 0 && sectors.isOf(i, group))
        consider(i);
  if (best < 0 || sectors.from(best) == last || sectors.to(best) == last)
    return;
  const Crossed edge{sectors.to(best), sectors.from(best)};
  cut.gates[0].sector = best;
  if (walking_ == 4 * walks_.size())
    walks_.emplace_back();
  Walks& walks = walks_[walking_ / 4];
  const std::size_t lane = walking_++ % 4;
  walks.count = static_cast<int>(lane) + 1;
  walks.cuts[lane] = &cut;
  walks.edge[0][lane] = edge.left;
  walks.edge[1][lane] = edge.right;
}

inline void Cuts::prepare(Walks& walks) const
{
  // Spare lanes repeat the first.
  walks.going = laneNumbers < walks.count;
  for (int lane = 1; lane < 4; ++lane)
    walks.cuts[lane] = walks.cuts[lane < walks.count ? lane : 0];
  const auto ofCuts = [&](const auto& get) {
    return std::array{get(*walks.cuts[0]), get(*walks.cuts[1]), get(*walks.cuts[2]), get(*walks.cuts[3])};
  };
  const auto vectorsAt = [&](const auto& addressIn)
  {
    const auto [a, b, c, d] = ofCuts(addressIn);
    return transposed(loadFour(a), loadFour(b), loadFour(c), loadFour(d));
  };
  for (std::size_t i = 0; i < 2; ++i)
    walks.sources[i] = std::bit_cast<FourInts>(ofCuts([&](const Cut& cut) { return cut.ends[i].source; }));
  walks.origin = reference_.positions(lanesOf(walks.sources[0]));
  walks.across = std::bit_cast<Four3>(vectorsAt([](const Cut& cut) { return &cut.across; }));
  const Vector<FourInts> start = vectorsAt([](const Cut& cut) { return &cut.ends[0].position; });
  walks.start = between(walks.origin, start);
  walks.segment = Segments(between(start, vectorsAt([](const Cut& cut) { return &cut.ends[1].position; })));
  walks.giveUp = std::bit_cast<Four>(ofCuts([](const Entry& cut) { return cut.giveUp; }));
  for (std::size_t side = 0; side < 2; ++side)
  {
    walks.edge[side] = either(walks.going, walks.edge[side], FourInts{} + walks.edge[side][0]);
    walks.places[side] = between(walks.origin, reference_.positions(lanesOf(walks.edge[side])));
    walks.heights[side] = dot(walks.places[side], walks.across);
  }
  walks.firstShares = walks.heights[1] / (walks.heights[1] - walks.heights[0]);
  walks.steps = walks.arrived = FourInts{};
  walks.square = Four{};
}

/// The third point of the triangle beyond an edge, or -1 at a rim or a border.
[[gnu::always_inline]] inline std::int32_t Cuts::beyond(Crossed edge) const
{
  if (const std::span<const std::int32_t> ring = reference_.ring(edge.left); ring[0] >= 0) [[likely]]
    for (std::size_t first = 0;; first += 8)
      if (const unsigned matches = matchesAmongEight(&ring[first], edge.right); matches != 0) [[likely]]
      {
        const std::size_t next = first + std::countr_zero(matches) + 1;
        return ring[next & -std::size_t{next != ring.size()}];
      }
  const Sectors sectors = reference_.sectors(edge.left);
  const int sector = sectors.leaving(edge.right);
  return sector >= 0 && sectors.previous(sector) >= 0 ? sectors.to(sector) : -1;
}

/// Sides and ends are as good as random, so neither has a branch. A walk that has ended keeps its last edge.
[[gnu::always_inline]] inline void Cuts::step(Walks& walks, std::size_t number) const
{
  const auto apexIn = [&](int lane) __attribute__((always_inline))
  {
    const Crossed edge{walks.edge[0][lane], walks.edge[1][lane]};
    walks.crossed[lane][number] = edge;
    const std::int32_t apex = beyond(edge);
    __builtin_prefetch(reference_.ring(std::max(apex, 0)).data());
    return apex;
  };
  // Spare lanes write to the first one's room, so that comes last.
  std::array found{0, apexIn(1), apexIn(2), apexIn(3)};
  found[0] = apexIn(0);
  const FourInts apex{found[0], found[1], found[2], found[3]};
  const Four3 place =
      between(walks.origin, reference_.positions({std::max(found[0], 0), std::max(found[1], 0),
                                                  std::max(found[2], 0), std::max(found[3], 0)}));
  const Four height = dot(place, walks.across);

  const auto& [left, right] = walks.places;
  const Four3 crossing =
      left + (right - left) * (walks.heights[0] / (walks.heights[0] - walks.heights[1])) - walks.start;
  const FourInts near = walks.going & (walks.square <= walks.giveUp);
  walks.square = greater(walks.segment.squaredDistancesOf(crossing), walks.square);
  walks.steps -= walks.going;
  walks.arrived |= walks.going & (apex == walks.sources[1]);
  walks.going = near & (apex >= 0) & (apex != walks.sources[0]) & (apex != walks.sources[1]);
  for (std::size_t side = 0; side < 2; ++side)
  {
    const FourInts moves = walks.going & (side == 0 ? ~(height < 0) : height < 0);
    walks.edge[side] = either(moves, apex, walks.edge[side]);
    walks.places[side] = either(moves, place, walks.places[side]);
    walks.heights[side] = either(moves, height, walks.heights[side]);
  }
}

inline void Cuts::conclude(const Walks& walks) const
{
  const Four shares = walks.heights[0] / (walks.heights[0] - walks.heights[1]);
  for (int lane = 0; lane < walks.count; ++lane)
  {
    Entry& cut = *walks.cuts[lane];
    cut.crossed = {cut.room.data(), static_cast<std::size_t>(walks.steps[lane])};
    cut.square = walks.square[lane];
    cut.arrives = walks.arrived[lane] != 0;
    cut.giveUp = walks.going[lane] != 0 ? -1 : cut.giveUp;
    cut.gates[0].share = walks.firstShares[lane];
    if (cut.arrives)
      cut.gates[1] = {reference_.sectors(cut.ends[1].source).leaving(walks.edge[0][lane]), shares[lane]};
  }
}

const Cut* Cuts::finish()
{
  const std::span all = std::span(walks_).first((std::exchange(walking_, 0) + 3) / 4);
  for (Walks& walks : all)
    prepare(walks);
  const Cut* lost = nullptr;
  for (std::size_t number = 0, going = all.size(); going > 0 && lost == nullptr; ++number)
  {
    going = 0;
    for (Walks& walks : all)
    {
      if (!any(walks.going))
        continue;
      for (std::size_t lane = 0; number % stepsAtOnce == 0 && lane < 4; ++lane)
      {
        std::vector<Crossed>& room = walks.cuts[lane]->room;
        if (room.size() < number + stepsAtOnce)
          room.resize(number + stepsAtOnce);
        walks.crossed[lane] = room.data();
      }
      step(walks, number);
      going |= bitsOf(walks.going);
      if (const unsigned lanes = bitsOf(~walks.going & ~walks.arrived & (walks.steps > 0)); lanes != 0)
        lost = walks.cuts[std::countr_zero(lanes)];
    }
  }
  for (const Walks& walks : all)
    conclude(walks);
  return lost;
}

std::pair<Float3, float> Cuts::furthestOf(const Cut& cut) const
{
  const Int3 origin = reference_.position(cut.ends[0].source);
  const Four3 start = spread(between(origin, cut.ends[0].position));
  const Segments segment(spread(between(cut.ends[0].position, cut.ends[1].position)));
  Four furthest = spread(-1);
  Four3 off{};
  Four along{};
  for (std::size_t first = 0, last = cut.crossed.size() - 1; first <= last; first += 4)
  {
    const auto at = [&](std::size_t i) -> const Crossed& { return cut.crossed[std::min(first + i, last)]; };
    const Four3 left = reference_.positions(origin, {at(0).left, at(1).left, at(2).left, at(3).left});
    const Four3 right = reference_.positions(origin, {at(0).right, at(1).right, at(2).right, at(3).right});
    const Four height = dot(left, spread(cut.across));
    const Four3 point = left + (right - left) * (height / (height - dot(right, spread(cut.across)))) - start;
    const Four3 offs = segment.offsetsOf(point);
    const FourInts further = dot(offs, offs) > furthest;
    furthest = greater(dot(offs, offs), furthest);
    off = either(further, offs, off);
    along = either(further, segment.sharesOf(point), along);
  }
  const int lane = std::countr_zero(bitsOf(furthest == greatestOf(furthest)));
  return {laneOf(off, lane), float{along[lane]}};
}

} // namespace isodiamond::decimation
