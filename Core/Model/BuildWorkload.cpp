#include "Core/Model/BuildWorkload.h"

#include "Core/Query/SolidFinish.h"

namespace isodiamond
{
namespace
{

/// Fitted to measured peaks: a diamond's entry, its errors before rounding, its places and its turn in the
/// order.
constexpr double diamondPrice = 150;

} // namespace

Workload workloadOf(const ModelSubject& subject, const Domain& domain, const Space& space)
{
  // A model has the diamonds of the mesh at full resolution.
  SurfaceOptions surface{{subject.isovalue}, Refinement::FullResolution};
  surface.minimumComponentSize = subject.minimumComponentSize;
  IntervalOptions solid;
  solid.interval = subject.interval.value_or(ValueRange{});
  solid.refinement = Refinement::FullResolution;
  solid.minimumComponentSize = subject.minimumComponentSize;
  Workload workload = subject.interval ? workloadOf(solid, Plan(solid, domain, space), domain)
                                       : workloadOf(surface, Plan(surface, domain, space), domain);
  workload.prices = {.sample = errorTablePrice(domain) + bitPrice, .table = 1, .keptDiamond = diamondPrice};
  workload.cellName += " at full resolution";
  workload.loosen = workload.avoidTables = "";
  workload.takesBudget = false;
  return workload;
}

} // namespace isodiamond
