#include "Core/Pieces/PiecedVolume.h"

#include "Core/Meshing/Scalars.h"
#include "Core/Model/BuildWorkload.h"
#include "Core/Model/VolumeSurvey.h"
#include "Core/Pieces/Budgets.h"
#include "Core/Pieces/PartsForecast.h"
#include "Core/Pieces/PiecedModel.h"
#include "Core/Pieces/Specks.h"
#include "Core/Query/Isosurface.h"
#include "Core/Query/SolidFinish.h"
#include "Core/Query/Solids.h"

namespace isodiamond
{
namespace
{

/// Neighbours and offsets wait until the seams are done.
template <class Options>
Options ofPart(Options options, bool stencils)
{
  options.layout.neighbors = options.layout.offsets = options.layout.frontDiamonds = false;
  options.layout.stencils = stencils;
  return options;
}

SurfaceOptions ofPart(SurfaceOptions options, bool stencils)
{
  options.neighbors = options.offsets = options.frontDiamonds = false;
  options.stencils = stencils;
  return options;
}

/// `query` is as isosurfaceQuery().
template <class Options, class Query>
auto forParts(const Options& options, Query query)
{
  return [&options, query](Tables& tables, bool stencils, Job& job)
  { return query(tables, ofPart(options, stencils), job); };
}

auto emptySolid(const Plan& plan, ValueRange interval)
{
  return [layout = plan.layout, interval](SampleType type, Job& job)
  {
    Solid solid;
    solid.points = allocateSurface(0, 0, layout).points;
    solid.scalars = scalarsOf(solid, {nullptr, type}, interval, job);
    return solid;
  };
}

} // namespace

class PiecedVolume::State
{
public:
  explicit State(Team team) : talk(std::move(team)) {}

  /// A failure may have come at another point in each process, so after one they all start afresh.
  template <class Value, class Work>
  static Result<Value> run(State* state, const Control& control, const Work& work)
  {
    if (state == nullptr)
      return {Status::InvalidVolume, "The volume is empty: it has no pieces and no slabs.", {}};
    Result<Value> result = state->talk.run<Value>(control, [&](Job& job) { return work(*state, job); });
    if (!result.ok())
      state->forget();
    return result;
  }

  const ExactRange& range(Job& job)
  {
    if (parts->range)
      return *parts->range;
    const auto unite = [](const ExactRange& a, const ExactRange& b) {
      return ExactRange{std::min(a.low, b.low), std::max(a.high, b.high)};
    };
    ExactRange range;
    parts->forEach([&](std::size_t own)
                   { range = unite(range, parts->load(own, job).tables.field(job).range(job)); },
                   job);
    return parts->range.emplace(talk.reduce(range, unite));
  }

  /// Finds what the parts cannot alone, and returns how much of the progress that took.
  double prepare(const std::vector<double>& isovalues, std::int64_t minimumSize, bool needsRange, Job& job)
  {
    const double ranged = needsRange && !parts->range && parts->streamed() ? 0.1 : 0;
    if (needsRange)
      job.stage(0, ranged, [&] { range(job); });
    const Cleaned wanted = minimumSize > 1 ? Cleaned{isovalues, minimumSize} : Cleaned{};
    if (wanted == cleaned_)
      return ranged;
    cleaned_ = {};
    parts->cleanings.clear();
    const Job::Stage stage(job, ranged, 0.4);
    for (std::size_t which = 0; which < wanted.first.size(); ++which)
    {
      const Job::Stage share = Job::Stage::part(job, which, isovalues.size());
      parts->cleanings.push_back(findCleaning(*parts, isovalues[which], minimumSize, talk, job));
    }
    cleaned_ = wanted;
    return minimumSize > 1 ? 0.4 : ranged;
  }

  template <class Mesh, class Options>
  std::vector<MeshPiece<Mesh>> extract(const Options& asked, const PartQueries<Mesh>& queries,
                                       bool needsRange, Job& job)
  {
    const SurfaceOptions& options = queries.plan.options;
    const Job::Stage rest(job, prepare(options.isovalues, options.minimumComponentSize, needsRange, job), 1);
    Workload workload = workloadOf(asked, queries.plan, parts->whole());
    // Parts search for a budget from coarse to fine, also with decimation, and none knows its share.
    workload.prices.ordering = workload.prices.squeezing = 0;
    if (options.budget.maximumCells > 0)
      workload.budget = std::min(workload.budget, static_cast<double>(options.budget.maximumCells));
    const PartsForecast forecast(*parts, std::move(workload), talk, job);
    Extraction<Mesh> extraction(*parts, queries, talk);
    typename Extraction<Mesh>::Outcome outcome;
    if (options.budget.limited())
      outcome = job.stage(0, 0.97, [&] { return withinBudget(extraction, job); });
    else
    {
      const double selected = options.decimate                                   ? 0.2
                              : options.refinement == Refinement::FullResolution ? 0.1
                                                                                 : 0.6;
      std::vector<Selection> selections;
      job.stage(0, selected, [&] { extraction.select(selections, {}, job); });
      outcome = job.stage(selected, 0.97, [&] { return extraction.mesh(selections, {}, job); });
    }
    const Job::Stage stage(job, 0.97, 1);
    return extraction.finish(std::move(outcome), job);
  }

