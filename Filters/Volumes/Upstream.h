// How a filter asks the source of its input for an extent of its own choice.
#pragma once

#include "Filters/Input/VolumeView.h"

class vtkAlgorithm;
class vtkInformation;

namespace vtkIsodiamond
{

/// Change a request to the whole volume in one piece, or to an extent of that piece.
void AskForOnePiece(vtkInformation* request);
void AskFor(const Extent& extent, vtkInformation* request);

Extent WholeExtentOf(vtkAlgorithm* filter);

/// The corner of an extent: at most the first two points along each axis.
Extent CornerOf(Extent extent);

/// Updates the consumer's input to contain the extent, at the time step last requested. Throws Failure.
vtkDataSet* UpdateInput(vtkAlgorithm* consumer, const Extent& extent);

/// Empties a source that holds less than the whole volume, since ParaView would take the last slab for it.
void ReleaseSlab(vtkAlgorithm* filter);

} // namespace vtkIsodiamond
