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

/// At most the first two points along each axis.
Extent CornerOf(Extent extent);

/// Updates the consumer's input to hold the extent, at the time step that it was last asked for. Throws
/// Failure.
vtkDataSet* Pull(vtkAlgorithm* consumer, const Extent& extent);

/// Empties a source that holds less than the whole, since ParaView would take its last slab for the volume.
void ReleaseSlab(vtkAlgorithm* filter);

} // namespace vtkIsodiamond
