#include "Core/Pieces/PiecedVolume.h"

#include "Core/Field/CarriedRanges.h"
#include "Core/Meshing/Scalars.h"
#include "Core/Model/Build.h"
#include "Core/Model/VolumeSurvey.h"
#include "Core/Pieces/Budgets.h"
#include "Core/Pieces/PiecedModel.h"
#include "Core/Pieces/SharedCleaning.h"
#include "Core/Pieces/SubdomainForecast.h"
#include "Core/Query/Isosurface.h"
#include "Core/Query/Solids.h"

namespace isodiamond
{
namespace
{

/// `query` is as isosurfaceQuery(). Neighbours and offsets wait until the seams are done.
template <class Options, class Query>
auto forSubdomains(const Options& options, Query query)
{
  return [&options, query](Tables& tables, bool stencils, Job& job)
  {
    const auto setArrays = [stencils](auto& layout)
    {
      layout.neighbors = layout.offsets = layout.frontDiamonds = false;
      layout.stencils = stencils;
    };
    Options own = options;
    if constexpr (std::is_same_v<Options, SurfaceOptions>)
    {
      setArrays(own);
      // Whether decimation tests arrays must not depend on the stencils that only the seams need.
      const bool decimates = options.decimate || options.refinement == Refinement::Contour;
      own.stencils = stencils || (decimates && options.stencils);
      own.attributeTolerance = decimates && !options.stencils ? 1 : options.attributeTolerance;
    }
    else
      setArrays(own.layout);
    return query(tables, own, job);
  };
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
  explicit State(Team team) : collectives(std::move(team)) {}

  /// A failure may have come at another point in each process, so after a failure all processes start afresh.
  template <class Value, class Work>
  static Result<Value> run(State* state, const Control& control, const Work& work)
  {
    if (state == nullptr)
      return {Status::InvalidVolume, "The volume is empty: it has no pieces and no slabs.", {}};
    Result<Value> result =
        state->collectives.run<Value>(control, [&](Job& job) { return work(*state, job); });
    if (!result.ok())
    {
      state->subdomains->forget();
      state->cleaned_ = {};
    }
    return result;
  }

  const ExactRange& range(Job& job)
  {
    if (subdomains->range)
      return *subdomains->range;
    const auto unite = [](const ExactRange& a, const ExactRange& b) {
      return ExactRange{std::min(a.low, b.low), std::max(a.high, b.high)};
    };
    ExactRange range;
    subdomains->forEach([&](std::size_t own)
                        { range = unite(range, subdomains->load(own, job).tables.field(job).range(job)); },
                        job);
    return subdomains->range.emplace(collectives.reduce(range, unite));
  }

  void findCarriedRanges(Job& job)
  {
    std::vector<ValueRange> ranges;
    // Without carried arrays, one slab is enough to tell.
    const auto mayCarry = [&] { return subdomains->arrays().widths.size() != 1; };
    subdomains->forEach(
        [&](std::size_t own)
        {
          if (mayCarry())
            includeRanges(ranges, subdomains->load(own, job).tables.heldCarriedRanges(job));
        },
        job);
    if (mayCarry())
    {
      Bytes message;
      sendList(message, ranges);
      for (const Bytes& other : collectives.toAll(message))
        includeRanges(ranges, Received(other).list<ValueRange>());
    }
    subdomains->carriedRanges = std::move(ranges);
  }

  /// Finds the range and the cleaning, which no subdomain can alone, and then calls `work()`.
  template <class Work>
  auto afterPreparing(const SurfaceChoice& choice, bool needsRange, WeightedPhase next, Job& job,
                      const Work& work)
  {
    const bool cleans = choice.cleaning.any();
    const SurfaceChoice wanted = cleans ? choice : SurfaceChoice{};
    Job::Phases phases(job, {when(needsRange && !subdomains->range && subdomains->streamed(), Phase::Range),
                             when(wanted != cleaned_ && cleans, Phase::Cleaning), next});
    if (needsRange)
      range(job);
    phases.start(Phase::Cleaning);
    if (wanted != cleaned_)
    {
      cleaned_ = {};
      subdomains->cleaned = cleans ? cleanTogether(*subdomains, choice, collectives, job) : Cleaned();
      cleaned_ = wanted;
    }
    phases.start(next.phase);
    return work();
  }

  template <class Mesh, class Options>
  std::vector<MeshPiece<Mesh>> extract(const Options& asked, const SubdomainQueries<Mesh>& queries,
                                       bool needsRange, Job& job)
  {
    const Plan& plan = queries.plan;
    const auto work = [&]
    {
      if (plan.attributes.fraction < 1 && !subdomains->carriedRanges)
        job.quietly([&] { findCarriedRanges(job); });
      Workload workload = workloadOf(asked, plan, subdomains->whole());
      // Subdomains search for a budget from coarse to fine, also with decimation, and none knows its share.
      workload.prices.ordering = workload.prices.squeezing = 0;
      if (plan.budget.maximumCells > 0)
        workload.budget = std::min(workload.budget, static_cast<double>(plan.budget.maximumCells));
      const SubdomainForecast forecast(*subdomains, std::move(workload), collectives, job);
      Extraction<Mesh> extraction(*subdomains, queries, collectives);
      auto outcome = plan.budget.limited() ? withinBudget(extraction, job) : extraction.selectAndMesh(job);
      return job.quietly([&] { return extraction.finish(std::move(outcome), job); });
    };
    return afterPreparing(plan.surfaces(), needsRange, Phase::Selection + plan.meshingPhase(), job, work);
  }

  Collectives collectives;
  std::optional<Subdomains> subdomains;

private:
  SurfaceChoice cleaned_;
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
  Collectives collectives(team);
  const auto work = [&](Job& job)
  {
    PiecedVolume volume;
    volume.state_ = std::make_unique<State>(std::move(team));
    volume.state_->subdomains.emplace(outline, distribute(pieces, outline.size, collectives, job),
                                      collectives.rank());
    return volume;
  };
  return collectives.run<PiecedVolume>(control, work);
}

Result<PiecedVolume> PiecedVolume::ofSlabs(const Outline& outline, SlabSource source, std::size_t memoryLimit)
{
  const auto work = [&](Job&)
  {
    PiecedVolume volume;
    volume.state_ = std::make_unique<State>(Team{});
    volume.state_->subdomains.emplace(outline, std::move(source), memoryLimit);
    return volume;
  };
  return Job::run<PiecedVolume>({1, {}}, work);
}

std::size_t PiecedVolume::leastMemory(const Outline& outline, std::size_t bytesPerSample)
{
  return Job::run<std::size_t>({1, {}},
                               [&](Job&) { return Subdomains::leastMemory(outline.size, bytesPerSample); })
      .value;
}

Result<std::vector<MeshPiece<Surface>>> PiecedVolume::isosurface(const SurfaceOptions& options,
                                                                 const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    SurfaceOptions asked = options;
    asked.morphVectors = false;
    const Plan plan(asked, state.subdomains->whole(), state.subdomains->space());
    const auto empty = [&](SampleType, Job&)
    {
      Surface surface = allocateSurface(0, 0, plan.layout);
      for (const double isovalue : plan.isovalues)
        surface.parts.push_back({isovalue});
      return surface;
    };
    const bool weighs = asked.criticalPoints ||
                        (plan.preserveTopology && asked.topology.weight != SimplificationWeight::None);
    return state.extract<Surface>(asked, {plan, forSubdomains(asked, isosurfaceQuery), empty},
                                  weighs || asked.refinement == Refinement::FieldValue, job);
  };
  return State::run<std::vector<MeshPiece<Surface>>>(state_.get(), control, work);
}

Result<std::vector<MeshPiece<Solid>>> PiecedVolume::intervalVolume(const IntervalOptions& options,
                                                                   const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    const Plan plan(options, state.subdomains->whole(), state.subdomains->space());
    return state.extract<Solid>(
        options, {plan, forSubdomains(options, intervalQuery), emptySolid(plan, options.interval)},
        plan.method != Method::ByDistance, job);
  };
  return State::run<std::vector<MeshPiece<Solid>>>(state_.get(), control, work);
}

