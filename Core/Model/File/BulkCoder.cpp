#include "Core/Model/File/BulkCoder.h"

#include "Core/Model/File/FinestMarks.h"
#include "Core/Support/Flatten.h"

namespace isodiamond
{
namespace
{

/// The half of an edge that has the crossing.
Edge crossedHalf(const Edge& edge, bool middleInside)
{
  const int scale = edge.scale - 1;
  return edgeOf(edge.from + edge.step() * (int{middleInside} << scale), edge.step(), scale);
}

Diamond middleOf(const Edge& edge)
{
  return {edge.scale - 1, (edge.from >> (edge.scale - 1)) + edge.step()};
}

template <class Coder>
class Bulk
{
public:
  Bulk(std::span<InLane<Coder>> coders, LevelCoder& levels, const ModelBase& base, const ModelData* model,
       Job& job)
      : coders_(coders), earlier_(levels.diamonds()), topLevel_(levels.level()), sites_(levels.sites()),
        base_(base), coverage_(base.coverage), domain_(base.domain()), model_(model), job_(job),
        lanes_(coders.size()), candidates_(domain_), mixed_(domain_), implied_(domain_)
  {
    for (int surface = 0; surface < base.surfaces(); ++surface)
      marks_[surface].emplace(domain_, Rounding(base.interval(), surface).steps());
  }

  std::vector<BulkDiamonds> code()
  {
    Job::Phases phases(job_, {Phase::Selection, Phase::Meshing, Phase::Writing});
    job_.quietly([&] { inherit(); });
    // A height has about 0.7 times the diamonds of the next.
    for (int height = 3 * domain_.topLevel() - 1; height >= 0; --height)
      job_.stage(std::pow(0.7, height + 1), std::pow(0.7, height), [&] { codeHeight(height); });
    for (const Lane& lane : lanes_)
      for (const auto& [child, level] : lane.forced)
      {
        const Site site = sites_[child];
        require(site.state == Site::Stored && site.forced != 0 && site.distance == level,
                "its surface stops short of where the data ends");
      }

    phases.start(Phase::Meshing);
    for (int surface = 0; surface < base_.surfaces(); ++surface)
    {
      const auto stage = Job::Stage::part(job_, surface, base_.surfaces());
      marks_[surface]->code(coders_, model_, surface, job_);
    }
    phases.start(Phase::Writing);
    std::vector<BulkDiamonds> lists(lanes_.size());
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane)
    {
      const auto stage = Job::Stage::part(job_, lane, lanes_.size());
      lists[lane] = {std::move(lanes_[lane].diamonds), Buffer<Place>(lanes_[lane].places)};
      job_.forRanges(std::ssize(lists[lane].diamonds), 1 << 12,
                     [&, &list = lists[lane]](std::int64_t begin, std::int64_t end)
                     {
                       Int3 tile{-1, 0, 0};
                       for (const Isodiamond& stored : std::span(list.diamonds).subspan(begin, end - begin))
                       {
                         if (stored.diamond.scale == 0 && std::exchange(tile, stored.diamond.position >> 4) !=
                                                              stored.diamond.position >> 4)
                           marks_[0]->prefetch(stored.diamond.position);
                         findPlaces(stored, list.places);
                       }
                     });
    }
    return lists;
  }

private:
  using LevelOdds = NumberOdds<8>;
  static constexpr int heights = 6;
  static constexpr int parentLevels = 32;

  struct Lane
  {
    std::vector<Isodiamond> diamonds;
    std::size_t places = 0;
    /// The children in which surface passes through a broken half, with the level that each must have.
    std::vector<std::pair<Diamond, Level>> forced;

    SignCoder signCoder;
    ByHeight<std::array<Odds, 2>> stored;
    std::array<std::array<std::array<LevelOdds, 2>, parentLevels / 4>, heights> tied;
    std::array<std::array<std::array<LevelOdds, 12>, parentLevels>, heights> drops;
    std::array<std::array<std::array<LevelOdds, 6>, parentLevels>, heights> fields;
  };