  Talk talk;
  std::optional<Parts> parts;

private:
  /// The isovalues and the minimum size.
  using Cleaned = std::pair<std::vector<double>, std::int64_t>;

  void forget()
  {
    parts->forget();
    cleaned_ = {};
  }

  Cleaned cleaned_;
};

PiecedVolume::PiecedVolume() = default;
PiecedVolume::PiecedVolume(PiecedVolume&&) noexcept = default;
PiecedVolume& PiecedVolume::operator=(PiecedVolume&&) noexcept = default;
PiecedVolume::~PiecedVolume() = default;

Result<PiecedVolume> PiecedVolume::ofPieces(const Outline& outline, std::vector<Piece> pieces, Team team,
                                            const Control& control)
{
  if (team.rank < 0 || team.rank >= team.size || (team.size > 1 && !team.exchange))
    return {Status::InvalidOption, "The team has no such rank, or no way to exchange messages.", {}};
  Talk talk(team);
  const auto work = [&](Job& job)
  {
    PiecedVolume volume;
    volume.state_ = std::make_unique<State>(std::move(team));
    volume.state_->parts.emplace(outline, distribute(pieces, outline.size, talk, job), talk.rank());
    return volume;
  };
  return talk.run<PiecedVolume>(control, work);
}

Result<PiecedVolume> PiecedVolume::ofSlabs(const Outline& outline, SlabSource source, std::size_t memoryLimit)
{
  const auto work = [&](Job&)
  {
    PiecedVolume volume;
    volume.state_ = std::make_unique<State>(Team{});
    volume.state_->parts.emplace(outline, std::move(source), memoryLimit);
    return volume;
  };
  return Job::run<PiecedVolume>({1, {}}, work);
}

std::size_t PiecedVolume::leastMemory(const Outline& outline, std::size_t bytesPerSample)
{
  return Job::run<std::size_t>({1, {}},
                               [&](Job&) { return Parts::leastMemory(outline.size, bytesPerSample); })
      .value;
}

Result<std::vector<MeshPiece<Surface>>> PiecedVolume::isosurface(const SurfaceOptions& options,
                                                                 const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    SurfaceOptions asked = options;
    asked.morphVectors = false;
    const Plan plan(asked, state.parts->whole(), state.parts->space());
    const auto empty = [&](SampleType, Job&)
    {
      Surface surface = allocateSurface(0, 0, plan.layout);
      for (const double isovalue : plan.options.isovalues)
        surface.parts.push_back({isovalue});
      return surface;
    };
    const bool weighs = asked.criticalPoints || (plan.options.preserveTopology &&
                                                 asked.topology.weight != SimplificationWeight::None);
    return state.extract<Surface>(asked, {plan, forParts(asked, isosurfaceQuery), empty},
                                  weighs || asked.refinement == Refinement::FieldValue, job);
  };
  return State::run<std::vector<MeshPiece<Surface>>>(state_.get(), control, work);
}

Result<std::vector<MeshPiece<Solid>>> PiecedVolume::intervalVolume(const IntervalOptions& options,
                                                                   const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    const Plan plan = planOf(options, state.parts->whole(), state.parts->space());
    return state.extract<Solid>(options,
                                {plan, forParts(options, intervalQuery), emptySolid(plan, options.interval)},
                                plan.options.refinement != Refinement::Distance, job);
  };
  return State::run<std::vector<MeshPiece<Solid>>>(state_.get(), control, work);
}

Result<std::vector<MeshPiece<Solid>>> PiecedVolume::fieldMesh(const FieldMeshOptions& options,
                                                              const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const Plan plan = planOf(options, state.parts->whole(), state.parts->space());
    return state.extract<Solid>(
        options, {plan, forParts(options, fieldMeshQuery), emptySolid(plan, {-infinity, infinity})}, true,
        job);
  };
  return State::run<std::vector<MeshPiece<Solid>>>(state_.get(), control, work);
}

Result<Model> PiecedVolume::model(ModelKind kind, const ModelSubject& subject, const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    Parts& parts = *state.parts;
    const Job::Stage rest(job,
                          state.prepare(isovaluesOf(subject, parts.whole(), parts.space()),
                                        subject.minimumComponentSize, true, job),
                          1);
    const PartsForecast forecast(parts, workloadOf(subject, parts.whole(), parts.space()), state.talk, job);
    return buildModel(parts, kind, subject, state.talk, job);
  };
  return State::run<Model>(state_.get(), control, work);
}

Result<ValueRange> PiecedVolume::range(const Control& control)
{
  return State::run<ValueRange>(state_.get(), control,
                                [](State& state, Job& job) { return rounded(state.range(job)); });
}

std::size_t PiecedVolume::bytes() const
{
  return state_ ? state_->parts->bytes() : 0;
}

} // namespace isodiamond
