#pragma once

#include "Core/Model/ModelData.h"
#include "Core/Model/Survey.h"

namespace isodiamond
{

/// A model of either kind, before it is packed.
struct Blueprint
{
  std::shared_ptr<const ModelBase> base;
  Buffer<Isodiamond> diamonds;
  std::vector<Place> places;
};

// These throw Failure.
Blueprint blueprintOf(const Survey& survey, const ModelSubject& subject, Job& job);
std::shared_ptr<const ModelData> buildModel(const Blueprint& blueprint, ModelKind kind, Job& job);

} // namespace isodiamond
