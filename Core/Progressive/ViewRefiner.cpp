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
                  options.stencils, options.preserveTopology, options.morphVectors,
                  options.attributeTolerance, options.onlyAttribute);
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
    options.morphFrom = nullptr;
    Surface surface = valueOf(query_(options, control));
    shown_ = surface.snapshot;
    draftPoints_ = draft ? surface.pointCount() : 0;
    return surface;
  }
  // A new aim makes the refiner look at its whole front again.
  if (!refiner_ || varying(aim_) != varying(options))
    (refiner_ ? *refiner_ : refiner_.emplace(newRefiner_())).aim(aim_ = options);
  const PhaseList phases{Phase::Selection, Phase::Meshing};
  // After a draft by a plain query, the first step must not look like a step back.
  const std::size_t leastPoints = draft ? 0 : draftPoints_;
  Surface surface;
  do
  {
    refiner_->morphFrom(draft || std::isinf(milliseconds) ? nullptr : shown_);
    settled = valueOf(refiner_->step(milliseconds, partOf(control, phases.spanOf(Phase::Selection))));
    surface = valueOf(refiner_->surface(partOf(control, phases.spanOf(Phase::Meshing))));
  } while (!settled && surface.pointCount() < leastPoints);
  draftPoints_ = 0;
  points_ = surface.pointCount();
  shown_ = surface.snapshot;
  return surface;
}

} // namespace isodiamond
