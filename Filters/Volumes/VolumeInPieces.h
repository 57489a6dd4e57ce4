// A volume in pieces or in slabs, as a filter keeps it.
#pragma once

#include "Filters/Output/PointArrays.h"
#include "Filters/Support/ArrayForm.h"

#include "Core/Pieces/PiecedVolume.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace vtkIsodiamond
{

/// What all pieces have in common. It holds no samples.
struct Pieced
{
  /// `like` has the options of the field, `whole` the geometry, and `arrays` the field's array and then the
  /// carried ones. Throws isodiamond::Failure.
  Pieced(const Field& like, vtkSmartPointer<vtkDataSet> whole, std::span<const ArrayForm> arrays);

  /// One piece's samples, whose first point is `first` in the whole. `owner` is kept for as long as Core
  /// reads them. Throws isodiamond::Failure or std::bad_alloc.
  [[nodiscard]] isodiamond::Piece PieceOf(const Field& field, const std::array<std::int64_t, 3>& first,
                                          vtkDataObject* owner = nullptr) const;

  /// Its data set and its array are these.
  Field Samples;
  vtkSmartPointer<vtkDataSet> Whole;
  std::vector<vtkSmartPointer<vtkDataArray>> Arrays;
  std::vector<CarriedArray> Carried;
  isodiamond::Outline Outline;

  isodiamond::PiecedVolume Volume;
  /// The last one that was built from the volume, if any.
  isodiamond::Model Model;

  /// Those of its pieces, as in a Block.
  std::set<std::string> Sets;
  /// The input's blocks that are this rank's pieces or, if there are none, one whose outputs it may use.
  std::vector<std::size_t> Blocks;
};

/// Throws isodiamond::Failure, for pieces that do not all have an array like this one.
[[noreturn]] void RejectUnlikePieces(vtkDataArray* array);

/// The field's array and then, if `carry`, those to carry. Throws isodiamond::Failure.
std::vector<ArrayForm> FormsOf(const Field& field, bool carry);

} // namespace vtkIsodiamond
