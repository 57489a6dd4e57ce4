#include "Core/Query/Query.h"

#include "Core/Query/BudgetSearch.h"

namespace isodiamond
{

template <class Mesh>
Mesh execute(Query<Mesh>& query, Job& job)
{
  const Plan& plan = query.plan();
  const bool selects = plan.method != Method::EveryCell;
  const Phase tables = plan.method == Method::ByFieldError ? Phase::ErrorTables : Phase::DistanceTables;
  const WeightedPhase selecting = when(selects, Phase::Selection);
  Job::Phases phases(job, {when(selects, tables), selecting + plan.meshingPhase()});
  Deadline deadline(plan.budget.milliseconds);
  std::vector<Goal> goals = query.goals(deadline, job);

  phases.start(Phase::Selection);
  const double selected = PhaseList{selecting, plan.meshingPhase()}.spanOf(Phase::Selection).second;
  Mesh mesh;
  if (plan.budget.limited())
    mesh = meshWithinBudget(query, std::move(goals), deadline, selected, job);
  else
  {
    const Selection selection = job.stage(0, selected, [&] { return selectAll(goals, job); });
    mesh = job.stage(selected, 1, [&] { return query.mesh(selection, job); });
  }
  job.quietly([&] { query.cropToPortion(mesh, job); });
  return mesh;
}

template Surface execute(Query<Surface>&, Job&);
template Solid execute(Query<Solid>&, Job&);

} // namespace isodiamond
