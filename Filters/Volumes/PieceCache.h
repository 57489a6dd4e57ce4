// Joins the blocks of an input, on any rank, that are pieces of one volume, and keeps the result.
#pragma once

#include "Filters/Input/Blocks.h"
#include "Filters/Volumes/Assembly.h"
#include "Filters/Volumes/Cache.h"
#include "Filters/Volumes/VolumeInPieces.h"

namespace vtkIsodiamond
{

struct PieceRequest
{
  /// The component and the fill value. This field has no data set.
  Field FieldOptions;
  /// Whether to carry the other arrays.
  bool Carry = false;
  /// If set, a volume whose pieces are all on one rank is copied together, with these arrays.
  std::optional<AssembledArrays> Assembled;
  /// If not empty, the error for a volume whose pieces are on several ranks. `Assembled` must then be set.
  std::string Refusal;

  friend bool operator==(const PieceRequest&, const PieceRequest&) = default;
};

/// Like Cache, this holds no reference to the input.
class PieceCache
{
public:
  struct Found
  {
    /// The same on all ranks.
    std::vector<VolumeInPieces> Volumes;
    std::vector<Failure> Failures;
    /// Whether blocks that look like the pieces of one volume are not joined.
    bool Cracked = false;
    /// For each block, the field to contour as a whole volume. Nothing if the block is a piece of another
    /// volume.
    std::vector<std::optional<Field>> WholeFields;
    /// The volumes that were copied together from pieces. Each is the whole field of its first block.
    std::vector<Assembly> Assemblies;
  };

  /// Joins the blocks anew only if something has changed on any rank. `fields` is set for each block that has
  /// the array. All ranks must call it.
  Found& Get(vtkAlgorithm* filter, std::span<const Block> blocks,
             std::span<const std::optional<Field>> fields, const PieceRequest& request,
             const Collectives& ranks, const Control& control);

  void Drop() { this->Last.reset(); }

  void Print(ostream& os, vtkIndent indent) const;

private:
  struct Key
  {
    std::vector<vtkMTimeType> InputTimes;
    std::vector<std::optional<FieldKey>> Fields;
    PieceRequest Request;
    int RankCount = 1;

    friend bool operator==(const Key&, const Key&) = default;
  };

  Key LastKey;
  std::optional<Found> Last;
  std::size_t VolumesMade = 0;
};

/// For each of a volume's pieces on this rank, an output for each port. A rank without a piece also gets an
/// output, if a partition can be added for it.
std::vector<std::vector<vtkPointSet*>> OutputsOf(const VolumeInPieces& volume, std::span<const Block> blocks,
                                                 vtkInformationVector* outputs, int meshType);

} // namespace vtkIsodiamond
