#include "Core/Tessellation/Extract.h"

#include "Core/Mesh/FaceNeighbors.h"
#include "Core/Mesh/Rearrange.h"
#include "Core/Query/Plan.h"

#include <tbb/parallel_sort.h>

namespace isodiamond::tessellation
{
namespace
{

/// What the options ask of each collapse.
class Demand
{
public:
  Demand(const History& history, const TessellationOptions& options)
      : options_(options), full_(options.refinement == Refinement::FullResolution)
  {
    checkWholeFieldRefinement(options.refinement);
    checkNotNegative("maximum number of cells", static_cast<double>(options.maximumCells));
    if (full_)
      return;
    checkNotNegative("field tolerance", options.fieldTolerance);
    checkNotNegative("domain tolerance", options.domainTolerance);
    for (const double value : checkedIsovalues(options.isovalues))
      if (history.values.low <= value && value <= history.values.high)
        steps_.push_back(history.values.fractionOf(value) * 0xffff);
    if (!options.region)
      return;
    checkRegion(*options.region);
    factor_ = options.region->factor;
    for (int axis = 0; axis < 3; ++axis)
      box_[axis] = {history.axes[axis].fractionOf(options.region->low[axis]) * 0xffff,
                    history.axes[axis].fractionOf(options.region->high[axis]) * 0xffff};
  }

  /// The collapse's field error, or 0 if there are isovalues and its cells span none.
  [[nodiscard]] double fieldErrorOf(const Collapse& collapse) const
  {
    return counts(collapse) ? collapse.fieldError : 0;
  }

  /// Above 0 if it must be undone: the more, the sooner.
  [[nodiscard]] double urgencyOf(const Collapse& collapse) const
  {
    if (full_)
      return std::max<double>(collapse.fieldError, domainWeight * collapse.domainError);
    const double factor = factorAt(collapse);
    const auto excess = [&](double error, double tolerance)
    {
      return error > 0 && (factor == 0 || error > factor * tolerance)
                 ? error / (std::max(factor, Tolerance::leastWeight) * std::clamp(tolerance, 1e-9, 1.0))
                 : 0;
    };
    return std::max(excess(fieldErrorOf(collapse), options_.fieldTolerance),
                    excess(collapse.domainError, options_.domainTolerance));
  }

private:
  [[nodiscard]] bool counts(const Collapse& collapse) const
  {
    const auto first = std::ranges::lower_bound(steps_, collapse.values[0]);
    return full_ || options_.isovalues.empty() || (first != steps_.end() && *first <= collapse.values[1]);
  }

  [[nodiscard]] double factorAt(const Collapse& collapse) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto [low, high] = collapse.box[axis];
      if (factor_ < 1 ? high < box_[axis].low || low > box_[axis].high
                      : low < box_[axis].low || high > box_[axis].high)
        return 1;
    }
    return factor_;
  }

  const TessellationOptions& options_;
  bool full_;
  // In the steps of the history's scales.
  std::vector<double> steps_;
  std::array<Scale, 3> box_{};
  double factor_ = 1;
};

bool isReal(const Cell& cell)
{
  return !has(cell, outside);
}

class SelectiveRefiner
{
public:
  SelectiveRefiner(const History& history, std::int64_t maximumCells)
      : collapses_(history.collapses), complex_(history.points, history.coarsest),
        latest_(history.points, -1), removal_(history.points, -1), earlier_(collapses_.size()),
        room_(maximumCells > 0 ? maximumCells : std::numeric_limits<std::int64_t>::max())
  {
    for (std::int32_t number = 0; number < std::ssize(collapses_); ++number)
    {
      earlier_[number] = std::exchange(latest_[collapses_[number].onto], number);
      removal_[collapses_[number].point] = number;
    }
    room_ -= std::ranges::count_if(history.coarsest, isReal);
  }

  [[nodiscard]] bool isUndone(std::int32_t number) const { return removal_[collapses_[number].point] < 0; }

