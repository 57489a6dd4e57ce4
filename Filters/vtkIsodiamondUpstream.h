// What the source of a filter's input can deliver, and how to ask for it. Readers' own claims cannot be
// trusted.

#ifndef vtkIsodiamondUpstream_h
#define vtkIsodiamondUpstream_h

#include "vtkIsodiamondVolumeView.h"

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// Whether the filter's input comes straight from a source that is known to deliver any extent.
bool DeliversSlabs(vtkAlgorithm* filter);

/// Throws isodiamond::Failure if it comes from a raw file that is too short. VTK's reader only warns of that.
void RequireWholeFile(vtkAlgorithm* filter);

/// Asks for the whole volume if the source would deliver a wrong piece. Call it in RequestUpdateExtent.
void AvoidWrongPieces(vtkAlgorithm* filter);

/// Throws isodiamond::Failure if a source anywhere upstream has delivered a wrong piece.
void RejectWrongPieces(vtkAlgorithm* filter);

/// Whether the source is one that AvoidWrongPieces() asks for the whole.
bool DeliversWrongPieces(vtkAlgorithm* filter);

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

#endif
