#pragma once

#include "Core/Field/FieldErrors.h"

#include <vector>

namespace isodiamond
{

/// The table of each scale from 1 up, after an empty one.
std::vector<FieldErrors::Table> measureErrorTables(const Field& field, const ExactRange& range, Job& job);

} // namespace isodiamond
