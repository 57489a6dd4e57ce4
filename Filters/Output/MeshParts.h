// What surfaces and solids have in common as VTK data sets.
#pragma once

#include "Filters/Support/Calls.h"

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

vtkSmartPointer<vtkPoints>
AdoptPoints(std::variant<isodiamond::Buffer<float>, isodiamond::Buffer<double>> coordinates);

/// In VTK's own id type, since several of its filters mishandle any other. Throws Failure.
vtkSmartPointer<vtkCellArray> AdoptCells(isodiamond::Buffer<std::int32_t> connectivity, int corners,
                                         int threads);

/// A field array of one tuple.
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

/// VTK cannot read a number that is not finite back from text, and it writes the norms of tuples too.
constexpr double LargestFieldValue = 1e150;

/// A bound that is not finite is unknown, and has no tuple. Set another field array first: where the first
/// has no tuple, VTK and ParaView take all to be empty.
void SetBound(const char* name, double bound, vtkDataObject* output);

/// Sets the field arrays DistanceBound, FieldBound and RemovedComponents.
void SetFieldArrays(double distanceBound, double fieldBound, std::int64_t removedComponents,
                    vtkDataObject* output);

/// Takes the tuples from the input's field arrays that are not finite, in the meshes that have no points. VTK
/// sends such a mesh to another rank as text, and cannot read those values back.
void DropNonFiniteFields(vtkDataObject* output);

/// Gives the pieces of a mesh that have no points the arrays of the others, as VTK's parallel writers and
/// filters expect. All ranks must call it.
void MatchArrays(std::span<vtkPointSet* const> pieces, const Collectives& ranks);

} // namespace vtkIsodiamond
