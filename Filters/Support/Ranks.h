// The MPI ranks that run a filter together.
#pragma once

#include "Filters/Support/Calls.h"

class vtkAlgorithm;
class vtkInformation;

namespace vtkIsodiamond
{

/// The ranks of the global controller, if each is asked for its own piece. Under any other request the other
/// ranks may not be running, so the result is this process alone.
Collectives RanksOf(int piece, int pieces);
Collectives RanksOf(vtkInformation* request);

/// Whether the filter's input is one of several pieces that are requested in separate updates.
bool IsOnePieceOfSeveral(vtkAlgorithm* filter, const Collectives& ranks);

} // namespace vtkIsodiamond
