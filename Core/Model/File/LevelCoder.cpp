#include "Core/Model/File/LevelCoder.h"

#include "Core/Support/Flatten.h"

namespace isodiamond
{

LevelCoder::LevelCoder(const ModelBase& base, const ModelData* model)
    : base_(base), coverage_(base.coverage), domain_(base.domain()), model_(model),
      level_(base.distances.top()), sites_(base), later_(level_ + 1), now_(3 * domain_.topLevel() + 3),
      placeCoder_(base.interval())
{
  for (int corner = 1; corner <= parityOf(domain_.diagonal()); ++corner)
    announce({{domain_.topLevel(), cornerOf(corner)}, 0, true}, level_);
}

std::size_t LevelCoder::bytes() const
{
  const auto bytesOf = []<class T>(const std::vector<T>& list) { return list.capacity() * sizeof(T); };
  std::size_t total = sizeof *this + sites_.bytes() + bytesOf(diamonds_) + bytesOf(places_) +
                      bytesOf(later_) + bytesOf(now_) + bytesOf(forced_);
  for (const std::vector<Announced>& list : later_)
    total += bytesOf(list);
  return total;
}

void LevelCoder::announce(const Announced& diamond, int level)
{
  sites_.edit(diamond.diamond) = {.state = Site::Announced, .distance = static_cast<Level>(level)};
  (level == level_ ? now_[diamond.diamond.height()] : later_[level]).push_back(diamond);
}

std::optional<Place> LevelCoder::knownPlace(const Spoke& spoke, int surface) const
{
  const Site site = sites_[spoke.owner];
  if (site.state != Site::Stored)
    return std::nullopt;
  const Isodiamond& owner = diamonds_[site.number];
  if (!hasBit(owner.words[surface], spoke.vertex))
    return std::nullopt;
  return places_[owner.firstPlace + surface * std::popcount(owner.words[0] & marks::across) +
                 std::popcount(owner.words[surface] & lowBits(spoke.vertex))];
}

std::optional<Place> LevelCoder::placeOnSpine(const CodedDiamond& current, int surface) const
{
  const auto [first, second] = current.shape.spine;
  const unsigned inside = current.signs.inside[surface];
  if ((~current.signs.present & spineOf(current.shape)) != 0 ||
      hasBit(inside, first) == hasBit(inside, second))
    return std::nullopt;
  const Edge spine = edgeOf(current.shape.vertex(current.diamond, first), current.shape.vertices[second],
                            current.diamond.scale + 1);
  return liesInWholeCube(spine, coverage_) ? knownPlace(spokeOf(spine, domain_), surface) : std::nullopt;
}

PlaceGuesser LevelCoder::guesserFor(const CodedDiamond& current, int surface,
                                    std::optional<Place> onSpine) const
{
  const DiamondShape& shape = current.shape;
  const unsigned across = current.signs.across(surface, shape);
  const bool centreInside = hasBit(current.signs.inside[surface], shape.centreVertex);
  PlaceGuesser guesser(shape);
  const auto add = [&](std::array<std::uint8_t, 2> ends, Place place, int scale)
  {
    const int far = int{hasBit(across, ends[1])};
    guesser.add(ends[1 - far], ends[far], placeCoder_.fractionOf(place, scale, centreInside), scale == 0);
  };
  if (onSpine)
    add(shape.spine, *onSpine, current.diamond.scale + 1);
  // Where a half is not whole, an edge may have no place.
  if (current.halves.whole == shape.allHalves)
    for (const DiamondShape::OwnedEdge& edge :
         std::span(shape.edges).first(shape.edgeCount).subspan(shape.vertexCount - 1))
      if (hasBit(across, edge.ends[0]) != hasBit(across, edge.ends[1]))
      {
        const Diamond owner = shape.owner(current.diamond, edge);
        if (const auto place = knownPlace({owner, domain_.shapeOf(owner).vertexAt(edge.step)}, surface))
          add(edge.ends, *place, owner.scale);
      }
  return guesser;
}

template <class Coder>
std::uint16_t LevelCoder::codeSurface(Coder& coder, CodedDiamond& current, int surface)
{
  const DiamondShape& shape = current.shape;
  const int scale = current.diamond.scale;
  const std::optional<Place> onSpine = placeOnSpine(current, surface);
  const Place halfOfSpine = Place{1} << (scale + weightBits);
  const std::uint16_t word = signCoder_.codeSide(
      coder, current, surface, onSpine ? std::optional(*onSpine >= halfOfSpine) : std::nullopt);
  const bool centreInside = (word & marks::centreInside) != 0;
  const unsigned across = word & marks::across;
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
  forEachBit(across & ~inherited,
             [&](int vertex)
             {
               if (!current.hasPlace(vertex, coverage_))
                 return;
               const Place place = Coder::writes ? model_->placeOf(surface, scale, current.entry, vertex) : 0;
               placeAt(vertex) = placeCoder_.code(coder, place, scale, centreInside, guesser.guess(vertex));
               learn(vertex);
             });
  return word;
}

template <class Coder>
SplitLevels LevelCoder::codeLevels(Coder& coder, const CodedDiamond& current, bool isTied, Level parentField)
{
  const SplitLevels truth = Coder::writes ? model_->levels[current.entry.number] : SplitLevels{};
  const int height = codedHeightOf(current.diamond);
  const std::int64_t tied =
      level_ + (isTied ? codeNatural(coder, tiedOdds_[height], truth.tied - truth.distance) : 0);
  const std::int64_t field =
      parentField +
      codeInteger(coder, fieldOdds_[height][std::min<int>(parentField, 31)], truth.field - parentField);
  require(tied <= base_.distances.top() && field >= 0 && field <= base_.fieldErrors.top(),
          "a diamond's level does not exist");
  return {static_cast<Level>(level_), static_cast<Level>(tied), static_cast<Level>(field)};
}

/// The last stored parent with a half in a diamond announces it, since their levels are the closest.
std::optional<Level> LevelCoder::levelToAnnounce(const Diamond& child, int entrances) const
{
  const DiamondIndex::Entry entry = model_->findStored(child);
  if (!entry)
    return std::nullopt;
  forEachEntrance(child, coverage_,
                  [&](const Diamond& parent) { entrances -= model_->findStored(parent) ? 1 : 0; });
  return entrances == 0 ? std::optional(model_->levels[entry.number].distance) : std::nullopt;
}

template <class Coder>
void LevelCoder::codeChildren(Coder& coder, const CodedDiamond& current, Level field)
{
  const DiamondShape& shape = current.shape;
  for (const int i : orderOf(shape).children)
  {
    const unsigned duet = current.halves.all() & 3U << 2 * i;
    if (duet == 0)
      continue;
    const Diamond child = shape.child(current.diamond, i);
    if (current.breaksSurface(duet))
      forced_.push_back(child);
    Site& site = sites_.edit(child);
    if (site.state != Site::Unknown)
      continue;
    unsigned vertices = 0;
    forEachBit(duet, [&](int half) { vertices |= verticesOf(shape.halves[half]); });
    unsigned spineOfChild = ~(1U << shape.centreVertex);
    forEachBit(shape.allHalves & 3U << 2 * i,
               [&](int half) { spineOfChild &= verticesOf(shape.halves[half]); });

    const int crossed = int{current.signs.mixed(vertices)} + int{current.signs.mixed(spineOfChild)};
    const auto entrances = static_cast<int>(++site.number);
    const int lacking = domain_.shapeOf(child).parentCount - entrances;
    const int height = codedHeightOf(child);
    const std::optional<Level> level = Coder::writes ? levelToAnnounce(child, entrances) : std::nullopt;
    if (!coder.bit(childOdds_[height][6 * lacking + 2 * crossed + int{(duet & current.halves.broken) != 0}],
                   level.has_value()))
      continue;
    const std::int64_t drop = codeNatural(coder, levelOdds_[height][crossed], level_ - level.value_or(0));
    require(drop <= level_, "a diamond's level does not exist");
    announce({child, field, drop == 0}, level_ - static_cast<int>(drop));
  }
}

template <class Coder>
ISODIAMOND_FLATTEN void LevelCoder::codeDiamond(Coder& coder, const Announced& announced)
{
  const Diamond& diamond = announced.diamond;
  const DiamondShape& shape = domain_.shapeOf(diamond);
  const Leaves halves = halvesOf(diamond, shape, coverage_);
  const Ancestry parents = sites_.ancestryOf(diamond, shape, halves);
  CodedDiamond current{diamond, shape,
                       halves,  parents.signs,
                       model_,  Coder::writes ? model_->index.find(diamond) : DiamondIndex::Entry{}};
  Isodiamond result{diamond, {}, 0, {}, static_cast<std::uint32_t>(places_.size())};
  for (int surface = 0; surface < base_.surfaces(); ++surface)
    result.words[surface] = codeSurface(coder, current, surface);
  result.words[0] |= signCoder_.codeFlags(coder, current);
  if (base_.interval())
    result.clamped = signCoder_.codeClamped(coder, current);
  result.levels =
      codeLevels(coder, current, announced.tied, base_.format > 1 ? parents.field : announced.parentField);

  require(diamonds_.size() < std::numeric_limits<std::uint32_t>::max(), "it has too many diamonds");
  sites_.store(result, current.signs, static_cast<std::uint32_t>(diamonds_.size()));
  diamonds_.push_back(result);
  if (shape.hasChildren(diamond))
    codeChildren(coder, current, result.levels.field);
}

template <class Coder>
void LevelCoder::codeLevel(Coder& coder, Job& job)
{
  for (const Announced& announced : std::exchange(later_[level_], {}))
    now_[announced.diamond.height()].push_back(announced);
  const auto expected =
      static_cast<double>(base_.counts.activeDiamonds) / (base_.hasBulk() ? bulkDivisor : 1);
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
    require(site.state == Site::Stored && site.forced != 0, "its surface stops short of where the data ends");
  }
  do
    --level_;
  while (level_ >= 0 && later_[level_].empty());
}

template void LevelCoder::codeLevel(Encoder&, Job&);
template void LevelCoder::codeLevel(Decoder&, Job&);

} // namespace isodiamond