Result<std::vector<MeshPiece<Solid>>> PiecedVolume::fieldMesh(const FieldMeshOptions& options,
                                                              const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const Plan plan(options, state.subdomains->whole(), state.subdomains->space());
    return state.extract<Solid>(
        options, {plan, forSubdomains(options, fieldMeshQuery), emptySolid(plan, {-infinity, infinity})},
        true, job);
  };
  return State::run<std::vector<MeshPiece<Solid>>>(state_.get(), control, work);
}

Result<Model> PiecedVolume::model(ModelKind kind, const ModelSubject& subject, const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    Subdomains& subdomains = *state.subdomains;
    const auto build = [&]
    {
      const SubdomainForecast forecast(
          subdomains, workloadOf(subject, subdomains.whole(), subdomains.space()), state.collectives, job);
      return buildModel(subdomains, kind, subject, state.collectives, job);
    };
    return state.afterPreparing(surfacesOf(subject, subdomains.whole(), subdomains.space()), true,
                                Phase::Building, job, build);
  };
  return State::run<Model>(state_.get(), control, work);
}

Result<ValueRange> PiecedVolume::range(const Control& control)
{
  return State::run<ValueRange>(state_.get(), control,
                                [](State& state, Job& job) { return rounded(state.range(job)); });
}

Result<Histogram> PiecedVolume::histogram(std::int64_t draws, const Control& control)
{
  const auto work = [&](State& state, Job& job)
  {
    Histogram histogram;
    Subdomains& subdomains = *state.subdomains;
    subdomains.forEach(
        [&](std::size_t own)
        { histogram.add(Histogram::of(subdomains.load(own, job).tables.field(job), draws).draws); },
        job);
    return histogram;
  };
  return State::run<Histogram>(state_.get(), control, work);
}

std::size_t PiecedVolume::bytes() const
{
  return state_ ? state_->subdomains->bytes() : 0;
}

} // namespace isodiamond
