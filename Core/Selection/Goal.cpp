#include "Core/Selection/Goal.h"

#include "Core/Patch/BandPiece.h"
#include "Core/Patch/Patch.h"

namespace isodiamond
{

CellCount cellsOfSurfaces(std::vector<const SurfaceSource*> sources)
{
  return [sources = std::move(sources)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    int count = 0;
    for (const SurfaceSource* source : sources)
      count += patchesOf(shape, leaves.whole, source->sides(diamond, shape).inside).triangles;
    return count;
  };
}

CellCount cellsOfBand(BandSource band)
{
  return [band = std::move(band)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    const auto inside = band.insidesOf(diamond, shape);
    int count = 0;
    forEachBit(
        leaves.whole,
        [&](int number)
        {
          const DiamondShape::Half& half = shape.halves[number];
          count +=
              bandPieceOf(bitsOf(half, inside[0]), bitsOf(half, inside[1]), half.positive, half.is2D).count;
        });
    forEachBit(leaves.broken,
               [&](int half)
               {
                 const auto vertices = clampedLeaf(shape.half(diamond, half), band.coverage);
                 count += int{vertices && band.holdsClamped(diamond, half, (*vertices)[0])};
               });
    return count;
  };
}

void Goal::addSeeds(std::span<const Diamond> diamonds)
{
  seeds.emplace_back([diamonds](SplitSet& splits, Job& job) { splitWithAncestors(diamonds, splits, job); });
}

void refine(SplitSet& splits, const Goal& goal, const Criterion& criterion, Job& job)
{
  Job::Phases phases(job, {when(!goal.seeds.empty(), Phase::Seeding), Phase::Selection});
  for (const auto& seed : goal.seeds)
    seed(splits, job);
  phases.start(Phase::Selection);
  refine(splits, *goal.coverage, criterion, job);
}

void select(const Goal& goal, SplitSet& splits, Job& job)
{
  if (goal.shortcut)
    goal.shortcut(splits, job);
  else
    refine(splits, goal, goal.rule.wanted, job);
}

Selection selectEach(std::span<const Goal> goals, const std::function<void(const Goal&, SplitSet&)>& fill,
                     Job& job)
{
  Selection selection;
  for (std::size_t i = 0; i < goals.size(); ++i)
  {
    const Job::Stage stage = Job::Stage::part(job, i, goals.size());
    fill(goals[i], *selection.sets.emplace_back(std::make_unique<SplitSet>(goals[i].coverage->domain())));
  }
  return selection;
}

Selection selectAll(std::span<const Goal> goals, Job& job)
{
  return selectEach(
      goals, [&](const Goal& goal, SplitSet& splits) { select(goal, splits, job); }, job);
}

} // namespace isodiamond
