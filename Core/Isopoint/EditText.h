// The parser for an edit in text form, such as "add sphere center=(0, 0, 0) radius=1".
#pragma once

#include "Core/Isopoint/Edit.h"

#include <cstddef>
#include <string>

namespace isodiamond
{

/// Throws Failure, with a message that has the entry's number. A query checks the sizes.
Edit parseEdit(const std::string& text, std::size_t number);

} // namespace isodiamond
