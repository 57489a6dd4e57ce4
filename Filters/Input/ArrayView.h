// A VTK array as Core's samples.
#pragma once

#include "Core/Field/Samples.h"

#include "vtkDataArray.h"
#include "vtkSmartPointer.h"

#include <string>
#include <vector>

namespace vtkIsodiamond
{

struct ArrayView
{
  std::vector<isodiamond::Samples> Components;
  /// Owns the values of an array that does not hold them as plain numbers: bits, or an implicit array.
  vtkSmartPointer<vtkDataArray> Copy;
};

/// The components in the array's own memory, interleaved or not. Empty if they cannot be read in place.
std::vector<isodiamond::Samples> ComponentsInPlace(vtkDataArray* array);

/// Reads the array in place if possible, and otherwise copies it. Throws std::bad_alloc.
ArrayView ViewArray(vtkDataArray* array);

/// For messages: "The array 'name'".
std::string DescribeArray(vtkAbstractArray* array);

} // namespace vtkIsodiamond
