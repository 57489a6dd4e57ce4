#include "Core/Model/File/DiamondCoder.h"

namespace isodiamond
{
namespace
{

bool has(unsigned bits, int bit)
{
  return ((bits >> bit) & 1) != 0;
}

unsigned spineOf(const DiamondShape& shape)
{
  return 1U << shape.spine[0] | 1U << shape.spine[1];
}

/// The file takes a diamond's children in lattice order, and its halves by their bits of vertices.
struct FileOrder
{
  std::vector<int> children;
  std::vector<int> halves;
};

const FileOrder& orderOf(const DiamondShape& shape)
{
  static const auto orders = []
  {
    std::array<FileOrder, diamondTypes> all;
    for (int type = 0; type < diamondTypes; ++type)
    {
      const DiamondShape& ofType = diamondShapes()[type];
      FileOrder& order = all[type];
      forEachChildOf(ofType.allHalves, [&](int child) { order.children.push_back(child); });
      forEachBit(ofType.allHalves, [&](int half) { order.halves.push_back(half); });
      std::ranges::sort(order.children, inLatticeOrder, [&](int child) { return ofType.children[child]; });
      std::ranges::sort(order.halves, {}, [&](int half) { return verticesOf(ofType.halves[half]); });
    }
    return all;
  }();
  return orders[&shape - diamondShapes().data()];
}

} // namespace

DiamondCoder::DiamondCoder(const ModelBase& base, const ModelData* model)
    : base_(base), coverage_(base.coverage), domain_(base.domain()), model_(model),
      level_(base.distances.top()), sites_(domain_), later_(level_ + 1), now_(3 * domain_.topLevel() + 3),
      placeCoder_(base.interval())
{
  for (int corner = 1; corner <= parityOf(domain_.diagonal()); ++corner)
    announce({{domain_.topLevel(), cornerOf(corner)}, 0, true}, level_);
}

std::size_t DiamondCoder::bytes() const
{
  const auto bytesOf = []<class T>(const std::vector<T>& list) { return list.capacity() * sizeof(T); };
  std::size_t total = sizeof *this + sites_.bytes() + bytesOf(diamonds_) + bytesOf(places_) +
                      bytesOf(later_) + bytesOf(now_) + bytesOf(forced_);
  for (const std::vector<Announced>& list : later_)
    total += bytesOf(list);
  return total;
}

void DiamondCoder::announce(const Announced& diamond, int level)
{
  sites_.add(diamond.diamond).state = Site::Announced;
  (level == level_ ? now_[diamond.diamond.height()] : later_[level]).push_back(diamond);
}

void DiamondCoder::addVacantParents(const Diamond& diamond, const DiamondShape& shape)
{
  domain_.forEachParent(diamond, shape,
                        [&](const Diamond& parent)
                        {
                          const Site::State state = sites_[parent].state;
                          require(state != Site::Announced, "a diamond comes before its parent");
                          if (state != Site::Unknown)
                            return;
                          const DiamondShape& ofParent = domain_.shapeOf(parent);
                          addVacantParents(parent, ofParent);
                          Signs signs = signsAround(parent, ofParent, halvesOf(parent, ofParent, coverage_));
                          Site& site = sites_.add(parent);
                          site.state = Site::Vacant;
                          for (unsigned& inside : signs.inside)
                            if (inside != 0)
                            {
                              inside |= signs.present & 1U << ofParent.centreVertex;
                              ++site.side;
                            }
                          require(isVacant(parent, ofParent, signs, base_.interval(), coverage_),
                                  "a diamond's parent is missing");
                        });
}

Signs DiamondCoder::signsAround(const Diamond& diamond, const DiamondShape& shape, Leaves halves) const
{
  Signs signs{presentVertices(diamond, shape, halves, coverage_)};
  forEachBit(signs.present & ~(1U << shape.centreVertex),
             [&](int vertex)
             {
               const Int3 sample = shape.vertex(diamond, vertex);
               const unsigned side = sample == Int3{} ? base_.originSide : sites_[Diamond::at(sample)].side;
               signs.inside[0] |= unsigned{side >= 1} << vertex;
               signs.inside[1] |= unsigned{side >= 2} << vertex;
             });
  return signs;
}

std::optional<Place> DiamondCoder::knownPlace(const Spoke& spoke, int surface) const
{
  const Site site = sites_[spoke.owner];
  if (site.state != Site::Stored)
    return std::nullopt;
  const Isodiamond& owner = diamonds_[site.number];
  if (!has(owner.words[surface], spoke.vertex))
    return std::nullopt;
  return places_[owner.firstPlace + surface * std::popcount(owner.words[0] & marks::across) +
                 std::popcount(owner.words[surface] & lowBits(spoke.vertex))];
}

std::optional<Place> DiamondCoder::placeOnSpine(const Current& current, int surface) const
{
  const auto [first, second] = current.shape.spine;
  const unsigned inside = current.signs.inside[surface];
  if ((~current.signs.present & spineOf(current.shape)) != 0 || has(inside, first) == has(inside, second))
    return std::nullopt;
  const Edge spine = edgeOf(current.shape.vertex(current.diamond, first), current.shape.vertices[second],
                            current.diamond.scale + 1);
  return liesInWholeCube(spine, coverage_) ? knownPlace(spokeOf(spine, domain_), surface) : std::nullopt;
}

PlaceGuesser DiamondCoder::guesserFor(const Current& current, int surface, std::optional<Place> onSpine) const
{
  const DiamondShape& shape = current.shape;
  const unsigned across = current.signs.across(surface, shape);
  const bool centreInside = has(current.signs.inside[surface], shape.centreVertex);
  PlaceGuesser guesser(shape);
  const auto add = [&](std::array<std::uint8_t, 2> ends, Place place, int scale)
  {
    const int far = int{has(across, ends[1])};
    guesser.add(ends[1 - far], ends[far], placeCoder_.fractionOf(place, scale, centreInside), scale == 0);
  };
  if (onSpine)
    add(shape.spine, *onSpine, current.diamond.scale + 1);
  // Where a half is not whole, an edge may have no place.
  if (current.halves.whole == shape.allHalves)
    for (const DiamondShape::OwnedEdge& edge :
         std::span(shape.edges).first(shape.edgeCount).subspan(shape.vertexCount - 1))
      if (has(across, edge.ends[0]) != has(across, edge.ends[1]))
      {
        const Diamond owner = shape.owner(current.diamond, edge);
        if (const auto place = knownPlace({owner, domain_.shapeOf(owner).vertexAt(edge.step)}, surface))
          add(edge.ends, *place, owner.scale);
      }
  return guesser;
}

template <class Coder>
unsigned DiamondCoder::codeSurface(Coder& coder, Current& current, int surface)
{
  const DiamondShape& shape = current.shape;
  const int scale = current.diamond.scale;
  unsigned& inside = current.signs.inside[surface];
  const std::optional<Place> onSpine = placeOnSpine(current, surface);
  const Place halfOfSpine = Place{1} << (scale + weightBits);

  bool centreInside = false;
  if (onSpine)
    centreInside = *onSpine >= halfOfSpine;
  else if (has(current.signs.present, shape.centreVertex))
  {
    const unsigned spine = spineOf(shape);
    const int around = 3 * std::popcount(inside & ~spine) + std::popcount(inside & spine);
    const bool allowed = surface == 0 || has(current.signs.inside[0], shape.centreVertex);
    centreInside = coder.bit(
        sideOdds_[surface][int{allowed}][std::min(current.diamond.height(), heights - 1)][around],
        Coder::writes && (model_->surfaces[surface].words[current.entry.number] & marks::centreInside) != 0);
  }
  inside |= unsigned{centreInside} << shape.centreVertex;
  const unsigned across = current.signs.across(surface, shape);
  const unsigned word = across | (centreInside ? marks::centreInside : 0);
  if (across == 0)
    return word;

  const unsigned inherited = onSpine ? across & spineOf(shape) : 0;
  const std::size_t first = places_.size();
  require(first + DiamondShape::maxVertices <= std::numeric_limits<std::uint32_t>::max(),
          "it has too many vertices");
  places_.resize(first + std::popcount(across));
  const auto placeAt = [&](int vertex) -> Place&
  { return places_[first + std::popcount(across & lowBits(vertex))]; };
  if (inherited != 0)
    placeAt(std::countr_zero(inherited)) = *onSpine % halfOfSpine;
  if (across == inherited)
    return word;

  PlaceGuesser guesser = guesserFor(current, surface, onSpine);
  const auto learn = [&](int vertex)
  {
    guesser.add(shape.centreVertex, vertex, placeCoder_.fractionOf(placeAt(vertex), scale, centreInside),
                scale == 0);
  };
  forEachBit(inherited, learn);
  forEachBit(
      across & ~inherited,
      [&](int vertex)
      {
        if (current.halves.whole != shape.allHalves &&
            !liesInWholeCube(edgeOf(current.diamond.centre(), shape.vertices[vertex], scale), coverage_))
          return;
        const Place place = Coder::writes ? model_->placeOf(surface, scale, current.entry, vertex) : 0;
        placeAt(vertex) = placeCoder_.code(coder, place, scale, centreInside, guesser.guess(vertex));
        learn(vertex);
      });
  return word;
}

template <class Coder>
unsigned DiamondCoder::codeFlags(Coder& coder, const Current& current)
{
  const unsigned truth = Coder::writes ? model_->marksOf(current.entry.number) : 0;
  const unsigned spine = spineOf(current.shape);
  const bool bulges = (current.signs.across(0, current.shape) & spine) == spine ||
                      (current.signs.across(1, current.shape) & spine) == spine;
  auto& odds = flagOdds_[2 * int{current.halves.whole != current.shape.allHalves} + int{bulges}];
  if (!coder.bit(odds[0], (truth & marks::flags) != 0))
    return 0;
  unsigned flags = 0;
  unsigned node = 1;
  forEachBit(marks::flags,
             [&](int flag)
             {
               const bool set = coder.bit(odds[node], has(truth, flag));
               flags |= unsigned{set} << flag;
               node = 2 * node + unsigned{set};
             });
  return flags;
}

template <class Coder>
unsigned DiamondCoder::codeClamped(Coder& coder, const Current& current)
{
  const unsigned truth = Coder::writes ? model_->clamped[current.entry.number] : 0;
  const unsigned within = current.signs.inside[0] & ~current.signs.inside[1];
  unsigned clamped = 0;
  for (const int half : orderOf(current.shape).halves)
    if (has(current.halves.broken, half))
    {
      const unsigned vertices = verticesOf(current.shape.halves[half]) & current.signs.present;
      Odds& odds = clampedOdds_[2 * int{(vertices & within) != 0} + int{(vertices & ~within) != 0}];
      clamped |= unsigned{coder.bit(odds, has(truth, half))} << half;
    }
  return clamped;
}

template <class Coder>
SplitLevels DiamondCoder::codeLevels(Coder& coder, const Current& current, const Announced& announced)
{
  const SplitLevels truth = Coder::writes ? model_->levels[current.entry.number] : SplitLevels{};
  const int height = std::min(current.diamond.height(), heights - 1);
  const std::int64_t tied =
      level_ + (announced.tied ? codeNatural(coder, tiedOdds_[height], truth.tied - truth.distance) : 0);
  const std::int64_t field =
      announced.parentField + codeInteger(coder, fieldOdds_[height][std::min<int>(announced.parentField, 31)],
                                          truth.field - announced.parentField);
  require(tied <= base_.distances.top() && field >= 0 && field <= base_.fieldErrors.top(),
          "a diamond's level does not exist");
  return {static_cast<Level>(level_), static_cast<Level>(tied), static_cast<Level>(field)};
}

/// The last stored parent with a half in a diamond announces it, since their levels are the closest.
std::optional<Level> DiamondCoder::levelToAnnounce(const Diamond& child, int entrances) const
{
  const auto storedAt = [&](const Diamond& diamond)
  {
    const DiamondIndex::Entry entry = model_->index.find(diamond);
    return entry && (model_->marksOf(entry.number) & marks::vacant) == 0 ? entry : DiamondIndex::Entry{};
  };
  const DiamondIndex::Entry entry = storedAt(child);
  if (!entry)
    return std::nullopt;
  forEachEntrance(child, coverage_, [&](const Diamond& parent) { entrances -= storedAt(parent) ? 1 : 0; });
  return entrances == 0 ? std::optional(model_->levels[entry.number].distance) : std::nullopt;
}

template <class Coder>
void DiamondCoder::codeChildren(Coder& coder, const Current& current, Level field)
{
  const DiamondShape& shape = current.shape;
  for (const int i : orderOf(shape).children)
  {
    const unsigned duet = current.halves.all() & 3U << 2 * i;
    if (duet == 0)
      continue;
    const Diamond child = shape.child(current.diamond, i);
    Site& site = sites_.add(child);
    unsigned vertices = 0;

    forEachBit(duet,
               [&](int half)
               {
                 vertices |= verticesOf(shape.halves[half]);
                 if (has(current.halves.broken, half) && current.signs.mixed(verticesOf(shape.halves[half])))
                   forced_.push_back(child);
               });
    if (site.state != Site::Unknown)
      continue;
    unsigned spineOfChild = ~(1U << shape.centreVertex);
    forEachBit(shape.allHalves & 3U << 2 * i,
               [&](int half) { spineOfChild &= verticesOf(shape.halves[half]); });

    const int crossed = int{current.signs.mixed(vertices)} + int{current.signs.mixed(spineOfChild)};
    const int lacking = domain_.shapeOf(child).parentCount - ++site.entrances;
    const int height = std::min(child.height(), heights - 1);
    const std::optional<Level> level = Coder::writes ? levelToAnnounce(child, site.entrances) : std::nullopt;
    if (!coder.bit(childOdds_[height][6 * lacking + 2 * crossed + int{(duet & current.halves.broken) != 0}],
                   level.has_value()))
      continue;
    const std::int64_t drop = codeNatural(coder, levelOdds_[height][crossed], level_ - level.value_or(0));
    require(drop <= level_, "a diamond's level does not exist");
    announce({child, field, drop == 0}, level_ - static_cast<int>(drop));
  }
}

template <class Coder>
void DiamondCoder::codeDiamond(Coder& coder, const Announced& announced)
{
  const Diamond& diamond = announced.diamond;
  const DiamondShape& shape = domain_.shapeOf(diamond);
  addVacantParents(diamond, shape);
  const Leaves halves = halvesOf(diamond, shape, coverage_);
  Current current{diamond, shape, halves, signsAround(diamond, shape, halves),
                  Coder::writes ? model_->index.find(diamond) : DiamondIndex::Entry{}};
  Isodiamond result{diamond, {}, 0, {}, static_cast<std::uint32_t>(places_.size())};
  for (int surface = 0; surface < base_.surfaces(); ++surface)
    result.words[surface] = static_cast<std::uint16_t>(codeSurface(coder, current, surface));
  const auto [lower, upper] = current.signs.inside;
  require((upper & ~lower) == 0, "a sample is on both sides of its interval");
  result.words[0] |= codeFlags(coder, current);
  if (base_.interval() && halves.broken != 0)
    result.clamped = static_cast<std::uint16_t>(codeClamped(coder, current));
  result.levels = codeLevels(coder, current, announced);

  require(diamonds_.size() < std::numeric_limits<std::uint32_t>::max(), "it has too many diamonds");
  Site& site = sites_.add(diamond);
  site.number = static_cast<std::uint32_t>(diamonds_.size());
  site.state = Site::Stored;
  site.side =
      static_cast<std::uint8_t>(int{has(lower, shape.centreVertex)} + int{has(upper, shape.centreVertex)});
  diamonds_.push_back(result);
  if (shape.hasChildren(diamond))
    codeChildren(coder, current, result.levels.field);
}

template <class Coder>
void DiamondCoder::codeLevel(Coder& coder, Job& job)
{
  for (const Announced& announced : std::exchange(later_[level_], {}))
    now_[announced.diamond.height()].push_back(announced);
  const auto expected = static_cast<double>(base_.counts.activeDiamonds);
  for (std::size_t height = now_.size(); height-- > 0;)
  {
    std::vector<Announced> list = std::exchange(now_[height], {});
    std::ranges::sort(list, [](const Announced& a, const Announced& b)
                      { return inLatticeOrder(a.diamond.position, b.diamond.position); });
    for (const Announced& announced : list)
    {
      codeDiamond(coder, announced);
      if (const auto done = static_cast<double>(diamonds_.size()); diamonds_.size() % 4096 == 0)
        job.poll(done / std::max(done, expected));
    }
  }
  for (const Diamond& child : std::exchange(forced_, {}))
  {
    const Site site = sites_[child];
    require(site.state == Site::Stored && (diamonds_[site.number].words[0] & marks::forced) != 0,
            "its surface stops short of where the data ends");
  }
  do
    --level_;
  while (level_ >= 0 && later_[level_].empty());
}

template void DiamondCoder::codeLevel(Encoder&, Job&);
template void DiamondCoder::codeLevel(Decoder&, Job&);

} // namespace isodiamond
