#include "Core/Model/Build.h"

#include "Core/Model/Signs.h"
#include "Core/Model/SplitTolerances.h"

#include <atomic>
#include <unordered_map>

namespace isodiamond
{
namespace
{

/// Fitted to measured peaks: the bytes of a diamond's entry, its errors, its places and its turn in the
/// order.
constexpr double diamondPrice = 150;

/// For Levels::chosenFor(). Distances get more fine levels, since a model's proof of them costs cells too.
constexpr double fineDistances = 0.62;
constexpr double fineFieldErrors = 0;

/// Any number of threads may call it at once.
void mark(Isodiamond& diamond, unsigned bits)
{
  std::atomic_ref(diamond.words[0]).fetch_or(static_cast<std::uint16_t>(bits));
}

class Builder
{
public:
  Builder(const Survey& survey, const ModelSubject& subject, Job& job)
      : survey_(survey), coverage_(survey.coverage()), domain_(coverage_.domain()), subject_(subject),
        interval_(subject.interval.has_value()), job_(job), all_(domain_)
  {
  }

  Blueprint build()
  {
    Job::Phases phases(job_,
                       {Phase::Selection, Phase::Reading, Phase::Building, Phase::Ordering, Phase::Writing});
    findDiamonds();
    phases.start(Phase::Reading);
    readSigns();
    phases.start(Phase::Building);
    measure();
    phases.start(Phase::Ordering);
    order();
    phases.start(Phase::Writing);
    markVacant();
    const Space space(survey_.space().frame(), {0, 1, 2}, domain_);
    const auto base = std::make_shared<const ModelBase>(ModelBase{
        subject_, counts_, survey_.removals(), originSide(), space, Coverage(domain_, coverage_.holes(job_)),
        levelsOf(distances_, fineDistances), levelsOf(fields_, fineFieldErrors)});
    job_.forEach(std::ssize(diamonds_), 1 << 13,
                 [&](std::int64_t number)
                 {
                   const Level distance = base->distances.above(distances_[number]);
                   diamonds_[number].levels = {
                       distance,
                       ties_[number] > distances_[number] ? base->distances.above(ties_[number]) : distance,
                       base->fieldErrors.above(fields_[number])};
                 });
    return {base, std::move(diamonds_), std::move(places_)};
  }

private:
  /// Calls `function(diamond, shape, number)` in parallel.
  template <class Function>
  void forEachDiamond(const Function& function)
  {
    job_.forEach(std::ssize(all_.tiles()), [&](std::int64_t tile) { forEachIn(tile, function); });
  }

  template <class Function>
  void forEachIn(std::int64_t tile, const Function& function) const
  {
    std::uint32_t number = all_.tiles()[tile]->before[0];
    all_.tiles()[tile]->forEach([&](const Diamond& diamond)
                                { function(diamond, domain_.shapeOf(diamond), number++); });
  }

  [[nodiscard]] bool isRoot(const Diamond& diamond) const { return diamond.scale == domain_.topLevel(); }

  [[nodiscard]] Signs signsOf(const Diamond& diamond, const DiamondShape& shape) const
  {
    Signs signs{presentVertices(diamond, shape, halvesOf(diamond, shape, coverage_), coverage_)};
    for (int surface = 0; surface < (interval_ ? 2 : 1); ++surface)
      signs.inside[surface] = survey_.insideOf(diamond, shape, surface) & signs.present;
    return signs;
  }

