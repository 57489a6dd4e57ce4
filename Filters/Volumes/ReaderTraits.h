// What the source of a filter's input can deliver. Readers' own claims cannot be trusted.
#pragma once

#include <span>
#include <string>
#include <vector>

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// Our own readers tell what the next two functions are to answer.
void AnnounceTraits(vtkAlgorithm* source, bool deliversSlabs, std::span<const std::string> files);

/// Whether the filter's input comes straight from a source that is known to deliver any extent.
bool DeliversSlabs(vtkAlgorithm* filter);

/// The files that the source reads from, as far as it has opened them.
std::vector<std::string> FilesOfSource(vtkAlgorithm* filter);

/// Makes the source read its files anew, headers included, at the next update.
void ReloadSource(vtkAlgorithm* filter);

/// Throws Failure if the input comes from a raw file that is too short. VTK's reader only warns of that, and
/// hangs under MPI. A missing file passes, since it may have been read already.
void RejectShortFile(vtkAlgorithm* filter);

/// The same, but a missing file fails too.
void RequireWholeFile(vtkAlgorithm* filter);

/// Whether the source delivers a wrong piece if it is asked for less than the whole.
bool DeliversWrongPieces(vtkAlgorithm* filter);

/// Throws Failure if a source anywhere upstream has delivered a wrong piece.
void RejectWrongPieces(vtkAlgorithm* filter);

} // namespace vtkIsodiamond
