#include "Core/Decimation/CollapseValidator.h"

namespace isodiamond
{

bool CollapseValidator::admit(const Replacement& replacement)
{
  // An edit within a cap changes no shape.
  const bool isFlatEdit =
      std::ranges::all_of(replacement.before, [&](std::int32_t old) { return mesh_.capOf(old) != 0; });
  reach_ = reachAt(replacement);
  if (!isFlatEdit &&
      !(reach_ > 0 && coversPoints(replacement) &&
        std::ranges::all_of(replacement.after, [&](const auto& triangle) { return staysNear(triangle); })))
    return false;
  if (!obstacles_)
    obstacles_.emplace(mesh_, block_, shared_.placesInBlock, shared_.closed);
  if (!isFlatEdit && obstacles_->obstruct(replacement))
    return false;
  obstacles_->apply(replacement);
  collected_ = -1;
  if (!isFlatEdit)
    handOverPoints(replacement);
  return true;
}

double CollapseValidator::reachAt(const Replacement& replacement) const
{
  const Tolerance& tolerance = shared_.reference.tolerance;
  if (tolerance.uniform())
    return tolerance.base() - shared_.reserve;
  Double3 low = mesh_.place(mesh_.pointAt(3 * *replacement.before.begin()));
  Double3 high = low;
  for (const std::int32_t triangle : replacement.before)
    for (const std::int32_t point : mesh_.corners(triangle))
    {
      low = lowest(low, mesh_.place(point));
      high = highest(high, mesh_.place(point));
    }
  return tolerance.near(low, high) - shared_.reserve;
}

bool CollapseValidator::coversPoints(const Replacement& replacement)
{
  targets_.clear();
  targetNumbers_.clear();
  for (const Replacement::NewTriangle& triangle : replacement.after)
    if (mesh_.capOf(triangle.number) == 0)
    {
      targets_.add(floatTriangle(mesh_, triangle.corners));
      targetNumbers_.add(triangle.number);
    }
  if (replacement.removed < 0 || replacement.removed != collected_)
  {
    points_.clear();
    if (replacement.removed >= 0)
      points_.add(mesh_.place(replacement.removed).as<float>());
    for (const std::int32_t triangle : replacement.before)
      shared_.assigned.collect(triangle, points_);
    collected_ = replacement.removed;
  }
  return targets_.size() != 0 &&
         chooseWithin(points_.run(), targets_, static_cast<float>(reach_), points_.choices());
}

bool CollapseValidator::staysNear(const Replacement::NewTriangle& triangle) const
{
  if (mesh_.capOf(triangle.number) != 0)
    return true;
  const std::array places{mesh_.place(triangle.corners[0]), mesh_.place(triangle.corners[1]),
                          mesh_.place(triangle.corners[2])};
  const auto isNear = [&](Double3 probe, Double3 corner)
  {
    return dot(probe - corner, probe - corner) <= reach_ * reach_ ||
           anyNear(points_.run(), probe.as<float>(), static_cast<float>(reach_)) ||
           shared_.reference.isNear(probe, triangle.normal, reach_);
  };
  for (int i = 0; i < 3; ++i)
    if (((triangle.newEdges >> i) & 1) != 0 && !isNear((places[i] + places[(i + 1) % 3]) * 0.5, places[i]))
      return false;
  return isNear((places[0] + places[1] + places[2]) * (1.0 / 3), places[1]);
}

void CollapseValidator::handOverPoints(const Replacement& replacement)
{
  for (const std::int32_t triangle : replacement.before)
    editor_.clear(triangle);
  for (int i = 0; i < targets_.size(); ++i)
    editor_.addChosen(targetNumbers_[i], points_, i);
}

} // namespace isodiamond