  /// Undoes a collapse with all that it depends on. False if the room runs out on the way.
  bool undo(std::int32_t wanted)
  {
    for (pending_.assign(1, wanted); !pending_.empty();)
    {
      const std::int32_t number = pending_.back();
      if (isUndone(number))
        pending_.pop_back();
      else if (const std::int32_t first = obstacleTo(number); first > number)
        pending_.push_back(first);
      else
      {
        const Collapse& collapse = collapses_[number];
        if (!complex_.split(collapse.point, collapse.onto, collapse.moved, room_))
          return false;
        removal_[collapse.point] = -1;
        latest_[collapse.onto] = earlier_[number];
      }
    }
    return true;
  }

  [[nodiscard]] Tetrahedra mesh() const
  {
    std::vector<std::int32_t> numbers(latest_.size());
    std::vector<std::int32_t> sources;
    for (Point point = 0; point < std::ssize(numbers); ++point)
      if (!complex_.starOf(point).empty())
      {
        numbers[point] = static_cast<std::int32_t>(sources.size());
        sources.push_back(point);
      }
    Tetrahedra mesh;
    mesh.sources = Buffer<std::int32_t>(sources.size());
    std::ranges::copy(sources, mesh.sources.begin());
    mesh.tetrahedra = Buffer<std::int32_t>(4 * std::ranges::count_if(complex_.cells(), isReal));
    std::int32_t* corner = mesh.tetrahedra.data();
    for (const Cell& cell : complex_.cells())
      if (isReal(cell))
        corner = std::ranges::transform(cell, corner, [&](Point point) { return numbers[point]; }).out;
    return mesh;
  }

private:
  /// The latest collapse in force that removed this collapse's target, or went onto it or a neighbour.
  [[nodiscard]] std::int32_t obstacleTo(std::int32_t number) const
  {
    const Point onto = collapses_[number].onto;
    std::int32_t latest = removal_[onto];
    for (const std::int32_t cell : complex_.starOf(onto))
      for (const Point point : complex_.cells()[cell])
        latest = point == outside ? latest : std::max(latest, latest_[point]);
    return latest;
  }

  const std::vector<Collapse>& collapses_;
  Complex complex_;
  /// For each point, of the collapses in force: the last onto it, and the one that removed it; or -1.
  std::vector<std::int32_t> latest_;
  std::vector<std::int32_t> removal_;
  /// For each collapse, the one before it onto the same point.
  std::vector<std::int32_t> earlier_;
  std::vector<std::int32_t> pending_;
  std::int64_t room_;
};

} // namespace

Tetrahedra extract(const History& history, const TessellationOptions& options, Job& job)
{
  const Demand demand(history, options);
  const auto count = static_cast<std::int32_t>(history.collapses.size());
  std::vector<std::pair<double, std::int32_t>> wanted;
  for (std::int32_t number = count; number-- > 0;)
    if (const double urgency = demand.urgencyOf(history.collapses[number]); urgency > 0)
      wanted.emplace_back(urgency, number);
  if (options.maximumCells > 0)
    tbb::parallel_sort(wanted, std::greater{});

  Job::Phases phases(job, {Phase::Selection, Phase::Counting});
  SelectiveRefiner refiner(history, options.maximumCells);
  for (std::size_t i = 0; i < wanted.size() && refiner.undo(wanted[i].second); ++i)
    if (i % 1024 == 0)
      job.poll(static_cast<double>(i) / static_cast<double>(wanted.size()));

  phases.start(Phase::Counting);
  Tetrahedra mesh = refiner.mesh();
  // Each cell is the input's, or was made by a collapse that is not undone.
  for (std::int32_t number = 0; number < count; ++number)
    if (!refiner.isUndone(number))
    {
      mesh.fieldBound = std::max(mesh.fieldBound, demand.fieldErrorOf(history.collapses[number]));
      mesh.domainBound = std::max<double>(mesh.domainBound, history.collapses[number].domainError);
    }
  if (options.offsets)
    mesh.offsets = cellOffsets(mesh.tetrahedra.size() / 4, 4, job);
  if (options.neighbors)
    mesh.neighbors = faceNeighborsOf(mesh.tetrahedra, mesh.sources.size(), job);
  return mesh;
}

} // namespace isodiamond::tessellation
