// An edit in voxel space, as a union or an intersection with the region where its value is 0 or less.
#pragma once

#include "Core/Field/Space.h"
#include "Core/Isopoint/Edit.h"

namespace isodiamond::isopoint
{

class Shape
{
public:
  /// Throws Failure for a shape that has no inside. `number` counts from 1, for the message.
  Shape(const Edit& edit, std::size_t number, const Space& space);

  [[nodiscard]] bool unites() const { return unites_; }
  /// Whether its value is the distance to its surface.
  [[nodiscard]] bool isDistance() const { return !std::holds_alternative<ImplicitShape>(shape_); }

  [[nodiscard]] double at(Double3 point) const;

  /// The fraction of the way between two points, on opposite sides, at which the surface is crossed.
  [[nodiscard]] double crossing(Double3 from, Double3 to) const;

  /// Outward, or along `otherwise` if it has no slope there.
  [[nodiscard]] Double3 normalAt(Double3 point, Double3 otherwise) const;

private:
  decltype(Edit::shape) shape_;
  const Space* space_;
  bool unites_;
  double sign_;
};

} // namespace isodiamond::isopoint
