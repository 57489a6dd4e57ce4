#include "Filters/Volumes/VolumeInPieces.h"

#include "Filters/Input/ArrayView.h"

#include <algorithm>
#include <utility>

namespace vtkIsodiamond
{
namespace
{

/// What a piece points into, besides the input.
struct Owner
{
  VolumeView View;
  std::vector<ArrayView> Carried;
  vtkSmartPointer<vtkDataObject> Data;
};

} // namespace

void RejectUnlikePieces(vtkDataArray* array)
{
  throw Failure(Status::InvalidVolume, DescribeArray(array) +
                                           " must be in every piece of the volume, with one type and "
                                           "one number of components.");
}

VolumeInPieces::VolumeInPieces(const Field& like, vtkSmartPointer<vtkDataSet> whole,
                               std::span<const ArrayForm> arrays)
    : Samples(like), Whole(std::move(whole))
{
  this->Samples.DataSet = this->Whole;
  this->Samples.Array = this->EmptyArrays.emplace_back(arrays.front().NewArray());
  for (const ArrayForm& form : arrays.subspan(1))
  {
    this->Carried.push_back({this->EmptyArrays.emplace_back(form.NewArray()), form.Attribute});
  }
  this->Outline = OutlineOf(this->Samples);
}

isodiamond::Piece VolumeInPieces::PieceOf(const Field& field, const std::array<std::int64_t, 3>& first,
                                          vtkDataObject* owner) const
{
  if (!field.Array || field.OnCells != this->Samples.OnCells ||
      !ArrayForm(field.Array).Matches(ArrayForm(this->Samples.Array)))
  {
    RejectUnlikePieces(this->Samples.Array);
  }
  const auto held = std::make_shared<Owner>(Owner{ViewSamples(field), {}, owner});
  const isodiamond::Volume& volume = held->View.Volume;
  isodiamond::Piece piece;
  piece.box = {first, volume.size};
  piece.components = volume.components;
  piece.hiddenSamples = volume.hiddenSamples;
  piece.hiddenCells = volume.hiddenCells;
  piece.owner = held;
  std::vector<CarriedArray> own = vtkIsodiamond::ArraysToCarry(field, !this->Carried.empty());
  for (const CarriedArray& wanted : this->Carried)
  {
    const auto found =
        std::ranges::find_if(own, [&](const CarriedArray& array)
                             { return ArrayForm(array.Array).Matches(ArrayForm(wanted.Array)); });
    if (found == own.end())
    {
      RejectUnlikePieces(wanted.Array);
    }
    piece.carried.push_back(held->Carried.emplace_back(ViewArray(found->Array)).Components);
    own.erase(found);
  }
  return piece;
}

std::vector<ArrayForm> FormsOf(const Field& field, bool carry)
{
  std::vector forms{ArrayForm(field.Array)};
  for (const CarriedArray& array : ArraysToCarry(field, carry))
  {
    forms.emplace_back(array.Array, array.Attribute);
  }
  return forms;
}

} // namespace vtkIsodiamond
