// A volume in pieces or in slabs, as a filter keeps it.
#pragma once

#include "Filters/Support/ArrayForm.h"
#include "Filters/Volumes/CachedVolume.h"

#include <set>
#include <string>
#include <vector>

namespace vtkIsodiamond
{

/// Describes what all pieces have in common, and holds no samples.
struct VolumeInPieces final : CachedVolume
{
  /// `like` has the options of the field, and `whole` the geometry. `arrays` has the field's array and then
  /// the carried arrays. Throws Failure.
  VolumeInPieces(const Field& like, vtkSmartPointer<vtkDataSet> whole, std::span<const ArrayForm> arrays);

  /// The samples of one piece, whose first point has the index `first` in the whole. `owner` is kept alive
  /// while Core reads the samples. Throws Failure or std::bad_alloc.
  [[nodiscard]] isodiamond::Piece PieceOf(const Field& field, const std::array<std::int64_t, 3>& first,
                                          vtkDataObject* owner = nullptr) const;

  [[nodiscard]] bool IsInPieces() const override { return true; }
  [[nodiscard]] std::vector<CarriedArray> ArraysToCarry(const Field&) const override { return this->Carried; }
  isodiamond::ValueRange Range(const Control& control) override
  {
    return valueOf(this->Volume.range(control));
  }
  isodiamond::Histogram Histogram(std::int64_t draws, const Control& control) override
  {
    return valueOf(this->Volume.histogram(draws, control));
  }
  Pieces<isodiamond::Surface> Isosurface(const isodiamond::SurfaceOptions& options, const SurfaceMethod&,
                                         Arrays, const Control& control) override
  {
    return valueOf(this->Volume.isosurface(options, control));
  }
  Pieces<isodiamond::Solid> Solid(const isodiamond::IntervalOptions& options, Arrays,
                                  const Control& control) override
  {
    return valueOf(this->Volume.intervalVolume(options, control));
  }
  Pieces<isodiamond::Solid> Solid(const isodiamond::FieldMeshOptions& options, Arrays,
                                  const Control& control) override
  {
    return valueOf(this->Volume.fieldMesh(options, control));
  }
  isodiamond::Model BuildModel(isodiamond::ModelKind kind, const isodiamond::ModelSubject& subject,
                               const Control& control) override
  {
    return valueOf(this->Volume.model(kind, subject, control));
  }

  /// The field, whose data set is `Whole` and whose array is the first of `EmptyArrays`.
  Field Samples;
  vtkSmartPointer<vtkDataSet> Whole;
  std::vector<vtkSmartPointer<vtkDataArray>> EmptyArrays;
  std::vector<CarriedArray> Carried;
  isodiamond::Outline Outline;

  isodiamond::PiecedVolume Volume;

  /// The Block::Set of each piece.
  std::set<std::string> Sets;
  /// The input's blocks that are this rank's pieces or, if there are none, a spare block whose outputs it may
  /// use.
  std::vector<std::size_t> Blocks;
};

/// Throws Failure, for pieces that do not all have an array like this one.
[[noreturn]] void RejectUnlikePieces(vtkDataArray* array);

/// The forms of the field's array and then, with `carry`, of the arrays to carry. Throws Failure.
std::vector<ArrayForm> FormsOf(const Field& field, bool carry);

} // namespace vtkIsodiamond
