// What the source of a filter's input can deliver. Readers' own claims cannot be trusted.

#ifndef vtkIsodiamondReaderTraits_h
#define vtkIsodiamondReaderTraits_h

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// Whether the filter's input comes straight from a source that is known to deliver any extent.
bool DeliversSlabs(vtkAlgorithm* filter);

/// Throws isodiamond::Failure if it comes from a raw file that is too short. VTK's reader only warns of that,
/// and under MPI waits for ever. A file that is gone may have been read already.
void RejectShortFile(vtkAlgorithm* filter);

/// The same, and for a file that is gone.
void RequireWholeFile(vtkAlgorithm* filter);

/// Whether the source delivers a wrong piece if it is asked for less than the whole.
bool DeliversWrongPieces(vtkAlgorithm* filter);

/// Throws isodiamond::Failure if a source anywhere upstream has delivered a wrong piece.
void RejectWrongPieces(vtkAlgorithm* filter);

} // namespace vtkIsodiamond

#endif
