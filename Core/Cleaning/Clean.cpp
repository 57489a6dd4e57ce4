#include "Core/Cleaning/Clean.h"

#include "Core/Cleaning/Components.h"
#include "Core/Cleaning/Handles.h"

#include <numeric>

namespace isodiamond
{
namespace
{

Adjacencies adjacenciesOf(const SurfaceChoice& choice, bool is2D)
{
  using enum Adjacency;
  if (!choice.cubes())
    return {Tetrahedra, Tetrahedra};
  if (is2D)
    return {Squares, Squares};
  return choice.kind == SurfaceChoice::Kind::CubesAbove ? Adjacencies{Six, Eighteen}
                                                        : Adjacencies{Eighteen, Six};
}

/// Moves whole connected components to the other side of one surface. Each call returns how many.
class ComponentMover
{
public:
  ComponentMover(SampleSet& inside, const SampleSet& valid, Adjacencies adjacencies, Job& job)
      : inside_(inside), valid_(valid), adjacencies_(adjacencies), job_(job)
  {
  }

  std::int64_t removeSmall(std::int64_t minimumSize)
  {
    const auto moveFrom = [&](const SampleSet& side, Adjacency adjacency)
    {
      const Components parts(side, adjacency, job_);
      std::vector<bool> moves(parts.sizes.size());
      std::transform(parts.sizes.begin(), parts.sizes.end(), moves.begin(),
                     [&](std::int64_t size) { return size < minimumSize; });
      return move(side, parts, moves);
    };
    const std::int64_t specks = moveFrom(inside_, adjacencies_[0]);
    return specks + moveFrom(valid_.without(inside_, job_), adjacencies_[1]);
  }

  std::int64_t fillCavities()
  {
    const SampleSet outside = inside_.complement(job_);
    const Components parts(outside, adjacencies_[1], job_);
    std::vector<bool> closed(parts.count(), true);
    valid_.complement(job_).forEachRun(
        [&](SampleSet::Run absent, int y, int z) {
          closed[parts.ofRuns[outside.find({absent.begin, y, z})]] = false;
        });
    return move(outside, parts, closed);
  }

  /// Of parts with the same size, the earlier ones stay.
  std::int64_t keepLargest(std::int64_t count)
  {
    const Components parts(inside_, adjacencies_[0], job_);
    std::vector<std::int64_t> order(parts.count());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::int64_t part) { return parts.sizes[part]; });
    std::vector<bool> moves(parts.count());
    for (std::int64_t rank = count; rank < parts.count(); ++rank)
      moves[order[rank]] = true;
    return move(inside_, parts, moves);
  }

private:
  std::int64_t move(const SampleSet& side, const Components& parts, const std::vector<bool>& moves)
  {
    const auto isMoved = [&](std::int64_t run) -> bool { return moves[parts.ofRuns[run]]; };
    inside_ = inside_.toggled(SampleSet::ofRuns(side.bounds(), side.list(isMoved)), job_);
    return std::ranges::count(moves, true);
  }

  SampleSet& inside_;
  const SampleSet& valid_;
  Adjacencies adjacencies_;
  Job& job_;
};

/// The valid samples that are nearer to this isovalue than to any other. If only those change side for its
/// handles, its surface does not cross the others.
SampleSet movableOf(std::span<const SampleSet> sets, std::size_t isovalues, std::size_t which, Job& job)
{
  const SampleSet& fromLower = sets[which == 0 ? 0 : isovalues + which];
  return which + 1 < isovalues ? fromLower.without(sets[isovalues + which + 1], job) : fromLower;
}

} // namespace

Window boundsAround(const Window& samples)
{
  const Int3 step{1, 1, int{samples.box.size.z > 1}};
  return Window::between(samples.first - step, samples.last() + step);
}

/// They are the valid samples, those from each isovalue on and, for handles, those from midway between each
/// two on.
std::vector<SampleSet> setsToClean(const Field& field, const SurfaceChoice& choice, Job& job)
{
  const Domain& domain = field.domain();
  const auto setOf = [&](const Bits& bits)
  { return SampleSet::ofBits(boundsAround(domain.own), bits, domain.own, domain.held, job); };
  std::vector<double> thresholds = choice.isovalues;
  for (std::size_t i = 1; choice.cleaning.removesHandles() && i < choice.isovalues.size(); ++i)
    thresholds.push_back(std::midpoint(choice.isovalues[i - 1], choice.isovalues[i]));
  const auto quiet = Job::Stage::quiet(job);
  const Bits& valid = field.coverage().validSamples();
  std::vector<SampleSet> sets;
  sets.push_back(setOf(valid));
  for (const double threshold : thresholds)
  {
    SampleSet set = setOf(samplesFrom(field.samples(), domain.held.count(), threshold, job));
    sets.push_back(valid.empty() ? std::move(set) : set.within(sets[0], job));
  }
  return sets;
}

Cleaned clean(std::span<const SampleSet> sets, const SurfaceChoice& choice, Job& job)
{
  const SampleSet& valid = sets[0];
  const Cleaning& cleaning = choice.cleaning;
  const bool is2D = valid.bounds().box.size.z == 1;
  const Adjacencies adjacencies = adjacenciesOf(choice, is2D);
  const std::size_t count = choice.isovalues.size();
  Cleaned cleaned;
  SampleSet lower;
  for (std::size_t which = 0; which < count; ++which)
  {
    const Job::Stage stage = Job::Stage::part(job, which, count);
    const SampleSet before = choice.kind == SurfaceChoice::Kind::CubesBelow
                                 ? valid.without(sets[1 + which], job)
                                 : sets[1 + which];
    SampleSet inside = before;
    ComponentMover mover(inside, valid, adjacencies, job);
    if (cleaning.minimumComponentSize > 1)
      cleaned.removedComponents += mover.removeSmall(cleaning.minimumComponentSize);
    if (cleaning.fillCavities)
      cleaned.filledCavities += mover.fillCavities();
    // The parts of an interval's upper surface go with the parts of the lower one that they are in.
    if (cleaning.keepLargest > 0 && choice.kind == SurfaceChoice::Kind::Interval && which == 1)
      inside = inside.within(lower, job);
    else if (cleaning.keepLargest > 0)
      cleaned.removedComponents += mover.keepLargest(cleaning.keepLargest);
    lower = inside;
    if (cleaning.removesHandles() && !is2D)
    {
      cleaned.removedHandles += removeHandles(inside, movableOf(sets, count, which, job), adjacencies,
                                              cleaning.minimumHandleSize, job);
      std::ranges::copy(inside.toggled(lower, job).list(), std::back_inserter(cleaned.atHandles));
    }
    cleaned.changed.push_back(inside.toggled(before, job).list());
  }
  return cleaned;
}

} // namespace isodiamond
