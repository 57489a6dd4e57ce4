// The names from Core that the filters use without a prefix.
#pragma once

#include "Core/Pieces/Collectives.h"

namespace vtkIsodiamond
{

using isodiamond::Collectives;
using isodiamond::Control;
using isodiamond::Failure;
using isodiamond::failureOf;
using isodiamond::Phase;
using isodiamond::PhaseList;
using isodiamond::Status;
using isodiamond::valueOf;

} // namespace vtkIsodiamond