  /// Finds the places on the edges from the centres of a tile's diamonds, which start at `first`.
  void findPlaces(std::int64_t tile, std::uint32_t first)
  {
    std::array<std::vector<Edge>, 2> edges;
    std::array<std::vector<std::uint32_t>, 2> indices;
    forEachIn(tile,
              [&](const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
              {
                diamonds_[number].firstPlace = first;
                const bool inner = coverage_.complete() && domain_.surrounds(diamond);
                forEachSpoke(diamonds_[number], shape,
                             [&](int surface, const Edge& edge)
                             {
                               if (inner || liesInWholeCube(edge, coverage_))
                               {
                                 edges[surface].push_back(edge);
                                 indices[surface].push_back(first);
                               }
                               places_[first++] = 0;
                             });
              });
    for (int surface = 0; surface < 2; ++surface)
      if (!edges[surface].empty())
      {
        const std::vector<Place> places = survey_.placesOn(edges[surface], surface);
        for (std::size_t i = 0; i < places.size(); ++i)
          places_[indices[surface][i]] = places[i];
      }
  }

  [[nodiscard]] std::uint8_t originSide() const
  {
    const Diamond root{domain_.topLevel(), domain_.diagonal()};
    const DiamondShape& shape = domain_.shapeOf(root);
    const Signs signs = signsOf(root, shape);
    return static_cast<std::uint8_t>((signs.inside[0] & 1) + (signs.inside[1] & 1));
  }

  void findDiamonds()
  {
    survey_.splitEverywhere(all_, job_);
    counts_.relevantDiamonds = static_cast<std::int64_t>(all_.size()) - (domain_.is2D() ? 3 : 7);
    splitWithAncestors(survey_.topologySeeds(), all_, job_);
    splitWithAncestors(survey_.rimSeeds(), all_, job_);
    all_.number();
  }

  void count(const DiamondShape& shape, const Signs& signs, ModelCounts& counts) const
  {
    const unsigned others = ~(1U << shape.centreVertex);
    if (signs.mixed(others) || (interval_ && (signs.inside[0] & ~signs.inside[1] & others) != 0))
      ++counts.activeDiamonds;
    else if (signs.mixed(~0U))
      ++counts.creationDiamonds;
  }

  void readSigns()
  {
    diamonds_ = Buffer<Isodiamond>(all_.size());
    fields_ = Buffer<float>(all_.size());
    std::vector<ModelCounts> counts(all_.tiles().size());
    const auto read =
        [&](ModelCounts& ofTile, const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
    {
      const Signs signs = signsOf(diamond, shape);
      Isodiamond& entry = diamonds_[number] = {diamond, {}, 0, {}, 0};
      for (int surface = 0; surface < 2; ++surface)
      {
        const bool inside = ((signs.inside[surface] >> shape.centreVertex) & 1) != 0;
        entry.words[surface] =
            static_cast<std::uint16_t>(signs.across(surface, shape) | (inside ? marks::centreInside : 0));
        ofTile.isovertices += std::popcount(signs.across(surface, shape));
      }
      const std::optional<float> field = isRoot(diamond) ? std::nullopt : survey_.fieldErrorOf(diamond);
      fields_[number] = field.value_or(0);
      if (isRoot(diamond))
        return;
      count(shape, signs, ofTile);
      if (!field && isVacant(diamond, shape, signs, interval_, coverage_))
        entry.words[0] |= marks::vacant;
    };
    const auto readTile = [&](std::int64_t tile)
    {
      ModelCounts ofTile;
      forEachIn(tile, [&](const auto&... diamond) { read(ofTile, diamond...); });
      counts[tile] = ofTile;
    };
    job_.stage(0, 0.5, [&] { job_.forEach(std::ssize(counts), readTile); });

    std::vector<std::uint32_t> firstPlaces;
    for (const ModelCounts& ofTile : counts)
    {
      firstPlaces.push_back(static_cast<std::uint32_t>(counts_.isovertices));
      counts_.isovertices += ofTile.isovertices;
      counts_.activeDiamonds += ofTile.activeDiamonds;
      counts_.creationDiamonds += ofTile.creationDiamonds;
    }
    counts_.relevantDiamonds -= counts_.activeDiamonds;
    if (counts_.isovertices > std::numeric_limits<std::uint32_t>::max())
      throw Failure(Status::TooLarge, "The model would have more than 2^32 vertices.");
    places_ = Buffer<Place>(counts_.isovertices);
    const Job::Stage stage(job_, {0.5, 1});
    job_.forEach(std::ssize(counts), [&](std::int64_t tile) { findPlaces(tile, firstPlaces[tile]); });
  }

  /// Measures every half, whether or not it is ever a leaf of a query by distance alone.
  void measure()
  {
    childErrors_ = Buffer<ChildErrors>(all_.size());
    forEachDiamond(
        [&](const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
        {
          childErrors_[number] = {};
          if (!shape.hasChildren(diamond))
            return;
          const auto numberOf = [&](int child) { return all_.numberOf(shape.child(diamond, child)); };
          const HalfMeasures measures = survey_.measure(diamond, shape, all_);
          childErrors_[number] = measures.distances;
          diamonds_[number].clamped = static_cast<std::uint16_t>(measures.clamped);
          forEachBit(measures.forced, [&](int child) { mark(diamonds_[numberOf(child)], marks::forced); });
          forEachChildOf(measures.clamped,
                         [&](int child)
                         {
                           if (all_.contains(shape.child(diamond, child)))
                             raiseTo(fields_[numberOf(child)], measures.clampedErrors[child]);
                         });
        });
    for (const Diamond& seed : survey_.topologySeeds())
      mark(diamonds_[all_.numberOf(seed)], marks::topology);
    for (const Diamond& seed : survey_.rimSeeds())
      mark(diamonds_[all_.numberOf(seed)], marks::rim);
  }

  void order()
  {
    SplitSet seeds(domain_);
    if (interval_)
      job_.quietly([&] { splitWithAncestors(survey_.rimSeeds(), seeds, job_); });
    splitRoots(seeds);
    seeds.number();
    distances_ = job_.quietly([&] { return splitTolerancesOf(all_, childErrors_, seeds.list(), job_); });
    ties_ = Buffer<float>(all_.size(), 0);
    forEachDiamond(
        [&](const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
        {
          // Any other leaf is within its child's distance.
          for (int child = 0; child < shape.childCount && shape.hasChildren(diamond); ++child)
            if (const float error = childErrors_[number][child]; error > distances_[number])
              raiseTo(ties_[all_.numberOf(shape.child(diamond, child))], error);
        });
  }

  /// A candidate stays vacant if it has no flag and no error, and is not a stored diamond's only entrance.
  void markVacant()
  {
    const auto isMarked = [&](const Diamond& diamond)
    { return (diamonds_[all_.numberOf(diamond)].words[0] & marks::vacant) != 0; };
    const Job::Stage quiet = Job::Stage::quiet(job_);
    job_.forEach(std::ssize(diamonds_), 1 << 13,
                 [&](std::int64_t number)
                 {
                   Isodiamond& entry = diamonds_[number];
                   if ((entry.words[0] & marks::vacant) != 0 &&
                       ((entry.words[0] & marks::flags) != 0 || entry.clamped != 0 || fields_[number] != 0 ||
                        ties_[number] > distances_[number] || childErrors_[number] != ChildErrors{}))
                     entry.words[0] &= ~marks::vacant;
                 });
    SplitSet cutOff(domain_);
    forEachDiamond(
        [&](const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
        {
          // A crossed spine is in every half that leads here.
          const unsigned word = diamonds_[number].words[0];
          const bool crossed = std::popcount(word & (1U << shape.spine[0] | 1U << shape.spine[1])) == 1 &&
                               coverage_.complete() && domain_.surrounds(diamond);
          if ((word & marks::vacant) == 0 && !crossed && !isRoot(diamond) && onlyWayTo(diamond, isMarked))
            cutOff.insert(diamond);
        });
    cutOff.number();
    for (Diamond diamond : cutOff.list())
      while (!isRoot(diamond))
      {
        const std::optional<Diamond> parent = onlyWayTo(diamond, isMarked);
        if (!parent)
          break;
        diamond = *parent;
        diamonds_[all_.numberOf(diamond)].words[0] &= ~marks::vacant;
      }
  }

  /// A parent with a half in the diamond, if all such parents are vacant.
  template <class IsVacant>
  std::optional<Diamond> onlyWayTo(const Diamond& diamond, const IsVacant& isVacant) const
  {
    std::optional<Diamond> first;
    bool stored = false;
    forEachEntrance(diamond, coverage_,
                    [&](const Diamond& parent)
                    {
                      first = first.value_or(parent);
                      stored = stored || !isVacant(parent);
                    });
    return stored ? std::nullopt : first;
  }

  [[nodiscard]] Levels levelsOf(const Buffer<float>& errors, double fineShare) const
  {
    constexpr std::int64_t grain = 1 << 16;
    std::vector<std::unordered_map<std::uint32_t, std::size_t>> parts(errors.size() / grain + 1);
    job_.quietly(
        [&]
        {
          job_.forEach(std::ssize(errors), grain,
                       [&](std::int64_t number)
                       {
                         if ((diamonds_[number].words[0] & marks::vacant) == 0)
                           ++parts[number / grain][std::bit_cast<std::uint32_t>(errors[number])];
                       });
        });
    Levels::Counts counts;
    for (const auto& part : parts)
      for (const auto& [bits, count] : part)
        counts[std::bit_cast<float>(bits)] += count;
    return Levels::chosenFor(std::move(counts), fineShare);
  }

  const Survey& survey_;
  const Coverage& coverage_;
  Domain domain_;
  const ModelSubject& subject_;
  bool interval_;
  Job& job_;
  /// The diamonds that any query may split. The arrays are indexed by their numbers.
  SplitSet all_;
  Buffer<Isodiamond> diamonds_;
  Buffer<ChildErrors> childErrors_;
  /// Before they are rounded to levels: the tolerance below which a diamond splits, the largest error of a
  /// leaf whose parent splits at the same, and the field error.
  Buffer<float> distances_;
  Buffer<float> ties_;
  Buffer<float> fields_;
  Buffer<Place> places_;
  ModelCounts counts_;
};

} // namespace

Workload workloadOf(const ModelSubject& subject, const Domain& domain, const Space& space)
{
  // A model has the diamonds of the mesh at full resolution.
  SurfaceOptions surface{{subject.isovalue}, Refinement::FullResolution};
  Cleaning::of(subject).copyTo(surface);
  IntervalOptions solid;
  solid.interval = subject.interval.value_or(ValueRange{});
  solid.refinement = Refinement::FullResolution;
  Cleaning::of(subject).copyTo(solid);
  Workload workload = subject.interval ? workloadOf(solid, Plan(solid, domain, space), domain)
                                       : workloadOf(surface, Plan(surface, domain, space), domain);
  workload.prices = {.sample = errorTablePrice(domain) + bitPrice, .table = 1, .keptDiamond = diamondPrice};
  workload.cellName += " at full resolution";
  workload.loosen = workload.avoidTables = "";
  workload.takesBudget = false;
  return workload;
}

Blueprint blueprintOf(const Survey& survey, const ModelSubject& subject, Job& job)
{
  return Builder(survey, subject, job).build();
}

std::shared_ptr<const ModelData> buildModel(const Blueprint& blueprint, ModelKind kind, Job& job)
{
  const std::array lists{DiamondList{blueprint.diamonds, blueprint.places}};
  return std::make_shared<const ModelData>(blueprint.base, kind, lists, Remainder{}, job);
}

} // namespace isodiamond
