// How much of its input a volume filter asks for: the whole, its rank's piece, a corner, or nothing.
#pragma once

#include "Filters/Input/Blocks.h"
#include "Filters/Support/Diagnostics.h"

class vtkInformation;

namespace vtkIsodiamond
{

/// It lasts from a filter's RequestUpdateExtent to the end of its RequestData.
class ReadPlan
{
public:
  /// Call it in RequestUpdateExtent. If `mayStream`, it asks a source of slabs for just a corner.
  void Choose(vtkAlgorithm* filter, bool mayStream);

  /// Call it in ModifyRequest. It keeps the request for data from the reader of a file that is too short.
  void Withhold(vtkInformation* request, int when);

  /// Throws Failure on all ranks if any has withheld the request.
  void RejectShortFile(const Collectives& ranks) const;

  /// `limit`, in bytes, if the input is to be read in slabs. Otherwise 0, and it reads the whole input if
  /// only its corner has been read.
  std::size_t SlabLimit(vtkAlgorithm* filter, const std::vector<Block>& blocks, int component,
                        std::size_t limit, const Collectives& ranks, Diagnostics& diagnostics) const;

  /// Call it at the end of RequestData.
  void Finish(vtkAlgorithm* filter) const;

private:
  bool HasCorner = false;
  /// Why nothing was asked for.
  std::optional<Failure> ShortFile;
  /// The request for data is on its way upstream, without its key.
  bool Withheld = false;
};

/// Warns if the pieces that the filter is asked for are read whole, or will not meet.
void WarnOfPieces(vtkAlgorithm* filter, const Collectives& ranks, Diagnostics& diagnostics);

} // namespace vtkIsodiamond
