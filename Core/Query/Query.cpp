#include "Core/Query/Query.h"

#include "Core/Mesh/Solid.h"
#include "Core/Query/BudgetSearch.h"

namespace isodiamond
{

template <class Mesh>
Mesh answer(Query<Mesh>& query, Job& job)
{
  // Fractions of the progress: of the whole for the tables, and of the rest for selection.
  const SurfaceOptions& options = query.plan().options;
  const double tables = options.refinement == Refinement::Distance     ? 0.2
                        : options.refinement == Refinement::FieldValue ? 0.5
                                                                       : 0.05;
  const double prepared = options.decimate ? tables / 5 : tables;
  Deadline deadline(options.budget.milliseconds);
  std::vector<Goal> goals = job.stage(0, prepared, [&] { return query.goals(deadline, job); });
  const double selected = goals.empty() ? 0 : options.decimate ? 0.15 : options.capping ? 0.5 : 0.7;

  const Job::Stage rest(job, prepared, 1);
  Mesh mesh;
  if (options.budget.limited())
    mesh = meshWithinBudget(query, std::move(goals), deadline, selected, job);
  else
  {
    const Selection selection = job.stage(0, selected, [&] { return selectAll(goals, job); });
    mesh = job.stage(selected, 1, [&] { return query.mesh(selection, job); });
  }
  job.stage(1, 1, [&] { query.narrow(mesh, job); });
  return mesh;
}

template Surface answer(Query<Surface>&, Job&);
template Solid answer(Query<Solid>&, Job&);

} // namespace isodiamond
