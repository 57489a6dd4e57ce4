// The MPI ranks that run a filter together.
#pragma once

#include "Filters/Support/Calls.h"

class vtkAlgorithm;
class vtkInformation;

namespace vtkIsodiamond
{

/// The ranks of the global controller, if each is asked for its own piece. Under any other request nothing
/// says that the others are running too, so the result is this process alone.
Collectives RanksOf(int piece, int pieces);
Collectives RanksOf(vtkInformation* request);

/// Whether the filter's input is one piece, of which the others are asked for in runs of their own.
bool IsOnePieceOfSeveral(vtkAlgorithm* filter, const Collectives& ranks);

} // namespace vtkIsodiamond
