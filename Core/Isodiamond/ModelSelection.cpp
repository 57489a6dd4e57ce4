#include "Core/Isodiamond/ModelSelection.h"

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

/// Splits each child for which `fails(child's number, its leaves, tied)`, where it is tied if it has its
/// parent's distance level.
template <class Fails>
Criterion storedCriterion(const ModelData& model, Fails fails)
{
  return [&model, fails](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    const DiamondIndex::Entry parent = model.index.find(diamond);
    unsigned failing = 0;
    if (parent && (model.marksOf(parent.number) & marks::vacant) == 0)
      forEachChildOf(
          leaves.all(),
          [&](int i)
          {
            const DiamondIndex::Entry child = model.index.find(shape.child(diamond, i));
            if (!child || (model.marksOf(child.number) & marks::vacant) != 0)
              return;
            const unsigned duet = 3U << 2 * i;
            const bool tied = model.levels[child.number].distance == model.levels[parent.number].distance;
            failing |= unsigned{fails(child.number, Leaves{leaves.whole & duet, leaves.broken & duet}, tied)}
                       << i;
          });
    return failing;
  };
}

Criterion distanceCriterion(const ModelData& model, Level allowed)
{
  return storedCriterion(model,
                         [&model, allowed](std::uint32_t child, Leaves, bool tied) {
                           return (tied ? model.levels[child].tied : model.levels[child].distance) > allowed;
                         });
}

Criterion fieldCriterion(const ModelData& model, Level allowed)
{
  const bool interval = model.base->interval();
  // Only the pieces of an interval on uneven axes can make a whole leaf invalid.
  const bool mayInvert = interval && !model.base->space.even();
  return storedCriterion(model,
                         [=, &model](std::uint32_t child, Leaves leaves, bool tied)
                         {
                           return (model.levels[child].field > allowed && (interval || leaves.whole != 0)) ||
                                  (tied && (model.marksOf(child) & marks::forced) != 0 &&
                                   (mayInvert || leaves.broken != 0));
                         });
}

} // namespace

Demand::Demand(const Plan& plan, const ModelBase& base, double share)
{
  const SurfaceOptions& options = plan.options;
  const double distance = share * options.distanceTolerance;
  if (options.refinement == Refinement::FieldValue)
  {
    by = By::Field;
    level = base.fieldErrors.within(options.fieldTolerance);
  }
  else if (distance > 0)
  {
    by = By::Distance;
    level = base.distances.within(distance);
  }
  // The seeds of an interval's holes have the top level, so a distance needs no more.
  const bool rim = base.interval() ? by == By::Field : options.capping;
  seeds = (options.preserveTopology ? marks::topology : 0) | (rim ? marks::rim : 0);
}

bool Demand::needs(const Remainder& remainder) const
{
  return remainder.any && (by == By::Everything || (seeds & remainder.flags) != 0 ||
                           (by == By::Distance ? remainder.distance : remainder.field) > level);
}

void select(const ModelData& model, const Demand& demand, SplitSet& splits, Job& job)
{
  using By = Demand::By;
  // The stored levels are those of closed sets, so a distance takes no closure and no test.
  const int above = demand.by == By::Everything ? -1 : demand.level;
  const bool complete = demand.by == By::Everything || (demand.by == By::Distance && demand.seeds == 0);
  // A leaf in a vacant diamond has no patch, but beside a broken cube it would pass for a cap.
  const bool closed = (demand.seeds & marks::rim) != 0;
  if (demand.by != By::Field)
    job.stage(0, complete ? 1 : 0.3,
              [&]
              {
                scan(
                    model, [&](std::uint32_t number) { return model.levels[number].distance > above; },
                    [&](const Diamond& diamond)
                    { closed ? splitWithAncestors(diamond, splits) : void(splits.insert(diamond)); },
                    job);
              });
  if (complete)
  {
    splits.number();
    return;
  }
  if (demand.seeds != 0)
    job.stage(0.3, 0.4,
              [&]
              {
                scan(
                    model, [&](std::uint32_t number) { return (model.marksOf(number) & demand.seeds) != 0; },
                    [&](const Diamond& diamond) { splitWithAncestors(diamond, splits); }, job);
              });
  const Job::Stage stage(job, 0.4, 1);
  refine(splits, model.base->coverage,
         (demand.by == By::Field ? fieldCriterion : distanceCriterion)(model, demand.level), job);
}

} // namespace isodiamond
