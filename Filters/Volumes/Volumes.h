// Finds the volumes in a filter's input: whole blocks, volumes in pieces, or one volume in slabs.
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

/// A block that is no volume, with its field.
struct InputGrid
{
  Field Samples;
  vtkPointSet* Output = nullptr;
  /// As in Block.
  std::string Set;
};

struct Inputs
{
  /// Volumes in pieces come first, and are the same on all ranks.
  std::vector<InputVolume> Volumes;
  std::vector<InputGrid> Grids;
};

/// Keeps what it has built from one update to the next.
class Volumes
{
public:
  struct Request
  {
    /// As SetInputArrayToProcess stores it.
    vtkInformation* Array = nullptr;
    PieceRequest Pieces;
    /// The limit in bytes if the input is only the corner of a volume that is too large to read whole, or
    /// else 0.
    std::size_t SlabLimit = 0;
    /// The outputs that PairBlocks() was given.
    vtkInformationVector* Outputs = nullptr;
    int MeshType = VTK_POLY_DATA;
    /// Without this, a block that is no volume is a failure.
    bool TakesGrids = false;
  };

  /// Blocks without points are skipped without an error, as are blocks that lack an array which others have.
  /// All ranks must call it. Failures go to `diagnostics`.
  Inputs Find(vtkAlgorithm* filter, const std::vector<Block>& blocks, const Request& request,
              const Collectives& ranks, const Control& control, Diagnostics& diagnostics);

  /// As Slabs::NoticeChangedFiles().
  void NoticeChangedFiles(vtkAlgorithm* filter) { this->Streamed.NoticeChangedFiles(filter); }

  void Print(ostream& os, vtkIndent indent) const;

private:
  Cache Hierarchies;
  PieceCache Joined;
  Slabs Streamed;
};

} // namespace vtkIsodiamond
