#include "Core/Model/VolumeSurvey.h"

#include "Core/Query/Plan.h"
#include "Core/Selection/Distance/DistanceMeasure.h"
#include "Core/Selection/SolidCriteria.h"
#include "Core/Selection/VolumeRules.h"

namespace isodiamond
{

SurfaceChoice surfacesOf(const ModelSubject& subject, const Domain& domain, const Space& space)
{
  SurfaceOptions options;
  options.isovalues = subject.interval ? isovaluesOf(*subject.interval) : std::vector{subject.isovalue};
  Cleaning::of(subject).copyTo(options);
  SurfaceChoice choice = Plan(options, domain, space).surfaces();
  if (subject.interval)
    choice.kind = SurfaceChoice::Kind::Interval;
  return choice;
}

/// A volume's surface with the vertices that its model will have.
class VolumeSurvey::RoundedSource final : public SurfaceSource
{
public:
  RoundedSource(const VolumeSource& exact, Rounding rounding)
      : SurfaceSource(exact.coverage(), exact.space()), exact_(exact), rounding_(rounding)
  {
  }

  [[nodiscard]] Sides sides(const Diamond& diamond, const DiamondShape& shape) const override
  {
    return exact_.sides(diamond, shape);
  }

  void cross(std::span<const Edge> edges, Crossing* crossings) const override
  {
    exact_.cross(edges, crossings);
    for (std::size_t i = 0; i < edges.size(); ++i)
      crossings[i] = rounding_.crossingAt(edges[i], rounding_.placeOf(edges[i], crossings[i]));
  }

  void normals(std::span<const Crossing> crossings, Float3* normals) const override
  {
    exact_.normals(crossings, normals);
  }

private:
  const VolumeSource& exact_;
  Rounding rounding_;
};

VolumeSurvey::VolumeSurvey(Tables& tables, const ModelSubject& subject, Job& job)
    : field_(tables.field(job)), interval_(subject.interval.has_value())
{
  const SurfaceChoice choice = surfacesOf(subject, field_.domain(), field_.space());
  const std::vector<double>& isovalues = choice.isovalues;
  tables.setSurfaces(choice);
  removals_ = job.quietly([&]() -> const Removals& { return tables.cleaned(job); });
  if (!tables.range(job).empty())
  {
    Job::Phases phases(job,
                       {Phase::ErrorTables, Phase::DistanceTables + when(interval_, Phase::DistanceTables)});
    errors_ = &tables.errors(job);
    phases.start(Phase::DistanceTables);
    levels_ = errors_->levelsCrossing(isovalues);
    for (int surface = 0; surface < std::ssize(isovalues); ++surface)
    {
      const auto stage = Job::Stage::part(job, surface, isovalues.size());
      addSurface(tables, surface, job);
    }
  }
  if (interval_ && sources_[0])
  {
    // Samples that changed side are in the band whatever their values.
    const LevelRange band = errors_->levelsBetween(isovalues);
    levels_ = {band};
    everywhere_.push_back(
        finestCriterion(*errors_, field_.domain(), choice.cleaning.any() ? allLevels : band));
    job.quietly([&] { addInterval(job); });
  }
  validity_ = anyOf(invalid_);
  distances_.push_back(measureOf(validity_));
  distance_ = largestOf(distances_);
}

VolumeSurvey::~VolumeSurvey() = default;

void VolumeSurvey::addSurface(Tables& tables, int surface, Job& job)
{
  sources_[surface] = tables.source(surface, false, job);
  if (!sources_[surface])
    return;
  const VolumeSource& source = *sources_[surface];
  const FullVertices& vertices = tables.fullVertices(source, surface, job);
  rounded_[surface] = std::make_unique<RoundedSource>(source, Rounding(interval_, surface));
  const Rule finest = distanceRule(source, vertices, Tolerance(Tolerance::finest));
  everywhere_.push_back(finest.wanted);
  invalid_.push_back(finest.required);
  distances_.emplace_back(DistanceMeasure(source, vertices, *rounded_[surface]));
  const std::vector<Diamond>& seeds = tables.topologySeeds(source, surface, {}, job);
  topologySeeds_.insert(topologySeeds_.end(), seeds.begin(), seeds.end());
  if (!interval_ && !field_.domain().is2D())
    rimSeeds_ = wallSeeds(source, job);
}

void VolumeSurvey::addInterval(Job& job)
{
  band_ = {sources_[0].get(), sources_[1].get()};
  invalid_.push_back(clampedLeafCriterion(field_.coverage(), band_, std::nullopt));
  if (!field_.space().even())
    invalid_.push_back(positivePieceCriterion(
        {field_.coverage(), field_.space(), rounded_[0].get(), rounded_[1].get(), {}}));
  if (!field_.coverage().complete())
    rimSeeds_ = holeSeeds(field_.coverage(), band_, job);
}

Criterion VolumeSurvey::everywhere() const
{
  std::vector<Criterion> criteria(everywhere_.rbegin(), everywhere_.rend());
  criteria.push_back(validity_);
  return anyOf(std::move(criteria));
}

std::vector<Place> VolumeSurvey::placesOn(std::span<const Edge> edges, int surface) const
{
  std::vector<Crossing> crossings(edges.size());
  sources_[surface]->cross(edges, crossings.data());
  std::vector<Place> places(edges.size());
  std::ranges::transform(edges, crossings, places.begin(),
                         std::bind_front(&Rounding::placeOf, Rounding(interval_, surface)));
  return places;
}

HalfMeasures VolumeSurvey::measure(const Diamond& diamond, const DiamondShape& shape, const SplitSet&) const
{
  const Leaves halves = halvesOf(diamond, shape, coverage());
  HalfMeasures measures{distance_(diamond, shape, halves)};
  if (std::ranges::count(measures.distances, unboundedError) != 0)
    measures.forced = validity_(diamond, shape, halves);
  forEachBit(halves.broken,
             [&](int half)
             {
               const std::optional<float> error = clampedErrorOf(shape.half(diamond, half));
               measures.clamped |= unsigned{error.has_value()} << half;
               measures.clampedErrors[half / 2] =
                   std::max(measures.clampedErrors[half / 2], error.value_or(0));
             });
  return measures;
}

std::optional<float> VolumeSurvey::fieldErrorOf(const Diamond& diamond) const
{
  if (errors_ == nullptr)
    return std::nullopt;
  const ErrorEntry entry = errors_->of(diamond);
  return entry.meetsAny(levels_) ? std::optional(errors_->toleranceFor(entry.errorCode, diamond.scale))
                                 : std::nullopt;
}

std::optional<float> VolumeSurvey::clampedErrorOf(const Tetrahedron& leaf) const
{
  const std::optional<Simplex> vertices =
      band_.lower != nullptr ? clampedLeaf(leaf, field_.coverage()) : std::nullopt;
  if (!vertices || std::ranges::any_of(*vertices, [&](Int3 vertex) { return band_.sideOf(vertex) != 0; }))
    return std::nullopt;
  return errors_->toleranceFor(*vertices);
}

} // namespace isodiamond
