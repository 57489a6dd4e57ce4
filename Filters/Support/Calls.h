// The parts of Core that every file here uses to call it.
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
