#include "vtkIsodiamondPolyData.h"

#include "vtkIsodiamondArrayView.h"
#include "vtkIsodiamondJob.h"

#include "Core/Meshing/Attributes.h"

#include "vtkCellArray.h"
#include "vtkCellData.h"
#include "vtkDoubleArray.h"
#include "vtkFloatArray.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkPoints.h"
#include "vtkPolyData.h"
#include "vtkTypeInt32Array.h"

#include <cstdlib>
#include <type_traits>
#include <utility>

namespace vtkIsodiamond
{
namespace
{

template <class T>
auto Adopt(isodiamond::Buffer<T>& buffer, int components, const char* name)
{
  using Real = std::conditional_t<std::is_same_v<T, float>, vtkFloatArray, vtkDoubleArray>;
  auto array = vtkSmartPointer<std::conditional_t<std::is_integral_v<T>, vtkTypeInt32Array, Real>>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  if (const auto size = static_cast<vtkIdType>(buffer.size()); size > 0)
  {
    array->SetArray(buffer.release(), size, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  }
  return array;
}

vtkSmartPointer<vtkDataArray> Adopt(isodiamond::Attribute values, int components, const char* name)
{
  return std::visit(
      [&](auto& buffer) -> vtkSmartPointer<vtkDataArray> { return Adopt(buffer, components, name); }, values);
}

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

} // namespace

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

void FillPolyData(isodiamond::Surface surface, const PointArrays& arrays, const isodiamond::Control& control,
                  vtkPolyData* output)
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
  SetBounds(output, surface.distanceBound, surface.fieldBound);
}

void SetBounds(vtkDataObject* output, double distance, double field)
{
  for (const auto& [name, bound] : {std::pair{"DistanceBound", distance}, std::pair{"FieldBound", field}})
  {
    const vtkNew<vtkDoubleArray> array;
    array->SetName(name);
    array->InsertNextValue(bound);
    output->GetFieldData()->AddArray(array);
  }
}

} // namespace vtkIsodiamond
