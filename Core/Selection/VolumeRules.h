// The rules that a volume's tables give.
#pragma once

#include "Core/Selection/Goal.h"
#include "Core/Selection/Tables.h"
#include "Core/Support/Deadline.h"

namespace isodiamond
{

/// In these three rules, the source, the vertices and the errors must outlive the rule.
Rule distanceRule(const VolumeSource& source, const FullVertices& vertices, const Tolerance& tolerance,
                  const ArrayTolerance& arrays = {});

/// As FieldCriterion.
Rule fieldRule(const FieldErrors& errors, const Domain& domain, const std::vector<LevelRange>& levels,
               const std::vector<LevelRange>& surfaces, const Tolerance& tolerance);

/// Takes a diamond's field error, over its slope, for the distance. That proves nothing, but needs no table
/// of the isovalue.
Rule estimateRule(const FieldErrors& errors, const Field& field, double isovalue, const Tolerance& tolerance);

/// Builds the full surfaces' vertices and returns true, unless no time would be left to select with them.
bool findFullVertices(Tables& tables, std::size_t surfaces, const Deadline& deadline, Job& job);

/// The field errors. Building them does not count against the deadline.
const FieldErrors& errorsOf(Tables& tables, Deadline& deadline, Job& job);

} // namespace isodiamond
