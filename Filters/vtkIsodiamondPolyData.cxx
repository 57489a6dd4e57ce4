#include "vtkIsodiamondPolyData.h"

#include "vtkIsodiamondAdopt.h"
#include "vtkIsodiamondArrayView.h"
#include "vtkIsodiamondCriticalPoints.h"
#include "vtkIsodiamondJob.h"

#include "Core/Meshing/Attributes.h"

#include "vtkCellArray.h"
#include "vtkCellData.h"
#include "vtkDoubleArray.h"
#include "vtkIdTypeArray.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkPoints.h"
#include "vtkPolyData.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace vtkIsodiamond
{
namespace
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

/// A component is named as ParaView does it: velocity_X, velocity_Magnitude.
std::string ScalarsName(const Field& field)
{
  const std::string name = field.Array->GetName() ? field.Array->GetName() : "Scalars";
  const int count = field.Array->GetNumberOfComponents();
  std::string suffix;
  if (count > 1)
  {
    const int c = field.Component;
    const char* given = c < 0 ? "Magnitude" : field.Array->GetComponentName(c);
    suffix = "_" + (given ? given : count <= 3 ? std::string(1, "XYZ"[c]) : std::to_string(c));
  }
  return name + suffix;
}

/// Identifiers and ghost flags have no meaning between samples.
bool CanInterpolate(vtkDataArray* array, int attribute)
{
  const bool ghosts =
      array->GetName() && array->GetName() == std::string(vtkDataSetAttributes::GhostArrayName());
  return !ghosts && attribute != vtkDataSetAttributes::GLOBALIDS &&
         attribute != vtkDataSetAttributes::PEDIGREEIDS;
}

void Carry(const PointArrays::Source& source, const isodiamond::Surface& surface,
           const isodiamond::Control& control, vtkPointData* pointData)
{
  const ArrayView view = ViewArray(source.Array);
  const auto array = Adopt(ValueOf(isodiamond::interpolate(view.Components, surface.stencils, control)),
                           source.Array->GetNumberOfComponents(), source.Array->GetName());
  array->CopyComponentNames(source.Array);
  const int index = pointData->AddArray(array);
  // The volume's scalars and normals are not the surface's.
  if (source.Attribute >= 0 && source.Attribute != vtkDataSetAttributes::SCALARS &&
      source.Attribute != vtkDataSetAttributes::NORMALS)
  {
    pointData->SetActiveAttribute(index, source.Attribute);
  }
}

PointArrays PlanPointArrays(const Field& field, bool computeScalars, bool interpolateAttributes)
{
  PointArrays arrays;
  if (computeScalars)
  {
    arrays.ScalarsName = ScalarsName(field);
    switch (field.Array->GetDataType())
    {
      vtkTemplateMacro(arrays.SampleType = isodiamond::sampleTypeOf<VTK_TT>());
    default:
      break;
    }
  }
  vtkDataSetAttributes* attributes =
      field.DataSet->GetAttributes(field.OnCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  for (int i = 0; interpolateAttributes && i < attributes->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = attributes->GetArray(i);
    const int attribute = attributes->IsArrayAnAttribute(i);
    if (!array || !CanInterpolate(array, attribute) ||
        (array == field.Array && array->GetNumberOfComponents() == 1))
    {
      continue;
    }
    if (array->GetNumberOfTuples() != field.Array->GetNumberOfTuples())
    {
      throw isodiamond::Failure(isodiamond::Status::InvalidVolume,
                                DescribeArray(array) + " has " + std::to_string(array->GetNumberOfTuples()) +
                                    " tuples for " + std::to_string(field.Array->GetNumberOfTuples()) +
                                    " samples. Remove it, or turn InterpolateAttributes off.");
    }
    arrays.Carried.push_back({array, attribute});
  }
  return arrays;
}

/// The output adopts the surface's buffers. On a throw it is left untouched.
void FillPolyData(isodiamond::Surface surface, const PointArrays& arrays, bool capping,
                  const isodiamond::Control& control, vtkPolyData* output)
{
  const vtkNew<vtkPointData> pointData;
  const double step = 1.0 / static_cast<double>(arrays.Carried.size() + 1);
  double done = 0;
  for (const PointArrays::Source& source : arrays.Carried)
  {
    Carry(source, surface, Stage(control, done, done + step), pointData);
    done += step;
  }
  // These come last, so that they replace a carried array of the same name.
  if (arrays.ScalarsName)
  {
    pointData->SetScalars(
        Adopt(ValueOf(isodiamond::isovalueScalars(surface, arrays.SampleType, Stage(control, done, 1))), 1,
              arrays.ScalarsName->c_str()));
  }
  if (!surface.normals.empty())
  {
    pointData->SetNormals(Adopt(surface.normals, 3, "Normals"));
  }

  if (capping && surface.caps.empty())
  {
    surface.caps = isodiamond::Buffer<std::uint8_t>(surface.triangleCount(), 0);
  }

  SetFieldArrays(surface, output);
  const vtkNew<vtkPoints> points;
  points->SetData(Adopt(std::move(surface.points), 3, "Points"));
  output->SetPoints(points);
  output->GetPointData()->ShallowCopy(pointData);
  if (!surface.triangles.empty())
  {
    const vtkNew<vtkCellArray> triangles;
    triangles->SetData(Adopt(surface.offsets, 1, nullptr).Get(), Adopt(surface.triangles, 1, nullptr).Get());
    output->SetPolys(triangles);
  }
  if (!surface.neighbors.empty())
  {
    output->GetCellData()->AddArray(Adopt(surface.neighbors, 3, "Neighbors"));
  }
  if (capping)
  {
    output->GetCellData()->AddArray(Adopt(surface.caps, 1, "Cap"));
  }
}

template <class Array>
void SetFieldArray(const char* name, typename Array::ValueType value, vtkPolyData* output)
{
  const vtkNew<Array> array;
  array->SetName(name);
  array->InsertNextValue(value);
  output->GetFieldData()->AddArray(array);
}

} // namespace

void Contour(const vtkIsodiamondJob& job, isodiamond::SurfaceOptions options)
{
  const PointArrays arrays = PlanPointArrays(job.Field, job.ComputeScalars, job.InterpolateAttributes);
  options.offsets = true;
  options.stencils = !arrays.Carried.empty();
  isodiamond::Surface surface = ValueOf(job.Hierarchy.isosurface(options, Stage(job.Control, 0, 0.95)));
  const vtkSmartPointer<vtkPolyData> critical = options.criticalPoints ? CriticalPointsOf(surface) : nullptr;
  FillPolyData(std::move(surface), arrays, options.capping, Stage(job.Control, 0.95, 1), job.Outputs[0]);
  if (critical)
  {
    // A shallow copy would replace the field data that came from the input.
    job.Outputs[1]->CopyStructure(critical);
    job.Outputs[1]->GetPointData()->ShallowCopy(critical->GetPointData());
  }
}

void SetFieldArrays(const isodiamond::Surface& surface, vtkPolyData* output)
{
  SetFieldArray<vtkDoubleArray>("DistanceBound", surface.distanceBound, output);
  SetFieldArray<vtkDoubleArray>("FieldBound", surface.fieldBound, output);
  SetFieldArray<vtkIdTypeArray>("RemovedComponents", surface.removedComponents, output);
}

} // namespace vtkIsodiamond
