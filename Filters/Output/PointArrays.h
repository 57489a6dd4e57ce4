// The point arrays that a mesh gets from its volume.
#pragma once

#include "Filters/Input/VolumeView.h"

#include "Core/Mesh/Attributes.h"
#include "Core/Support/Control.h"

#include <span>
#include <string>
#include <vector>

class vtkPointData;

namespace vtkIsodiamond
{

/// A component is named as ParaView does it: velocity_X, velocity_Magnitude.
std::string ScalarsName(const Field& field);

struct CarriedArray
{
  vtkDataArray* Array;
  /// One of vtkDataSetAttributes::AttributeTypes, or -1.
  int Attribute;
};

/// The arrays beside the field that can be interpolated; none unless `wanted`. Throws isodiamond::Failure.
std::vector<CarriedArray> ArraysToCarry(const Field& field, bool wanted);

/// Adds the arrays, with one tuple for each stencil. Throws isodiamond::Failure or std::bad_alloc.
void Carry(std::span<const CarriedArray> arrays, std::span<const isodiamond::Stencil> stencils,
           const isodiamond::Control& control, vtkPointData* pointData);

/// The same, with the values that Core has carried for each.
void AddCarried(std::span<const CarriedArray> arrays, std::vector<isodiamond::Attribute> values,
                vtkPointData* pointData);

} // namespace vtkIsodiamond