  /// The earlier diamonds give the first candidates, and their marks give sides and marks further down.
  ISODIAMOND_FLATTEN void inherit()
  {
    job_.forEach(std::ssize(earlier_.diamonds), 1 << 10,
                 [&](std::int64_t i)
                 {
                   const Isodiamond& stored = earlier_.diamonds[i];
                   const DiamondShape& shape = domain_.shapeOf(stored.diamond);
                   const Leaves halves = halvesOf(stored.diamond, shape, coverage_);
                   Signs signs = sites_.ancestryOf(stored.diamond, shape, halves).signs;
                   for (int surface = 0; surface < 2; ++surface)
                     signs.inside[surface] |= unsigned{(stored.words[surface] & marks::centreInside) != 0}
                                              << shape.centreVertex;
                   const CodedDiamond current{stored.diamond, shape, halves, signs, nullptr, {}};
                   offerChildren(current);
                 });
    for (const Isodiamond& stored : earlier_.diamonds)
      forEachPlace(stored,
                   [&](int surface, Edge edge, std::size_t index)
                   {
                     const Place place = earlier_.places[index];
                     while (edge.scale > 0)
                     {
                       const bool inside = ((place >> (edge.scale - 1 + weightBits)) & 1) != 0;
                       implied_.add(middleOf(edge))[surface] = inside;
                       edge = crossedHalf(edge, inside);
                     }
                     marks_[surface]->learn(edge, static_cast<int>(place & lowBits(weightBits)));
                   });
  }

  /// Calls `function(surface, edge, index of its place)` for each edge from the centre that has a place.
  template <class Function>
  void forEachPlace(const Isodiamond& stored, const Function& function) const
  {
    const DiamondShape& shape = domain_.shapeOf(stored.diamond);
    const bool inner = coverage_.complete() && domain_.surrounds(stored.diamond);
    std::size_t index = stored.firstPlace;
    forEachSpoke(stored, shape,
                 [&](int surface, const Edge& edge)
                 {
                   if (inner || liesInWholeCube(edge, coverage_))
                     function(surface, edge, index);
                   ++index;
                 });
  }

  void offerChildren(const CodedDiamond& current)
  {
    const DiamondShape& shape = current.shape;
    if (!shape.hasChildren(current.diamond))
      return;
    unsigned mixed = 0;
    for (const unsigned inside : current.signs.inside)
      mixed |= shape.ofVertices(inside).halves & shape.ofVertices(current.signs.present & ~inside).halves;
    mixed &= current.halves.all();
    forEachChildOf(current.halves.all(), [&](int i) { candidates_.insert(shape.child(current.diamond, i)); });
    forEachChildOf(mixed, [&](int i) { mixed_.insert(shape.child(current.diamond, i)); });
  }

  void codeHeight(int height)
  {
    candidates_.number();
    const auto codeTile = [&](std::int64_t lane, const SplitSet::Tile& tile)
    {
      sites_.prefetchTile({tile.scale, tile.origin});
      for (int surface = 0; surface < base_.surfaces() && tile.scale == 0; ++surface)
        marks_[surface]->prefetch(tile.origin);
      const SplitSet::Tile& mixed = mixed_.tileLike(tile);
      tile.forEach(
          [&](const Diamond& diamond)
          {
            if (diamond.height() == height)
              codeCandidate(coders_[lane], lanes_[lane], diamond, mixed.has(diamond.position));
          });
    };
    forEachTileInLanes(candidates_, height / 3, lanes_.size(), job_, codeTile);
  }

  ISODIAMOND_FLATTEN void codeCandidate(Coder& coder, Lane& lane, const Diamond& diamond, bool mixed)
  {
    const Site site = sites_[diamond];
    if (site.state == Site::Stored || site.state == Site::Vacant)
      return;
    const DiamondIndex::Entry entry = Coder::writes ? model_->findStored(diamond) : DiamondIndex::Entry{};
    if (site.state == Site::Unknown &&
        !coder.bit(lane.stored[codedHeightOf(diamond)][int{mixed}], static_cast<bool>(entry)))
      return;

    const DiamondShape& shape = domain_.shapeOf(diamond);
    const Leaves halves = halvesOf(diamond, shape, coverage_);
    const Ancestry parents = sites_.ancestryOf(diamond, shape, halves);
    CodedDiamond current{diamond, shape, halves, parents.signs, model_, entry};
    require(lane.places + 2 * DiamondShape::maxVertices <= std::numeric_limits<std::uint32_t>::max(),
            "it has too many vertices");
    Isodiamond result{diamond, {}, 0, {}, static_cast<std::uint32_t>(lane.places)};
    for (int surface = 0; surface < base_.surfaces(); ++surface)
    {
      const bool crossed = std::popcount(current.signs.inside[surface] & spineOf(shape)) == 1;
      result.words[surface] = lane.signCoder.codeSide(coder, current, surface,
                                                      crossed ? implied_[diamond][surface] : std::nullopt);
      lane.places += std::popcount(result.words[surface] & marks::across);
    }
    result.words[0] |= lane.signCoder.codeFlags(coder, current);
    if (base_.interval())
      result.clamped = lane.signCoder.codeClamped(coder, current);
    result.levels = codeLevels(coder, lane, current, site, parents);
    sites_.store(result, current.signs, 0);
    lane.diamonds.push_back(result);

    if (diamond.scale == 0)
      forEachPlace(result, [&](int surface, const Edge& edge, std::size_t) { marks_[surface]->add(edge); });
    offerChildren(current);
    forEachChildOf(current.shape.hasChildren(diamond) ? current.halves.broken : 0,
                   [&](int i)
                   {
                     if (current.breaksSurface(3U << 2 * i))
                       lane.forced.emplace_back(current.shape.child(diamond, i), result.levels.distance);
                   });
  }

