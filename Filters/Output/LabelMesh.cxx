#include "Filters/Output/LabelMesh.h"

#include "Filters/Output/MeshParts.h"
#include "Filters/Output/PolyData.h"

#include "vtkCellData.h"
#include "vtkDoubleArray.h"
#include "vtkIdTypeArray.h"
#include "vtkIntArray.h"
#include "vtkPolyData.h"
#include "vtkTypeInt64Array.h"

namespace vtkIsodiamond
{
namespace
{

using Label = isodiamond::LabelSurfaces::Label;

template <class Array, class Value>
void AddLabelArray(const char* name, std::span<const Label> labels, Value Label::*member, vtkPolyData* output)
{
  const vtkNew<Array> array;
  array->SetName(name);
  for (const Label& label : labels)
  {
    array->InsertNextValue(label.*member);
  }
  output->GetFieldData()->AddArray(array);
}

template <class Array>
vtkSmartPointer<vtkDataArray> CellLabelsOf(const isodiamond::LabelSurfaces& surfaces, bool sharedWalls)
{
  using Value = typename Array::ValueType;
  const auto array = vtkSmartPointer<Array>::New();
  array->SetName(sharedWalls ? "BoundaryLabels" : "Label");
  array->SetNumberOfComponents(sharedWalls ? 2 : 1);
  if (!array->SetNumberOfValues(array->GetNumberOfComponents() *
                                static_cast<vtkIdType>(surfaces.surface.triangleCount())))
  {
    throw std::bad_alloc();
  }
  Value* next = array->GetPointer(0);
  std::ranges::transform(surfaces.sides, next, [](std::int64_t label) { return static_cast<Value>(label); });
  for (std::size_t i = 0; i < surfaces.surface.parts.size(); ++i)
  {
    next =
        std::fill_n(next, surfaces.surface.parts[i].triangles, static_cast<Value>(surfaces.labels[i].value));
  }
  return array;
}

} // namespace

void FillLabelMesh(isodiamond::LabelSurfaces surfaces, const isodiamond::LabelOptions& options, int threads,
                   vtkPolyData* output)
{
  const bool narrow = std::in_range<int>(options.background) &&
                      std::ranges::all_of(surfaces.labels,
                                          [](const Label& label) { return std::in_range<int>(label.value); });
  output->GetCellData()->SetScalars(
      (narrow ? CellLabelsOf<vtkIntArray> : CellLabelsOf<vtkTypeInt64Array>)(surfaces, options.sharedWalls));
  const double voxel = surfaces.surface.voxelSize;
  const vtkIdType fullCells = surfaces.surface.fullCells;
  FillPolyData(std::move(surfaces.surface), false, threads, output);
  SetFieldArray<vtkDoubleArray>("VoxelSize", {voxel}, output);
  SetFieldArray<vtkIdTypeArray>("FullCells", {fullCells}, output);
  SetFieldArray<vtkIdTypeArray, vtkIdType>("StrayVoxels", {surfaces.strayVoxels}, output);
  AddLabelArray<vtkIdTypeArray>("LabelValues", surfaces.labels, &Label::value, output);
  AddLabelArray<vtkIdTypeArray>("LabelVoxels", surfaces.labels, &Label::voxels, output);
  AddLabelArray<vtkDoubleArray>("LabelVolumes", surfaces.labels, &Label::volume, output);
  AddLabelArray<vtkDoubleArray>("LabelAreas", surfaces.labels, &Label::area, output);
  AddLabelArray<vtkIdTypeArray>("LabelComponents", surfaces.labels, &Label::components, output);
}

} // namespace vtkIsodiamond
