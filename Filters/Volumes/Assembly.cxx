#include "Filters/Volumes/Assembly.h"

#include "Filters/Support/ArrayForm.h"
#include "Filters/Volumes/VolumeInPieces.h"

#include "vtkDataSetAttributes.h"
#include "vtkUnsignedCharArray.h"

#include <algorithm>

namespace vtkIsodiamond
{
namespace
{

using Flags = vtkDataSetAttributes;

/// Copies the arrays of the points, or those of the cells.
class Assembler
{
public:
  Assembler(std::span<const Field> pieces, const CommonLattice& lattice, std::span<const SampleBox> used,
            bool onCells)
      : Pieces(pieces), Boxes(lattice.boxes), Used(used), Points(SizeOf(lattice.whole.extent)),
        OnCells(onCells)
  {
  }

  /// Each piece's array of that form, or nothing if one lacks it.
  [[nodiscard]] std::vector<vtkDataArray*> Find(const ArrayForm& form) const
  {
    std::vector<vtkDataArray*> arrays;
    for (std::size_t i = 0; i < this->Pieces.size(); ++i)
    {
      vtkDataArray* array =
          form.Name.empty()
              ? this->Pieces[i].Array
              : AttributesOf(this->Pieces[i].DataSet, this->OnCells)->GetArray(form.Name.c_str());
      if (!array || !ArrayForm(array).Matches(form) ||
          array->GetNumberOfTuples() != this->Count(this->Boxes[i]))
      {
        return {};
      }
      arrays.push_back(array);
    }
    return arrays;
  }

  /// Adds the arrays that all pieces have, except the ghost array.
  void AddArrays(vtkDataSet* volume, Field& field) const
  {
    vtkDataSetAttributes* first = AttributesOf(this->Pieces[0].DataSet, this->OnCells);
    for (int index = 0; index < first->GetNumberOfArrays(); ++index)
    {
      vtkDataArray* array = first->GetArray(index);
      if (!array || array == first->GetGhostArray() || (!array->GetName() && array != this->Pieces[0].Array))
      {
        continue;
      }
      const ArrayForm form(array, first->IsArrayAnAttribute(index));
      const std::vector<vtkDataArray*> arrays = this->Find(form);
      if (arrays.empty())
      {
        continue;
      }
      const vtkSmartPointer<vtkDataArray> whole = this->Allocate(form, 0);
      this->ForEachRow([&](std::size_t piece, vtkIdType from, vtkIdType to, vtkIdType count)
                       { whole->InsertTuples(to, count, from, arrays[piece]); });
      AddArrayAs(form.Attribute, whole, AttributesOf(volume, this->OnCells));
      field.Array = array == this->Pieces[0].Array ? whole.Get() : field.Array;
    }
  }

  /// Hides what the pieces hide and, with `hideGaps`, what no piece covers.
  void AddGhosts(vtkDataSet* volume, bool hideGaps) const
  {
    const int hidden = this->OnCells ? int{Flags::HIDDENCELL} : int{Flags::HIDDENPOINT};
    const int kept = hidden | (this->OnCells ? Flags::REFINEDCELL : 0);
    ArrayForm form(vtkNew<vtkUnsignedCharArray>().Get());
    form.Name = Flags::GhostArrayName();
    const vtkSmartPointer<vtkDataArray> whole = this->Allocate(form, hideGaps ? hidden : 0);
    const std::span flags(vtkUnsignedCharArray::SafeDownCast(whole)->GetPointer(0),
                          whole->GetNumberOfTuples());
    this->ForEachRow(
        [&](std::size_t piece, vtkIdType from, vtkIdType to, vtkIdType count)
        {
          vtkUnsignedCharArray* own =
              AttributesOf(this->Pieces[piece].DataSet, this->OnCells)->GetGhostArray();
          const bool flagged = own && from + count <= own->GetNumberOfValues();
          for (vtkIdType i = 0; i < count; ++i)
          {
            flags[to + i] = flagged ? own->GetValue(from + i) & kept : 0;
          }
        });
    if (std::ranges::count(flags, 0) != std::ssize(flags))
    {
      AttributesOf(volume, this->OnCells)->AddArray(whole);
    }
  }

private:
  [[nodiscard]] SampleBox ElementsOf(const SampleBox& points) const
  {
    return this->OnCells ? cellsBetween(points, this->Points) : points;
  }

  [[nodiscard]] vtkIdType Count(const SampleBox& points) const
  {
    const auto size = this->ElementsOf(points).size;
    return size[0] * size[1] * size[2];
  }

  [[nodiscard]] vtkSmartPointer<vtkDataArray> Allocate(const ArrayForm& form, int value) const
  {
    vtkSmartPointer<vtkDataArray> array = form.NewArray();
    const vtkIdType tuples = this->Count({{}, this->Points});
    if (!array->SetNumberOfValues(tuples * array->GetNumberOfComponents()))
    {
      throw std::bad_alloc();
    }
    array->Fill(value);
    return array;
  }

  /// Calls `copy(piece, from, to, count)`, for the last piece first.
  template <class Copy>
  void ForEachRow(const Copy& copy) const
  {
    const auto indexIn = [](const SampleBox& box, std::int64_t x, std::int64_t y, std::int64_t z)
    { return x - box.first[0] + box.size[0] * (y - box.first[1] + box.size[1] * (z - box.first[2])); };
    const SampleBox whole = this->ElementsOf({{}, this->Points});
    for (std::size_t piece = this->Pieces.size(); piece-- > 0;)
    {
      const SampleBox own = this->ElementsOf(this->Boxes[piece]);
      const SampleBox used = this->ElementsOf(this->Used[piece]);
      for (std::int64_t row = 0; !used.empty() && row < used.size[1] * used.size[2]; ++row)
      {
        const std::int64_t y = used.first[1] + row % used.size[1];
        const std::int64_t z = used.first[2] + row / used.size[1];
        copy(piece, indexIn(own, used.first[0], y, z), indexIn(whole, used.first[0], y, z), used.size[0]);
      }
    }
  }

  std::span<const Field> Pieces;
  std::span<const SampleBox> Boxes;
  std::span<const SampleBox> Used;
  std::array<std::int64_t, 3> Points;
  bool OnCells;
};

} // namespace

Assembly Assemble(std::span<const Field> pieces, const CommonLattice& lattice,
                  std::span<const SampleBox> used, AssembledArrays arrays)
{
  Assembly assembly{NewVolume(lattice.whole), pieces[0]};
  Field& field = assembly.Samples;
  field.DataSet = assembly.Volume;
  field.Array = nullptr;
  for (const bool onCells : {false, true})
  {
    const Assembler assembler(pieces, lattice, used, onCells);
    const bool copied = arrays == AssembledArrays::All || onCells == field.OnCells;
    if (copied)
    {
      assembler.AddArrays(assembly.Volume, field);
    }
    assembler.AddGhosts(assembly.Volume, copied);
  }
  if (!field.Array)
  {
    RejectUnlikePieces(pieces[0].Array);
  }
  return assembly;
}

} // namespace vtkIsodiamond
