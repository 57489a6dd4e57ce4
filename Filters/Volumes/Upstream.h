// How a filter asks the source of its input for an extent of its own choice.
#pragma once

#include "Filters/Input/VolumeView.h"

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// Asks for the whole volume if the source would deliver a wrong piece. Call it in RequestUpdateExtent.
void AvoidWrongPieces(vtkAlgorithm* filter);

Extent WholeExtentOf(vtkAlgorithm* filter);

/// At most the first two points along each axis.
Extent CornerOf(Extent extent);

/// Asks for just a corner of the input, which tells its arrays. Call it in RequestUpdateExtent.
void AskForCorner(vtkAlgorithm* filter);

/// Updates the consumer's input to hold the extent, at the time step that it was last asked for. Throws
/// isodiamond::Failure.
vtkDataSet* Pull(vtkAlgorithm* consumer, const Extent& extent);

/// Replaces the corner with the whole, while the filter executes. Throws isodiamond::Failure.
void ReadWhole(vtkAlgorithm* filter);

/// Empties a source that holds less than the whole, since ParaView would take its last slab for the volume.
void ReleaseSlab(vtkAlgorithm* filter);

} // namespace vtkIsodiamond
