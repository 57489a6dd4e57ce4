// Core's refiner, as a view drives it.

#ifndef vtkIsodiamondFollower_h
#define vtkIsodiamondFollower_h

#include "Core/Progressive/Refiner.h"

#include <optional>
#include <utility>

namespace vtkIsodiamond
{

class Follower
{
public:
  explicit Follower(isodiamond::Refiner refiner) : Refiner(std::move(refiner)) {}

  /// Whether the last call was for these isovalues, so that their tables exist.
  [[nodiscard]] bool IsOn(const std::vector<double>& isovalues) const;

  /// Refines for so long, and clears `settled` unless that was enough. Throws isodiamond::Failure.
  isodiamond::Surface Advance(const isodiamond::SurfaceOptions& options, double milliseconds,
                              const isodiamond::Control& control, bool& settled);

private:
  isodiamond::Refiner Refiner;
  std::optional<isodiamond::SurfaceOptions> Aim;
};

} // namespace vtkIsodiamond

#endif
