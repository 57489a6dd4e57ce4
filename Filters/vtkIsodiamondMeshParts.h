// What surfaces and solids have in common as VTK data sets.

#ifndef vtkIsodiamondMeshParts_h
#define vtkIsodiamondMeshParts_h

#include "Core/Support/Buffer.h"

#include "vtkCellArray.h"
#include "vtkPoints.h"
#include "vtkSmartPointer.h"

#include <cstdint>
#include <variant>

class vtkDataObject;

namespace vtkIsodiamond
{

vtkSmartPointer<vtkPoints>
AdoptPoints(std::variant<isodiamond::Buffer<float>, isodiamond::Buffer<double>> coordinates);

/// Leaves both buffers empty.
vtkSmartPointer<vtkCellArray> AdoptCells(isodiamond::Buffer<std::int32_t>& offsets,
                                         isodiamond::Buffer<std::int32_t>& connectivity);

/// Sets the field arrays DistanceBound, FieldBound and RemovedComponents.
void SetFieldArrays(double distanceBound, double fieldBound, std::int64_t removedComponents,
                    vtkDataObject* output);

} // namespace vtkIsodiamond

#endif