  SplitLevels codeLevels(Coder& coder, Lane& lane, const CodedDiamond& current, Site site,
                         const Ancestry& parents)
  {
    const SplitLevels truth = Coder::writes ? model_->levels[current.entry.number] : SplitLevels{};
    const int height = std::min(current.diamond.height(), 3 + current.diamond.height() % 3);
    const unsigned across = current.signs.across(0, current.shape) | current.signs.across(1, current.shape);
    const int crossed = 2 * std::min(std::popcount(across), 5) + int{(across & spineOf(current.shape)) != 0};
    const int highest = std::min<int>(parents.distance, topLevel_);
    const std::int64_t distance =
        site.state == Site::Announced
            ? site.distance
            : highest - codeNatural(coder, lane.drops[height][std::min(highest, parentLevels - 1)][crossed],
                                    highest - truth.distance);
    const std::int64_t tied =
        distance +
        (distance == parents.distance
             ? codeNatural(coder,
                           lane.tied[height][std::min(highest, parentLevels - 1) / 4][int{crossed == 0}],
                           truth.tied - distance)
             : 0);
    const int around = 2 * std::popcount(across & spineOf(current.shape)) +
                       int{hasBit(current.signs.inside[0], current.shape.centreVertex)};
    const std::int64_t field =
        parents.field +
        codeInteger(coder, lane.fields[height][std::min<int>(parents.field, parentLevels - 1)][around],
                    truth.field - parents.field);
    require(distance >= 0 && distance <= highest && tied <= base_.distances.top() && field >= 0 &&
                field <= base_.fieldErrors.top(),
            "a diamond's level does not exist");
    return {static_cast<Level>(distance), static_cast<Level>(tied), static_cast<Level>(field)};
  }

  /// The sides of the diamonds along an edge lead to the finest edge that has its crossing.
  ISODIAMOND_FLATTEN void findPlaces(const Isodiamond& stored, Buffer<Place>& places) const
  {
    std::fill_n(
        places.data() + stored.firstPlace,
        std::popcount(stored.words[0] & marks::across) + std::popcount(stored.words[1] & marks::across), 0);
    forEachPlace(stored,
                 [&](int surface, Edge edge, std::size_t index)
                 {
                   Place before = 0;
                   while (edge.scale > 0)
                   {
                     const Site middle = sites_[middleOf(edge)];
                     require(middle.state == Site::Stored, "a crossed edge is not split");
                     before = 2 * before + Place{middle.side > surface};
                     edge = crossedHalf(edge, middle.side > surface);
                   }
                   places[index] = before << weightBits | marks_[surface]->markOf(edge);
                 });
  }

  std::span<InLane<Coder>> coders_;
  DiamondList earlier_;
  int topLevel_;
  Sites& sites_;
  const ModelBase& base_;
  const Coverage& coverage_;
  const Domain& domain_;
  const ModelData* model_;
  Job& job_;
  std::vector<InLane<Lane>> lanes_;
  /// The diamonds in which a stored one has a half, and those in which it has a mixed half.
  SplitSet candidates_;
  SplitSet mixed_;
  /// For each surface, whether a centre is inside, where an earlier mark on the spine tells.
  DiamondMap<std::array<std::optional<bool>, 2>> implied_;
  std::array<std::optional<FinestMarks>, 2> marks_;
};

} // namespace

template <class Coder>
std::vector<BulkDiamonds> codeBulk(std::span<InLane<Coder>> coders, LevelCoder& levels, const ModelBase& base,
                                   const ModelData* model, Job& job)
{
  return Bulk<Coder>(coders, levels, base, model, job).code();
}

template std::vector<BulkDiamonds> codeBulk(std::span<InLane<Encoder>>, LevelCoder&, const ModelBase&,
                                            const ModelData*, Job&);
template std::vector<BulkDiamonds> codeBulk(std::span<InLane<Decoder>>, LevelCoder&, const ModelBase&,
                                            const ModelData*, Job&);

} // namespace isodiamond
