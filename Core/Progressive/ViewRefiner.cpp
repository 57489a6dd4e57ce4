#include "Core/Progressive/ViewRefiner.h"

#include "Core/Support/Calls.h"
#include "Core/Support/Phases.h"

#include <cmath>
#include <tuple>

namespace isodiamond
{
namespace
{

/// Meshing so many takes some tens of milliseconds. A larger front stays where it is until the drag ends.
constexpr std::size_t mostDraftPoints = 100'000;

/// The options that a view changes.
auto varying(const SurfaceOptions& options)
{
  return std::tie(options.isovalues, options.refinement, options.distanceTolerance, options.focus,
                  options.stencils);
}

} // namespace

Surface ViewRefiner::frame(SurfaceOptions options, double milliseconds, bool draft, const Control& control,
                           bool& settled)
{
  const bool following = refiner_ && aim_.isovalues == options.isovalues;
  // A refiner takes several times as long as a query to settle for the first time.
  if (draft ? !following || points_ > mostDraftPoints : !following && std::isinf(milliseconds))
  {
    // A hierarchy now drops the tables of the isovalue that was followed.
    if (!following)
      refiner_.reset();
    options.budget.milliseconds = draft ? milliseconds : 0;
    settled = !draft;
    return valueOf(query_(options, control));
  }
  // A new aim makes the refiner look at its whole front again.
  if (!refiner_ || varying(aim_) != varying(options))
    (refiner_ ? *refiner_ : refiner_.emplace(newRefiner_())).aim(aim_ = options);
  const PhaseList phases{Phase::Selection, Phase::Meshing};
  settled = valueOf(refiner_->step(milliseconds, partOf(control, phases.spanOf(Phase::Selection))));
  Surface surface = valueOf(refiner_->surface(partOf(control, phases.spanOf(Phase::Meshing))));
  points_ = surface.pointCount();
  return surface;
}

} // namespace isodiamond
