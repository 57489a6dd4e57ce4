// Decides how much input a volume filter asks for: the whole, its rank's piece, nothing, or a corner. The
// corner is the first cell, which tells the arrays, and so whether the volume must be read in slabs.
#pragma once

#include "Filters/Input/Blocks.h"
#include "Filters/Support/Diagnostics.h"

class vtkInformation;

namespace vtkIsodiamond
{

/// A plan lasts from a filter's RequestUpdateExtent to the end of its RequestData.
class ReadPlan
{
public:
  /// Call in RequestUpdateExtent. With `mayStream`, a source that can deliver slabs is asked for the corner.
  void Choose(vtkAlgorithm* filter, bool mayStream);

  /// Call in ModifyRequest. Keeps the request for data from reaching the reader of a file that is too short.
  void Withhold(vtkInformation* request, int when);

  /// Throws Failure on all ranks if any rank has withheld the request.
  void RejectShortFile(const Collectives& ranks) const;

  /// Returns `limit`, in bytes, if the input is to be read in slabs. Otherwise returns 0, after reading the
  /// whole input if only its corner had been read.
  std::size_t SlabLimit(vtkAlgorithm* filter, const std::vector<Block>& blocks, int component,
                        std::size_t limit, const Collectives& ranks, Diagnostics& diagnostics) const;

  /// Call at the end of RequestData.
  void Finish(vtkAlgorithm* filter) const;

private:
  bool HasCorner = false;
  /// Set if the file is too short, in which case nothing is requested.
  std::optional<Failure> ShortFile;
  /// The request for data is on its way upstream, without its key.
  bool Withheld = false;
};

/// Warns if the pieces that the filter is asked for are read whole, or will not meet.
void WarnOfPieces(vtkAlgorithm* filter, const Collectives& ranks, Diagnostics& diagnostics);

} // namespace vtkIsodiamond
