// Selection on a model, from its stored levels alone.
#pragma once

#include "Core/Model/ModelData.h"
#include "Core/Query/Plan.h"

namespace isodiamond
{

/// What a query asks of a model's diamonds.
struct Demand
{
  Demand(const Plan& plan, const ModelBase& base);

  /// Whether the diamonds that are left could change the query's mesh.
  [[nodiscard]] bool needs(const Remainder& remainder) const;

  bool byField;
  Tolerance tolerance;
  /// The highest level that need not split anywhere, or -1.
  int level;
  /// The marks of the seeds.
  unsigned seeds = 0;
};

/// The caller sets the goal's `cells`. Of an MI model, a set from select() need not hold the vacant ancestors
/// unless it is for caps. It is always what a closed set has of the model's diamonds.
Goal goalOf(const ModelData& model, const Demand& demand);

} // namespace isodiamond
