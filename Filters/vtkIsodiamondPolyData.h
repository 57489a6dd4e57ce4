// Core's surface as a vtkPolyData.

#ifndef vtkIsodiamondPolyData_h
#define vtkIsodiamondPolyData_h

#include "vtkIsodiamondVolumeView.h"

#include "Core/Meshing/Surface.h"
#include "Core/Support/Control.h"

#include <optional>
#include <string>
#include <vector>

class vtkPolyData;

namespace vtkIsodiamond
{

/// The point arrays that an output gets from its volume.
struct PointArrays
{
  struct Source
  {
    vtkDataArray* Array;
    /// One of vtkDataSetAttributes::AttributeTypes, or -1.
    int Attribute;
  };

  /// The name of the array of isovalues, if there is to be one.
  std::optional<std::string> ScalarsName;
  isodiamond::SampleType SampleType = isodiamond::SampleType::Float32;
  /// To be interpolated. The surface needs stencils for them.
  std::vector<Source> Carried;
};

PointArrays PlanPointArrays(const Field& field, bool computeScalars, bool interpolateAttributes);

/// The output adopts the surface's buffers, which must include the offsets. On a throw it is left untouched.
void FillPolyData(isodiamond::Surface surface, const PointArrays& arrays, const isodiamond::Control& control,
                  vtkPolyData* output);

/// Sets the field arrays DistanceBound and FieldBound.
void SetBounds(vtkDataObject* output, double distance, double field);

} // namespace vtkIsodiamond

#endif
