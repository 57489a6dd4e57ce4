#include "Pipeline.h"

#include "vtkCallbackCommand.h"
#include "vtkCellArray.h"
#include "vtkUnstructuredGrid.h"

#include <deque>
#include <limits>
#include <sstream>
#include <utility>

namespace isodiamond
{
namespace
{

template <class T>
std::span<const T> valuesOf(vtkDataArray* array)
{
  auto* plain = vtkAOSDataArrayTemplate<T>::FastDownCast(array);
  if (plain == nullptr)
  {
    ADD_FAILURE() << "An array of the output is a " << array->GetClassName();
    return {};
  }
  return {plain->GetPointer(0), static_cast<std::size_t>(plain->GetNumberOfValues())};
}

/// A copy in the validators' type, which lasts as long as the process.
std::span<const std::int32_t> cornersOf(vtkCellArray* cells)
{
  static std::deque<std::vector<std::int32_t>> copies;
  const std::span ids = valuesOf<vtkIdType>(cells->GetConnectivityArray());
  return copies.emplace_back(ids.begin(), ids.end());
}

decltype(MeshView::points) pointsOf(vtkPointSet* mesh)
{
  vtkDataArray* points = mesh->GetPoints()->GetData();
  if (points->GetDataType() == VTK_FLOAT)
    return valuesOf<float>(points);
  return valuesOf<double>(points);
}

void expectEmpty(vtkPointSet* mesh)
{
  ASSERT_NE(mesh, nullptr);
  EXPECT_EQ(mesh->GetNumberOfPoints(), 0);
  EXPECT_EQ(mesh->GetNumberOfCells(), 0);
  EXPECT_TRUE(mesh->GetFieldData()->HasArray("DistanceBound"));
  EXPECT_TRUE(mesh->GetFieldData()->HasArray("FieldBound"));
  EXPECT_TRUE(mesh->GetFieldData()->HasArray("RemovedComponents"));
}

} // namespace

vtkSmartPointer<vtkImageData> emptyImage(GridSize points)
{
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(static_cast<int>(points[0]), static_cast<int>(points[1]), static_cast<int>(points[2]));
  return image;
}

Grid<float> rampField(GridSize size, int axis)
{
  return sampled(size, [axis](Double3 p) { return p[axis]; });
}

MeshView viewOf(vtkPolyData* mesh)
{
  MeshView view;
  if (mesh->GetNumberOfPoints() == 0)
    return view;
  view.points = pointsOf(mesh);
  view.triangles = cornersOf(mesh->GetPolys());
  EXPECT_EQ(mesh->GetPolys()->IsHomogeneous(), 3);
  EXPECT_EQ(mesh->GetNumberOfCells(), view.triangleCount());
  return view;
}

CellReport expectValidCells(vtkDataObject* mesh, const Volume& volume)
{
  auto* set = vtkPointSet::SafeDownCast(mesh);
  if (set == nullptr || set->GetNumberOfCells() == 0)
  {
    ADD_FAILURE() << "The output has no cells.";
    return {};
  }
  auto* grid = vtkUnstructuredGrid::SafeDownCast(mesh);
  vtkCellArray* cells = grid != nullptr ? grid->GetCells() : vtkPolyData::SafeDownCast(mesh)->GetLines();
  const bool flat = std::ranges::min(volume.size) == 1;
  const auto [type, corners] = grid == nullptr ? std::pair{VTK_LINE, 2}
                               : flat          ? std::pair{VTK_TRIANGLE, 3}
                                               : std::pair{VTK_TETRA, 4};
  EXPECT_EQ(set->GetCellType(0), type);
  EXPECT_EQ(cells->IsHomogeneous(), corners);
  vtkDataArray* boundary = set->GetPointData()->GetArray("Boundary");
  const CellReport report =
      validateCells({pointsOf(set), cornersOf(cells), corners}, volume,
                    boundary != nullptr ? valuesOf<std::uint8_t>(boundary) : std::span<const std::uint8_t>{});
  EXPECT_TRUE(report.valid()) << report.description();
  EXPECT_EQ(report.cells, set->GetNumberOfCells());
  return report;
}

std::pair<double, double> spanOf(vtkPolyData* mesh, int axis)
{
  const MeshView view = viewOf(mesh);
  std::pair span{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
  for (std::size_t i = 0; i < view.pointCount(); ++i)
    span = {std::min(span.first, view.point(i)[axis]), std::max(span.second, view.point(i)[axis])};
  return span;
}

double boundOf(vtkDataObject* mesh, const char* name)
{
  vtkDataArray* array = mesh->GetFieldData()->GetArray(name);
  if (array->GetNumberOfTuples() == 0)
    return std::numeric_limits<double>::quiet_NaN();
  EXPECT_TRUE(std::isfinite(array->GetComponent(0, 0))) << name;
  return array->GetComponent(0, 0);
}

void expectSame(vtkPolyData* mesh, vtkPolyData* other)
{
  const MeshView a = viewOf(mesh);
  const MeshView b = viewOf(other);
  ASSERT_GT(a.triangleCount(), 0);
  ASSERT_EQ(a.pointCount(), b.pointCount());
  EXPECT_TRUE(std::ranges::equal(a.triangles, b.triangles));
  for (std::size_t i = 0; i < a.pointCount(); ++i)
    ASSERT_TRUE(a.point(i) == b.point(i)) << "point " << i;
}

void expectSphere(const MeshReport& report)
{
  EXPECT_TRUE(report.closed()) << report.description();
  EXPECT_EQ(report.components, 1);
  EXPECT_EQ(report.eulerNumber, 2);
  EXPECT_GT(report.enclosedVolume, 0);
}

double worstNormal(vtkPolyData* mesh, Double3 centre)
{
  const MeshView view{pointsOf(mesh), {}};
  const std::span<const float> normals = valuesOf<float>(mesh->GetPointData()->GetArray("Normals"));
  double worst = view.pointCount() > 0 ? 1 : -1;
  for (std::size_t i = 0; i < view.pointCount(); ++i)
  {
    const Double3 normal{normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]};
    const Double3 outward = view.point(i) - centre;
    EXPECT_NEAR(length(normal), 1, 1e-4);
    worst = std::min(worst, dot(normal, outward) / length(outward));
  }
  return worst;
}

vtkSmartPointer<vtkDiamondHierarchy> intervalFilter(double low, double high)
{
  auto filter = vtkSmartPointer<vtkDiamondHierarchy>::New();
  filter->SetOutputKindToIntervalVolume();
  filter->SetThresholdRange(low, high);
  return filter;
}

vtkSmartPointer<vtkDiamondHierarchy> meshFilter()
{
  auto filter = vtkSmartPointer<vtkDiamondHierarchy>::New();
  filter->SetOutputKindToFieldMesh();
  return filter;
}

Pipeline::Pipeline(vtkDataObject* input, const std::vector<double>& isovalues,
                   vtkSmartPointer<vtkIsodiamondAlgorithm> filter)
    : filter_(std::move(filter))
{
  const vtkNew<vtkCallbackCommand> record;
  record->SetClientData(&messages_);
  record->SetCallback(
      [](vtkObject*, unsigned long, void* messages, void* text)
      { static_cast<std::vector<std::string>*>(messages)->emplace_back(static_cast<char*>(text)); });
  filter_->AddObserver(vtkCommand::ErrorEvent, record);
  filter_->AddObserver(vtkCommand::WarningEvent, record);
  filter_->SetInputData(input);
  for (int i = 0; i < std::ssize(isovalues); ++i)
    filter_->SetValue(i, isovalues[i]);
}

Pipeline::~Pipeline()
{
  filter_->RemoveAllObservers();
}

void Pipeline::contourBy(const char* name, int association) const
{
  filter_->SetInputArrayToProcess(0, 0, 0, association, name);
}

vtkDataObject* Pipeline::update()
{
  messages_.clear();
  filter_->Update();
  EXPECT_EQ(messages_, std::vector<std::string>{});
  EXPECT_EQ(filter_->GetErrorCode(), 0);
  return filter_->GetOutputDataObject(0);
}

MeshReport Pipeline::expectSurface(const Volume& volume)
{
  update();
  const MeshReport report = expectValid(viewOf(mesh()), volume);
  EXPECT_GT(report.triangles, 0);
  return report;
}

void Pipeline::expectNothing()
{
  update();
  expectEmpty(output());
}

void Pipeline::expectMessage(std::initializer_list<const char*> words)
{
  expectOne(words);
  EXPECT_NE(filter_->GetErrorCode(), 0);
}

void Pipeline::expectWarning(std::initializer_list<const char*> words)
{
  expectOne(words);
  EXPECT_EQ(filter_->GetErrorCode(), 0);
}

void Pipeline::expectOne(std::initializer_list<const char*> words)
{
  messages_.clear();
  filter_->Update();
  ASSERT_EQ(messages_.size(), 1);
  // The text starts with the file and the class.
  const std::string message = messages_[0].substr(messages_[0].find("): "));
  for (const char* word : words)
    EXPECT_NE(message.find(word), std::string::npos) << "No '" << word << "' in: " << message;
}

void Pipeline::expectError(std::initializer_list<const char*> words)
{
  expectMessage(words);
  expectEmpty(output());
}

vtkSmartPointer<vtkPolyData> Pipeline::keep() const
{
  auto copy = vtkSmartPointer<vtkPolyData>::New();
  copy->ShallowCopy(mesh());
  return copy;
}

std::int64_t Pipeline::printed(const std::string& name) const
{
  std::ostringstream stream;
  filter_->Print(stream);
  const std::string text = stream.str();
  const std::string line = text.substr(text.find(name + ": "));
  return std::stoll(line.substr(name.size() + 2));
}

} // namespace isodiamond
