#include "Filters/View/Follower.h"

#include "Filters/Support/Calls.h"

#include <tuple>

namespace vtkIsodiamond
{
namespace
{

/// Meshing so many takes some tens of milliseconds.
constexpr std::size_t MostDraftPoints = 100'000;

/// The options that a view changes.
auto Varying(const isodiamond::SurfaceOptions& options)
{
  return std::tie(options.isovalues, options.refinement, options.distanceTolerance, options.focus,
                  options.stencils);
}

} // namespace

bool Follower::IsOn(const std::vector<double>& isovalues) const
{
  return this->Aim && this->Aim->isovalues == isovalues;
}

bool Follower::CanDraft(const std::vector<double>& isovalues) const
{
  return this->IsOn(isovalues) && this->Points <= MostDraftPoints;
}

isodiamond::Surface Follower::Advance(const isodiamond::SurfaceOptions& options, double milliseconds,
                                      const isodiamond::Control& control, bool& settled)
{
  // A new aim makes the refiner look at its whole front again.
  if (!this->Aim || Varying(*this->Aim) != Varying(options))
  {
    this->Refiner.aim(options);
    this->Aim = options;
  }
  settled = ValueOf(this->Refiner.step(milliseconds, Stage(control, 0, 0.8))) && settled;
  isodiamond::Surface surface = ValueOf(this->Refiner.surface(Stage(control, 0.8, 1)));
  this->Points = surface.pointCount();
  return surface;
}

} // namespace vtkIsodiamond
