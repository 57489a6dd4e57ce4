#include "Core/Model/Build.h"

#include "Core/Model/Signs.h"
#include "Core/Selection/WorstFirst.h"

#include <atomic>

namespace isodiamond
{
namespace
{

/// Fitted to measured peaks: the bytes of a diamond's entry, its draft, its places and its turn in the order.
constexpr double diamondPrice = 150;

/// What is found in one pass over a diamond, before its errors are rounded.
struct Draft
{
  /// Of its halves.
  ChildErrors childErrors;
  /// The tolerance below which it splits, and the largest error of a leaf whose parent splits at the same.
  float distance;
  float tied;
  float field;
};

/// Any number of threads may call these at once.
void raise(float& value, float atLeast)
{
  const std::atomic_ref shared(value);
  for (float seen = shared.load(); seen < atLeast && !shared.compare_exchange_weak(seen, atLeast);)
    ;
}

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
        levelsOf(&Draft::distance), levelsOf(&Draft::field)});
    forEachDiamond(
        [&](const Diamond&, const DiamondShape&, std::uint32_t number)
        {
          const Draft& draft = drafts_[number];
          diamonds_[number].levels = {base->distances.above(draft.distance),
                                      base->distances.above(draft.tied),
                                      base->fieldErrors.above(draft.field)};
        });
    drafts_ = {};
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

  /// Appends the places on the edges from the centre to the vertices across a surface.
  void addPlaces(const Diamond& diamond, const DiamondShape& shape, const Signs& signs, int surface,
                 std::vector<Place>& places) const
  {
    forEachBit(signs.across(surface, shape),
               [&](int vertex)
               {
                 const Edge edge = crossedEdge(diamond, shape, shape.spoke(vertex), signs.inside[surface]);
                 places.push_back(liesInWholeCube(edge, coverage_) ? survey_.placeOn(edge, surface) : 0);
               });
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
    drafts_ = Buffer<Draft>(all_.size());
    std::vector<std::vector<Place>> places(all_.tiles().size());
    std::vector<ModelCounts> counts(places.size());
    const auto read =
        [&](std::int64_t tile, const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
    {
      const Signs signs = signsOf(diamond, shape);
      Isodiamond& entry =
          diamonds_[number] = {diamond, {}, 0, {}, static_cast<std::uint32_t>(places[tile].size())};
      for (int surface = 0; surface < 2; ++surface)
      {
        const bool inside = ((signs.inside[surface] >> shape.centreVertex) & 1) != 0;
        entry.words[surface] =
            static_cast<std::uint16_t>(signs.across(surface, shape) | (inside ? marks::centreInside : 0));
        addPlaces(diamond, shape, signs, surface, places[tile]);
      }
      const std::optional<float> field = isRoot(diamond) ? std::nullopt : survey_.fieldErrorOf(diamond);
      drafts_[number] = {{}, 0, 0, field.value_or(0)};
      if (isRoot(diamond))
        return;
      count(shape, signs, counts[tile]);
      if (!field && isVacant(diamond, shape, signs, interval_, coverage_))
        entry.words[0] |= marks::vacant;
    };
    job_.forEach(std::ssize(places), [&](std::int64_t tile)
                 { forEachIn(tile, [&](const auto&... diamond) { read(tile, diamond...); }); });

    for (std::int64_t tile = 0; tile < std::ssize(places); ++tile)
    {
      if (places_.size() + places[tile].size() > std::numeric_limits<std::uint32_t>::max())
        throw Failure(Status::TooLarge, "The model would have more than 2^32 vertices.");
      forEachIn(tile, [&](const Diamond&, const DiamondShape&, std::uint32_t number)
                { diamonds_[number].firstPlace += static_cast<std::uint32_t>(places_.size()); });
      places_.insert(places_.end(), places[tile].begin(), places[tile].end());
      places[tile] = {};
      counts_.activeDiamonds += counts[tile].activeDiamonds;
      counts_.creationDiamonds += counts[tile].creationDiamonds;
    }
    counts_.relevantDiamonds -= counts_.activeDiamonds;
    counts_.isovertices = std::ssize(places_);
  }

  /// Measures every half, whether or not it is ever a leaf of a query by distance alone.
  void measure()
  {
    forEachDiamond(
        [&](const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
        {
          if (!shape.hasChildren(diamond))
            return;
          const auto numberOf = [&](int child) { return all_.numberOf(shape.child(diamond, child)); };
          const HalfMeasures measures = survey_.measure(diamond, shape, all_);
          drafts_[number].childErrors = measures.distances;
          diamonds_[number].clamped = static_cast<std::uint16_t>(measures.clamped);
          forEachBit(measures.forced, [&](int child) { mark(diamonds_[numberOf(child)], marks::forced); });
          forEachChildOf(measures.clamped,
                         [&](int child)
                         {
                           if (all_.contains(shape.child(diamond, child)))
                             raise(drafts_[numberOf(child)].field, measures.clampedErrors[child]);
                         });
        });
    for (const Diamond& seed : survey_.topologySeeds())
      mark(diamonds_[all_.numberOf(seed)], marks::topology);
    for (const Diamond& seed : survey_.rimSeeds())
      mark(diamonds_[all_.numberOf(seed)], marks::rim);
  }

  /// Runs the query by distance once, down to the last diamond, and notes when each splits.
  void order()
  {
    SplitSet splits(domain_);
    if (interval_)
      splitWithAncestors(survey_.rimSeeds(), splits, job_);
    const auto known = [&](const Diamond& diamond, const DiamondShape&, Leaves leaves)
    {
      const ChildErrors& all = drafts_[all_.numberOf(diamond)].childErrors;
      ChildErrors errors{};
      forEachChildOf(leaves.all(), [&](int child) { errors[child] = all[child]; });
      return errors;
    };
    splitRoots(splits);
    splits.number();
    WorstFirst refiner(splits, coverage_, known);
    job_.quietly([&] { refiner.examine(splits.list(), job_); });
    std::size_t done = 0;
    float tolerance = unboundedError;
    for (std::vector<Diamond> added = splits.list(); !added.empty();)
    {
      for (const Diamond& diamond : added)
        drafts_[all_.numberOf(diamond)].distance = tolerance;
      const double progress = static_cast<double>(done += added.size()) / static_cast<double>(all_.size());
      tolerance = std::min(tolerance, refiner.worst());
      added = job_.stage(progress, progress, [&] { return refiner.splitWorst(job_); });
    }

    forEachDiamond(
        [&](const Diamond& diamond, const DiamondShape& shape, std::uint32_t number)
        {
          const Draft& parent = drafts_[number];
          raise(drafts_[number].tied, parent.distance);
          // Any other leaf is within its child's distance.
          for (int child = 0; child < shape.childCount; ++child)
            if (parent.childErrors[child] > parent.distance)
              raise(drafts_[all_.numberOf(shape.child(diamond, child))].tied, parent.childErrors[child]);
        });
  }

  /// A candidate stays vacant if it has no flag and no error, and is not a stored diamond's only entrance.
  void markVacant()
  {
    const auto isMarked = [&](const Diamond& diamond)
    { return (diamonds_[all_.numberOf(diamond)].words[0] & marks::vacant) != 0; };
    for (std::size_t number = 0; number < diamonds_.size(); ++number)
    {
      Isodiamond& entry = diamonds_[number];
      const Draft& draft = drafts_[number];
      if ((entry.words[0] & marks::flags) != 0 || entry.clamped != 0 || draft.field != 0 ||
          draft.tied > draft.distance || draft.childErrors != ChildErrors{})
        entry.words[0] &= ~marks::vacant;
    }
    for (const Isodiamond& entry : diamonds_)
      for (Diamond diamond = entry.diamond; !isRoot(diamond) && !isMarked(diamond);)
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

  [[nodiscard]] Levels levelsOf(float Draft::*error) const
  {
    std::vector<float> errors;
    for (std::size_t number = 0; number < drafts_.size(); ++number)
      if ((diamonds_[number].words[0] & marks::vacant) == 0)
        errors.push_back(drafts_[number].*error);
    return Levels::chosenFor(std::move(errors));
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
  Buffer<Draft> drafts_;
  std::vector<Place> places_;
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
  return std::make_shared<const ModelData>(blueprint.base, kind, std::span(blueprint.diamonds),
                                           blueprint.places, Remainder{}, job);
}

} // namespace isodiamond
