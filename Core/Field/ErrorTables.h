// Measures the field errors of a volume's diamonds, brick by brick.
#pragma once

#include "Core/Field/ErrorEntry.h"
#include "Core/Field/Field.h"

#include <vector>

namespace isodiamond
{

/// The table of each scale from 1 up, after an empty one.
std::vector<ErrorTable> measureErrorTables(const Field& field, const ExactRange& range, Job& job);

} // namespace isodiamond
