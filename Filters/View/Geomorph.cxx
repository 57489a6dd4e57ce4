#include "Filters/View/Geomorph.h"

#include "Filters/Input/Blocks.h"
#include "Filters/Output/PolyData.h"

#include "Core/Progressive/PointMatcher.h"

#include "vtkDoubleArray.h"
#include "vtkFloatArray.h"
#include "vtkInformationVector.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"

#include <algorithm>
#include <span>

namespace vtkIsodiamond
{
namespace
{

constexpr double BlendSeconds = 0.2;
/// The least and the most of the way that one frame goes.
constexpr double ShortestStride = 1.0 / 16;
constexpr double LongestStride = 0.34;
/// A larger mesh has triangles of about a pixel, and its frames are slow.
constexpr vtkIdType MostBlendedPoints = 500'000;

/// Calls `function(values)` if the array holds floats or doubles.
template <class Function>
void WithReals(vtkDataArray* array, const Function& function)
{
  if (auto* floats = vtkFloatArray::SafeDownCast(array))
  {
    function(std::span(floats->GetPointer(0), floats->GetNumberOfValues()));
  }
  else if (auto* doubles = vtkDoubleArray::SafeDownCast(array))
  {
    function(std::span(doubles->GetPointer(0), doubles->GetNumberOfValues()));
  }
}

/// For an array of the same type as `like`.
template <class Real>
const Real* ValuesOf(vtkDataArray* array, std::span<Real> /*like*/)
{
  return vtkAOSDataArrayTemplate<Real>::FastDownCast(array)->GetPointer(0);
}

vtkSmartPointer<vtkDataArray> CopyOf(vtkDataArray* array)
{
  auto copy = vtk::TakeSmartPointer(array->NewInstance());
  copy->DeepCopy(array);
  copy->SetName(array->GetName());
  return copy;
}

vtkSmartPointer<vtkDataArray> Blend(vtkDataArray* start, vtkDataArray* end, double fraction)
{
  vtkSmartPointer<vtkDataArray> blend = CopyOf(end);
  WithReals(blend,
            [&]<class Real>(std::span<Real> values)
            {
              const Real* first = ValuesOf(start, values);
              for (Real& value : values)
              {
                value += (*first++ - value) * static_cast<Real>(1 - fraction);
              }
            });
  return blend;
}

} // namespace

Geomorph::Geomorph(vtkDataObject* before, vtkDataObject* after) : End(after)
{
  const std::vector<Block> blocks = BlocksOf(after);
  const std::vector<Block> earlier = before ? BlocksOf(before) : std::vector<Block>();
  const bool blends = earlier.size() == blocks.size() &&
                      after->GetNumberOfElements(vtkDataObject::POINT) <= MostBlendedPoints;
  this->Starts.resize(blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i)
  {
    if (auto* mesh = vtkPolyData::SafeDownCast(blocks[i].Input))
    {
      this->Starts[i] = StartOf(blends ? vtkPolyData::SafeDownCast(earlier[i].Input) : nullptr, mesh);
      this->Fraction = this->Starts[i].Points ? 0 : this->Fraction;
    }
  }
}

Geomorph::Start Geomorph::StartOf(vtkPolyData* before, vtkPolyData* after)
{
  vtkPointData* arrays = after->GetPointData();
  const vtkSmartPointer<vtkFloatArray> moves = vtkFloatArray::SafeDownCast(arrays->GetArray(MorphArrayName));
  arrays->RemoveArray(MorphArrayName);
  if (!moves || !before || before->GetNumberOfPoints() == 0 ||
      before->GetPoints()->GetDataType() != after->GetPoints()->GetDataType())
  {
    return {};
  }
  const std::span<const float> vectors(moves->GetPointer(0), moves->GetNumberOfValues());
  if (std::ranges::all_of(vectors, [](float part) { return part == 0; }))
  {
    return {};
  }

  Start start{CopyOf(after->GetPoints()->GetData()), {}};
  std::vector<std::int32_t> sources;
  WithReals(start.Points,
            [&]<class Real>(std::span<Real> points)
            {
              std::ranges::transform(points, vectors, points.begin(), std::plus());
              vtkDataArray* old = before->GetPoints()->GetData();
              sources = isodiamond::matchPoints<Real>(
                  points, {ValuesOf(old, points), 3 * std::size_t(old->GetNumberOfTuples())});
            });
  start.Arrays.resize(arrays->GetNumberOfArrays());
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = arrays->GetArray(i);
    vtkDataArray* old = array ? before->GetPointData()->GetArray(array->GetName()) : nullptr;
    if (!old || old->GetDataType() != array->GetDataType() ||
        old->GetNumberOfComponents() != array->GetNumberOfComponents())
    {
      continue;
    }
    const std::size_t width = array->GetNumberOfComponents();
    WithReals(start.Arrays[i] = CopyOf(array),
              [&](auto values)
              {
                const auto* oldValues = ValuesOf(old, values);
                for (std::size_t point = 0; point < sources.size(); ++point)
                {
                  if (sources[point] >= 0)
                  {
                    std::copy_n(oldValues + sources[point] * width, width, &values[point * width]);
                  }
                }
              });
  }
  return start;
}

vtkSmartPointer<vtkDataObject> Geomorph::Next()
{
  const auto now = std::chrono::steady_clock::now();
  const std::chrono::duration<double> passed = now - std::exchange(this->LastFrame, now);
  this->Fraction += this->Fraction == 0
                        ? ShortestStride
                        : std::clamp(passed.count() / BlendSeconds, ShortestStride, LongestStride);
  if (this->Done())
  {
    this->Starts.clear();
    return this->End;
  }
  const vtkSmartPointer<vtkInformationVector> outputs = NewOutputsFor(this->End, VTK_POLY_DATA);
  const std::vector<Block> blocks = PairBlocks(this->End, outputs, VTK_POLY_DATA);
  for (std::size_t i = 0; i < blocks.size(); ++i)
  {
    vtkPointSet* mesh = blocks[i].Outputs.front();
    mesh->ShallowCopy(blocks[i].Input);
    const auto& [first, arrays] = this->Starts[i];
    if (!first)
    {
      continue;
    }
    const vtkNew<vtkPoints> points;
    points->SetData(Blend(first, mesh->GetPoints()->GetData(), this->Fraction));
    mesh->SetPoints(points);
    for (vtkDataArray* array : arrays)
    {
      if (array)
      {
        // It replaces the array of its name, also as the normals or the scalars.
        mesh->GetPointData()->AddArray(
            Blend(array, mesh->GetPointData()->GetArray(array->GetName()), this->Fraction));
      }
    }
  }
  return vtkDataObject::GetData(outputs);
}

} // namespace vtkIsodiamond
