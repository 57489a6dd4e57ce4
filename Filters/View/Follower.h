// Core's refiner, as a view drives it.
#pragma once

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

  /// That, and whether its mesh is light enough to be made for each frame of a drag. If not, a query with a
  /// time budget makes the draft, and the front stays where it is for when the drag ends.
  [[nodiscard]] bool CanDraft(const std::vector<double>& isovalues) const;

  /// Refines for so long, and clears `settled` unless that was enough. Throws isodiamond::Failure.
  isodiamond::Surface Advance(const isodiamond::SurfaceOptions& options, double milliseconds,
                              const isodiamond::Control& control, bool& settled);

private:
  isodiamond::Refiner Refiner;
  std::optional<isodiamond::SurfaceOptions> Aim;
  std::size_t Points = 0;
};

} // namespace vtkIsodiamond
