// The points, cells and field arrays that surfaces and solids have in common as VTK data sets.
#pragma once

#include "Filters/Support/Calls.h"

#include "Core/Options/Cleaning.h"
#include "Core/Support/Buffer.h"

#include "vtkCellArray.h"
#include "vtkDataObject.h"
#include "vtkFieldData.h"
#include "vtkNew.h"
#include "vtkPoints.h"
#include "vtkSmartPointer.h"

#include <cstdint>
#include <initializer_list>
#include <span>
#include <variant>

class vtkPointSet;

namespace vtkIsodiamond
{

/// Whether VTK's cells take more room than Core's.
constexpr bool WidensCells = sizeof(vtkIdType) > sizeof(std::int32_t);

vtkSmartPointer<vtkPoints>
AdoptPoints(std::variant<isodiamond::Buffer<float>, isodiamond::Buffer<double>> coordinates);

/// The cells in VTK's own id type, since several VTK filters mishandle any other type. Throws Failure.
vtkSmartPointer<vtkCellArray> AdoptCells(isodiamond::Buffer<std::int32_t> connectivity, int corners,
                                         int threads);

/// Sets a field array of one tuple.
template <class Array, class Value>
void SetFieldArray(const char* name, std::initializer_list<Value> tuple, vtkDataObject* output)
{
  const vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(tuple.size()));
  for (const Value& value : tuple)
  {
    array->InsertNextValue(value);
  }
  output->GetFieldData()->AddArray(array);
}

/// VTK cannot read an infinity back from text. It also writes the norms of tuples, so squares must be finite.
constexpr double LargestFieldValue = 1e150;

/// A bound that is not finite is unknown, and gets no tuple. Set another field array first: if the first
/// array has no tuple, VTK and ParaView take all of them to be empty.
void SetBound(const char* name, double bound, vtkDataObject* output);

/// Sets the field arrays DistanceBound, FieldBound, RemovedComponents, FilledCavities and RemovedHandles.
void SetFieldArrays(double distanceBound, double fieldBound, const isodiamond::Removals& removals,
                    vtkDataObject* output);

/// In meshes without points, empties the field arrays from the input that hold an infinity or NaN. VTK sends
/// such a mesh to another rank as text, and cannot read those values back.
void DropNonFiniteFields(vtkDataObject* output);

/// Gives the empty pieces of a mesh the same arrays as the other pieces, as VTK's parallel writers and
/// filters expect. All ranks must call it.
void MatchArrays(std::span<vtkPointSet* const> pieces, const Collectives& ranks);

} // namespace vtkIsodiamond
