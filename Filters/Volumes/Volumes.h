// The volumes in a filter's input: whole blocks, those in pieces, or one in slabs.
#pragma once

#include "Filters/Support/Diagnostics.h"
#include "Filters/Volumes/PieceCache.h"
#include "Filters/Volumes/Slabs.h"

namespace vtkIsodiamond
{

/// A volume that is ready to be contoured.
struct InputVolume
{
  Field Samples;
  CachedVolume* Volume = nullptr;
  /// For each of its pieces on this rank, an output for each port.
  std::vector<std::vector<vtkPointSet*>> Outputs;
  /// This rank's part of a model's mesh.
  isodiamond::Portion Portion;
};

/// It keeps what it has built from one run to the next.
class Volumes
{
public:
  struct Request
  {
    /// As SetInputArrayToProcess stores it.
    vtkInformation* Array = nullptr;
    PieceRequest Pieces;
    /// In bytes. If not 0, the input is just a corner, and too large to be read whole.
    std::size_t SlabLimit = 0;
    /// Those that PairBlocks() was given.
    vtkInformationVector* Outputs = nullptr;
    int MeshType = VTK_POLY_DATA;
  };

  /// Those in pieces come first, and are the same on all ranks. Blocks without points, and those that lack an
  /// array that others have, are no mistake. All ranks must call it. It throws nothing.
  std::vector<InputVolume> Find(vtkAlgorithm* filter, const std::vector<Block>& blocks,
                                const Request& request, const Collectives& ranks, const Control& control,
                                Diagnostics& diagnostics);

  /// As Slabs::NoticeChangedFiles().
  void NoticeChangedFiles(vtkAlgorithm* filter) { this->Streamed.NoticeChangedFiles(filter); }

  void Print(ostream& os, vtkIndent indent) const;

private:
  Cache Hierarchies;
  PieceCache Joined;
  Slabs Streamed;
};

} // namespace vtkIsodiamond
