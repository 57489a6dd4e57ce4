// The point arrays that a mesh gets from its volume.
#pragma once

#include "Filters/Input/VolumeView.h"

#include "Core/Mesh/Attributes.h"

#include "vtkDataSetAttributes.h"

#include <span>
#include <string>
#include <vector>

class vtkPointData;

namespace vtkIsodiamond
{

/// The name of the output's scalars. A component is named as in ParaView: velocity_X, velocity_Magnitude.
std::string ScalarsName(const Field& field);

/// An array of the volume that is interpolated at the points of the mesh.
struct CarriedArray
{
  vtkDataArray* Array;
  /// One of vtkDataSetAttributes::AttributeTypes, or -1.
  int Attribute;

  /// The volume's active scalars and normals are not those of the mesh.
  [[nodiscard]] int AttributeOnMesh() const
  {
    return this->Attribute == vtkDataSetAttributes::SCALARS ||
                   this->Attribute == vtkDataSetAttributes::NORMALS
               ? -1
               : this->Attribute;
  }
};

/// The arrays beside the field that can be interpolated; none unless `wanted`. Throws Failure.
std::vector<CarriedArray> ArraysToCarry(const Field& field, bool wanted);

/// Adds each point's isovalue as the scalars, replacing any array of that name. Throws Failure.
void AddIsovalues(const isodiamond::Surface& surface, const Field& field, int threads,
                  vtkPointData* pointData);

/// Adds the arrays, with the values that Core has interpolated for each.
void AddCarried(std::span<const CarriedArray> arrays, std::vector<isodiamond::Attribute> values,
                vtkPointData* pointData);

} // namespace vtkIsodiamond
