#include "Core/Model/ModelSelection.h"

#include "Core/Selection/Refine.h"

namespace isodiamond
{
namespace
{

template <class Wanted, class Function>
void scan(const ModelData& model, const Wanted& wanted, const Function& function, Job& job)
{
  job.forRanges(model.index.tiles(), 16,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t tile = begin; tile < end; ++tile)
                    model.index.forEachIn(tile, wanted,
                                          [&](const Diamond& diamond, std::uint32_t) { function(diamond); });
                });
}

/// Gives each stored child `errorOf(levels, leaves, tied)`. A tied child has its parent's distance level.
template <class ErrorOf>
Measure storedMeasure(const ModelData& model, ErrorOf errorOf)
{
  // Only the pieces of an interval on uneven axes can make a whole leaf invalid.
  const bool mayInvert = model.base->interval() && !model.base->space.even();
  return [&model, errorOf, mayInvert](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    const DiamondIndex::Entry parent = model.index.find(diamond);
    ChildErrors errors{};
    if (parent && (model.marksOf(parent.number) & marks::vacant) == 0)
      forEachChildOf(leaves.all(),
                     [&](int i)
                     {
                       const DiamondIndex::Entry child = model.index.find(shape.child(diamond, i));
                       if (!child || (model.marksOf(child.number) & marks::vacant) != 0)
                         return;
                       const SplitLevels& levels = model.levels[child.number];
                       const Leaves own = leavesIn(1U << i, leaves);
                       const bool tied = levels.distance == model.levels[parent.number].distance;
                       const bool forced = tied && (model.marksOf(child.number) & marks::forced) != 0 &&
                                           (mayInvert || own.broken != 0);
                       errors[i] = forced ? unboundedError
                                          : std::clamp(errorOf(levels, own, tied), leastError, unknownError);
                     });
    return errors;
  };
}

Measure distanceMeasure(const ModelData& model)
{
  return storedMeasure(model, [&base = *model.base](const SplitLevels& levels, Leaves, bool tied)
                       { return base.distances[tied ? levels.tied : levels.distance]; });
}

Measure fieldMeasure(const ModelData& model)
{
  return storedMeasure(model, [&base = *model.base](const SplitLevels& levels, Leaves leaves, bool)
                       { return base.interval() || leaves.whole != 0 ? base.fieldErrors[levels.field] : 0; });
}

/// The stored levels are those of closed sets, so one distance for all takes no closure and no test.
void selectByScan(const ModelData& model, const Demand& demand, const Goal& goal, SplitSet& splits, Job& job)
{
  // The seeds of an interval's holes have the top level.
  const unsigned seeds = demand.seeds & (model.base->interval() ? marks::topology : marks::flags);
  const bool complete = demand.level < 0 || seeds == 0;
  // A leaf in a vacant diamond has no patch, but beside a broken cube it would pass for a cap.
  const bool closed = (seeds & marks::rim) != 0;
  Job::Phases phases(job, {Phase::Reading, when(!complete, Phase::Selection)});
  scan(
      model, [&](std::uint32_t number) { return model.levels[number].distance > demand.level; },
      [&](const Diamond& diamond)
      { closed ? splitWithAncestors(diamond, splits) : void(splits.insert(diamond)); },
      job);
  phases.start(Phase::Selection);
  complete ? splits.number() : refine(splits, goal, goal.rule.wanted, job);
}

} // namespace

Demand::Demand(const Plan& plan, const ModelBase& base)
    : byField(plan.method == Method::ByFieldError), tolerance(plan.tolerance),
      level(tolerance.least() < 0 ? -1
                                  : (byField ? base.fieldErrors : base.distances).within(tolerance.least()))
{
  const bool rim = base.interval() || plan.capping;
  seeds = (plan.preserveTopology ? marks::topology : 0) | (rim ? marks::rim : 0);
}

bool Demand::needs(const Remainder& remainder) const
{
  return remainder.any &&
         ((seeds & remainder.flags) != 0 || (byField ? remainder.field : remainder.distance) > level);
}

Goal goalOf(const ModelData& model, const Demand& demand)
{
  Goal goal{&model.base->coverage,
            demand.tolerance,
            ruleOf(demand.byField ? fieldMeasure(model) : distanceMeasure(model), demand.tolerance),
            {}};
  goal.edition = model.index.size();
  if (demand.seeds != 0)
    goal.seeds.emplace_back(
        [&model, seeds = demand.seeds](SplitSet& splits, Job& job)
        {
          scan(
              model, [&](std::uint32_t number) { return (model.marksOf(number) & seeds) != 0; },
              [&](const Diamond& diamond) { splitWithAncestors(diamond, splits); }, job);
        });
  if (!demand.byField && demand.tolerance.uniform())
    goal.shortcut = [&model, demand, goal](SplitSet& splits, Job& job)
    { selectByScan(model, demand, goal, splits, job); };
  return goal;
}

} // namespace isodiamond
