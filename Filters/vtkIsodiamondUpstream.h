// What the source of a filter's input can deliver. Readers' own claims cannot be trusted.

#ifndef vtkIsodiamondUpstream_h
#define vtkIsodiamondUpstream_h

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

} // namespace vtkIsodiamond

#endif
