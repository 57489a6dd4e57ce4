// vtkMultiTessellation on generated meshes of each kind of cell.

#include "vtkMultiTessellation.h"

#include "Pipeline.h"

#include "vtkCallbackCommand.h"
#include "vtkCellData.h"
#include "vtkDoubleArray.h"
#include "vtkGenericCell.h"
#include "vtkImageData.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkShortArray.h"
#include "vtkStringArray.h"
#include "vtkStringOutputWindow.h"
#include "vtkStructuredGrid.h"
#include "vtkTetra.h"
#include "vtkTriangle.h"
#include "vtkUnsignedCharArray.h"
#include "vtkUnstructuredGrid.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace
{

using Point = std::array<double, 3>;
using Mesh = vtkSmartPointer<vtkUnstructuredGrid>;

/// The meshes fill a cube of this many unit cubes along each axis.
constexpr int side = 4;
constexpr double volume = side * side * side;
constexpr double area = 6 * side * side;

double fieldAt(const double* at)
{
  return at[0] * at[0] + at[1] + 2 * at[2];
}

void addField(vtkDataSet* mesh)
{
  const vtkNew<vtkDoubleArray> field;
  field->SetName("field");
  for (vtkIdType i = 0; i < mesh->GetNumberOfPoints(); ++i)
    field->InsertNextValue(fieldAt(mesh->GetPoint(i)));
  mesh->GetPointData()->AddArray(field);
}

/// Where a cell of the type lies in a unit cube: its origin, and the ends of its three parametric axes.
std::vector<std::array<Point, 4>> framesOf(int type)
{
  if (type == VTK_WEDGE || type == VTK_QUADRATIC_WEDGE)
    return {{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, {{{1, 1, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 1}}}};
  if (type == VTK_TETRA || type == VTK_QUADRATIC_TETRA)
  {
    std::vector<std::array<Point, 4>> frames;
    std::array axes{0, 1, 2};
    do
    {
      auto& frame = frames.emplace_back();
      for (int i = 0; i < 3; ++i)
      {
        frame[i + 1] = frame[i];
        frame[i + 1][axes[i]] = 1;
      }
    } while (std::ranges::next_permutation(axes).found);
    return frames;
  }
  return {{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}};
}

/// The points of each cell of the type in a unit cube.
std::vector<std::vector<Point>> cellsInCube(int type)
{
  std::vector<std::vector<Point>> cells;
  if (type == VTK_PYRAMID)
  {
    for (int face = 0; face < 6; ++face)
    {
      auto& cell = cells.emplace_back(5, Point{0.5, 0.5, 0.5});
      for (int i = 0; i < 4; ++i)
      {
        cell[i][face % 3] = face < 3 ? 0 : 1;
        cell[i][(face + 1) % 3] = i == 1 || i == 2 ? 1 : 0;
        cell[i][(face + 2) % 3] = i < 2 ? 0 : 1;
      }
    }
    return cells;
  }
  const vtkNew<vtkGenericCell> model;
  model->SetCellType(type == VTK_POLYHEDRON ? VTK_HEXAHEDRON : type);
  for (const auto& frame : framesOf(type))
  {
    const double* parametric = model->GetParametricCoords();
    for (Point& at : cells.emplace_back(model->GetNumberOfPoints(), frame[0]))
    {
      for (int axis = 1; axis <= 3; ++axis, ++parametric)
        for (int c = 0; c < 3; ++c)
          at[c] += *parametric * (frame[axis][c] - frame[0][c]);
    }
  }
  return cells;
}

/// Adds a polyhedron between two polygons, which are the halves of `ids`.
void addPrism(vtkUnstructuredGrid* mesh, const std::vector<vtkIdType>& ids)
{
  const vtkIdType n = std::ssize(ids) / 2;
  std::vector<vtkIdType> faces{n};
  faces.insert(faces.end(), ids.rend() - n, ids.rend());
  faces.push_back(n);
  faces.insert(faces.end(), ids.begin() + n, ids.end());
  for (vtkIdType i = 0; i < n; ++i)
    faces.insert(faces.end(), {4, ids[i], ids[(i + 1) % n], ids[n + (i + 1) % n], ids[n + i]});
  mesh->InsertNextCell(VTK_POLYHEDRON, 2 * n, ids.data(), n + 2, faces.data());
}

/// The points are numbered at random, and some are unused.
Mesh cubeOf(int type)
{
  constexpr int across = 2 * side + 1;
  std::vector<vtkIdType> numbers(std::size_t{across} * across * across);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::shuffle(numbers, std::mt19937(type));
  const vtkNew<vtkPoints> points;
  points->SetNumberOfPoints(std::ssize(numbers));
  for (int i = 0; i < std::ssize(numbers); ++i)
  {
    const std::array half{i % across, i / across % across, i / across / across};
    points->SetPoint(numbers[i], half[0] / 2.0, half[1] / 2.0, half[2] / 2.0);
  }
  auto mesh = Mesh::New();
  mesh->SetPoints(points);
  mesh->Allocate();
  for (int cube = 0; cube < side * side * side; ++cube)
  {
    const std::array corner{cube % side, cube / side % side, cube / side / side};
    for (const auto& cell : cellsInCube(type))
    {
      std::vector<vtkIdType> ids;
      for (const Point& at : cell)
      {
        const auto half = [&](int axis) { return std::lround(2 * (at[axis] + corner[axis])); };
        ids.push_back(numbers[half(0) + across * (half(1) + across * half(2))]);
      }
      if (type == VTK_POLYHEDRON)
        addPrism(mesh, ids);
      else
        mesh->InsertNextCell(type, std::ssize(ids), ids.data());
    }
  }
  addField(mesh);
  return mesh;
}

vtkSmartPointer<vtkImageData> image()
{
  auto grid = vtkSmartPointer<vtkImageData>::New();
  grid->SetDimensions(side + 1, side + 1, side + 1);
  addField(grid);
  return grid;
}

vtkSmartPointer<vtkStructuredGrid> curvilinear()
{
  const auto regular = image();
  const vtkNew<vtkPoints> points;
  for (vtkIdType i = 0; i < regular->GetNumberOfPoints(); ++i)
    points->InsertNextPoint(regular->GetPoint(i));
  auto grid = vtkSmartPointer<vtkStructuredGrid>::New();
  grid->SetDimensions(regular->GetDimensions());
  grid->SetPoints(points);
  addField(grid);
  return grid;
}

/// A crack would add to the area.
void expectSolid(vtkUnstructuredGrid* mesh, double expectedVolume = volume, double expectedArea = area)
{
  double total = 0;
  std::map<std::array<vtkIdType, 3>, int> faces;
  const auto at = [&](vtkIdType id)
  {
    Point point{};
    mesh->GetPoint(id, point.data());
    return point;
  };
  const vtkNew<vtkIdList> list;
  for (vtkIdType cell = 0; cell < mesh->GetNumberOfCells(); ++cell)
  {
    ASSERT_EQ(mesh->GetCellType(cell), VTK_TETRA);
    mesh->GetCellPoints(cell, list);
    const vtkIdType* ids = list->begin();
    const double size =
        vtkTetra::ComputeVolume(at(ids[0]).data(), at(ids[1]).data(), at(ids[2]).data(), at(ids[3]).data());
    ASSERT_GT(size, 0);
    total += size;
    for (int i = 0; i < 4; ++i)
    {
      std::array face{ids[i], ids[(i + 1) % 4], ids[(i + 2) % 4]};
      std::ranges::sort(face);
      ASSERT_LE(++faces[face], 2);
    }
  }
  double surface = 0;
  for (const auto& [face, uses] : faces)
    if (uses == 1)
      surface += vtkTriangle::TriangleArea(at(face[0]).data(), at(face[1]).data(), at(face[2]).data());
  EXPECT_NEAR(total, expectedVolume, 1e-6);
  EXPECT_NEAR(surface, expectedArea, 1e-6);
}

class MultiTessellation : public testing::Test
{
protected:
  /// Updates, and returns what was reported.
  std::string run(vtkDataObject* input = nullptr)
  {
    if (input)
      filter->SetInputDataObject(input);
    const vtkNew<vtkStringOutputWindow> window;
    vtkOutputWindow::SetInstance(window);
    filter->Update();
    vtkOutputWindow::SetInstance(nullptr);
    return window->GetOutput();
  }

  void expectSaid(const char* words, vtkDataObject* input = nullptr)
  {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, words, run(input));
  }

  void expectError(const char* words, vtkDataObject* input = nullptr)
  {
    expectSaid(words, input);
    EXPECT_NE(filter->GetErrorCode(), 0U);
    EXPECT_EQ(cells(), 0);
  }

  vtkUnstructuredGrid* output() { return vtkUnstructuredGrid::SafeDownCast(filter->GetOutputDataObject(0)); }
  vtkIdType cells() { return filter->GetOutputDataObject(0)->GetNumberOfElements(vtkDataObject::CELL); }
  double bound(const char* name) { return isodiamond::boundOf(output(), name); }

  int builds()
  {
    std::ostringstream text;
    filter->Print(text);
    const std::string label = "HierarchiesMade: ";
    return std::stoi(text.str().substr(text.str().find(label) + label.size()));
  }

  vtkNew<vtkMultiTessellation> filter;
};

TEST_F(MultiTessellation, SplitsEachKindOfCellWithoutCracks)
{
  std::vector<vtkSmartPointer<vtkDataSet>> inputs{image(), curvilinear()};
  for (const int type :
       {VTK_TETRA, VTK_VOXEL, VTK_HEXAHEDRON, VTK_WEDGE, VTK_PYRAMID, VTK_POLYHEDRON, VTK_QUADRATIC_TETRA,
        VTK_QUADRATIC_HEXAHEDRON, VTK_QUADRATIC_WEDGE, VTK_TRIQUADRATIC_HEXAHEDRON})
    inputs.emplace_back(cubeOf(type));
  filter->SetFieldTolerance(0.1);
  filter->SetDomainTolerance(1e-9);
  for (const auto& input : inputs)
  {
    SCOPED_TRACE(input->GetClassName() + std::to_string(input->GetCellType(0)));
    filter->SetRefinement(vtkMultiTessellation::FULL_RESOLUTION);
    const std::string said = run(input);
    if (input->GetCellType(0) != VTK_TETRA)
    {
      EXPECT_EQ(said, "");
    }
    expectSolid(output());
    const vtkIdType full = cells();
    filter->SetRefinement(vtkMultiTessellation::FIELD_VALUE);
    EXPECT_EQ(run(), "");
    expectSolid(output());
    EXPECT_LT(cells(), full / 2);
    EXPECT_LE(bound("FieldBound"), 0.1);
    EXPECT_LE(bound("DomainBound"), 1e-9);
    EXPECT_TRUE(std::isnan(bound("DistanceBound")));
    EXPECT_GT(bound("ModelBytes"), 0);
  }
}

TEST_F(MultiTessellation, WarnsOfFacesThatDoNotMatch)
{
  // Two tetrahedra stand on a polyhedron. Only one of their two diagonals is that of its face.
  const Mesh mesh = cubeOf(VTK_HEXAHEDRON);
  const Mesh pair = Mesh::New();
  pair->SetPoints(mesh->GetPoints());
  pair->GetPointData()->ShallowCopy(mesh->GetPointData());
  const auto find = [&](Point at) { return mesh->FindPoint(at.data()); };
  std::vector<vtkIdType> ids;
  const auto cube = cellsInCube(VTK_HEXAHEDRON).front();
  for (const Point& at : cube)
    ids.push_back(find(at));
  int warnings = 0;
  for (int diagonal = 0; diagonal < 2; ++diagonal)
  {
    pair->Allocate();
    addPrism(pair, ids);
    for (const int half : {0, 2})
    {
      const auto top = [&](int i) { return ids[4 + (diagonal + half + i) % 4]; };
      const std::array tetrahedron{top(0), top(1), top(2), find({0.5, 0.5, 2})};
      pair->InsertNextCell(VTK_TETRA, 4, tetrahedron.data());
    }
    pair->Modified();
    warnings += run(pair).find("Triangles on them") != std::string::npos ? 1 : 0;
  }
  EXPECT_EQ(warnings, 1);
}

TEST_F(MultiTessellation, LeavesOutHiddenGhostAndFlatCells)
{
  filter->SetRefinement(vtkMultiTessellation::FULL_RESOLUTION);
  const auto blanked = curvilinear();
  blanked->BlankCell(0);
  blanked->BlankPoint(blanked->GetNumberOfPoints() - 1);
  EXPECT_EQ(run(blanked), "");
  expectSolid(output(), volume - 2);

  const Mesh mesh = cubeOf(VTK_HEXAHEDRON);
  const std::array<vtkIdType, 3> triangle{0, 1, 2};
  mesh->InsertNextCell(VTK_TRIANGLE, 3, triangle.data());
  mesh->AllocateCellGhostArray()->SetValue(0, vtkDataSetAttributes::DUPLICATECELL);
  expectSaid("fewer than three dimensions: 1.", mesh);
  expectSolid(output(), volume);

  const Mesh neighbor = cubeOf(VTK_HEXAHEDRON);
  neighbor->AllocateCellGhostArray()->Fill(vtkDataSetAttributes::DUPLICATECELL);
  neighbor->GetCellGhostArray()->SetValue(0, 0);
  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, mesh);
  blocks->SetBlock(1, neighbor);
  run(blocks);
  const auto parts = vtkCompositeDataSet::GetDataSets<vtkUnstructuredGrid>(filter->GetOutputDataObject(0));
  expectSolid(parts.at(0), volume - 1);
  expectSolid(parts.at(1), 1, 6);
}

TEST_F(MultiTessellation, CarriesPointArraysAndAveragesCellArrays)
{
  const auto grid = image();
  const vtkNew<vtkStringArray> names;
  const vtkNew<vtkShortArray> numbers;
  const vtkNew<vtkShortArray> column;
  names->SetName("names");
  numbers->SetName("numbers");
  column->SetName("column");
  for (vtkIdType i = 0; i < grid->GetNumberOfPoints(); ++i)
  {
    names->InsertNextValue(std::to_string(i));
    numbers->InsertNextValue(static_cast<short>(i));
  }
  for (vtkIdType i = 0; i < grid->GetNumberOfCells(); ++i)
    column->InsertNextValue(static_cast<short>(i % side));
  grid->GetPointData()->AddArray(names);
  grid->GetPointData()->AddArray(numbers);
  grid->GetCellData()->SetScalars(column);
  expectSaid("Cell data was averaged", grid);
  EXPECT_EQ(filter->GetErrorCode(), 0U);
  ASSERT_GT(cells(), 0);
  EXPECT_LT(output()->GetNumberOfPoints(), grid->GetNumberOfPoints());
  vtkPointData* data = output()->GetPointData();
  EXPECT_STREQ(data->GetScalars()->GetName(), "column");
  ASSERT_EQ(data->GetArray("numbers")->GetDataType(), VTK_SHORT);
  for (vtkIdType i = 0; i < output()->GetNumberOfPoints(); ++i)
  {
    const auto source = static_cast<vtkIdType>(data->GetArray("numbers")->GetComponent(i, 0));
    const double* at = output()->GetPoint(i);
    EXPECT_TRUE(std::equal(at, at + 3, grid->GetPoint(source)));
    EXPECT_EQ(data->GetAbstractArray("names")->GetVariantValue(i).ToString(), std::to_string(source));
    EXPECT_EQ(data->GetScalars()->GetComponent(i, 0), std::clamp(at[0] - 0.5, 0.0, side - 1.0));
  }
}

TEST_F(MultiTessellation, BuildsAndTellsOnceUntilSomethingChanges)
{
  const Mesh mesh = cubeOf(VTK_TETRA);
  const vtkNew<vtkDoubleArray> place;
  place->DeepCopy(mesh->GetPoints()->GetData());
  place->SetName("place");
  mesh->GetPointData()->AddArray(place);
  expectSaid("turned to be positive: 192.", mesh);
  filter->SetFieldTolerance(0.2);
  filter->ComputeNeighborsOn();
  EXPECT_EQ(run(), "");
  EXPECT_EQ(output()->GetCellData()->GetArray("Neighbors")->GetNumberOfValues(), 4 * cells());
  EXPECT_EQ(builds(), 1);

  filter->SetFieldTolerance(0.001);
  filter->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, "place");
  run();
  const vtkIdType curved = cells();
  filter->SetComponent(1);
  run();
  EXPECT_LT(cells(), curved / 4);
  place->Modified();
  run();
  mesh->GetPoints()->Modified();
  run();
  EXPECT_EQ(builds(), 5);
}

TEST_F(MultiTessellation, FocusesOnIsovaluesAndRegion)
{
  run(image());
  const vtkIdType everywhere = cells();
  filter->SetValue(0, -100);
  run();
  const vtkIdType nowhere = cells();
  EXPECT_LT(nowhere, everywhere);
  filter->SetNumberOfContours(0);
  filter->UseRegionOn();
  run();
  EXPECT_EQ(cells(), 5 * volume);
}

TEST_F(MultiTessellation, SharesMaximumCellsAmongBlocks)
{
  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, image());
  blocks->SetBlock(1, Mesh::New());
  blocks->SetBlock(2, cubeOf(VTK_WEDGE));
  filter->SetFieldTolerance(0);
  filter->SetMaximumCells(1);
  expectSaid("although MaximumCells is 1", blocks);
  const vtkIdType least = cells();
  filter->SetMaximumCells(static_cast<int>(least) + 60);
  EXPECT_EQ(run(), "");
  EXPECT_GT(cells(), least);
  EXPECT_LE(cells(), least + 60);
  EXPECT_EQ(builds(), 2);
}

TEST_F(MultiTessellation, RunsAgainAfterAbort)
{
  const vtkNew<vtkCallbackCommand> stop;
  stop->SetCallback(
      [](vtkObject* caller, unsigned long, void*, void* progress)
      {
        if (const double done = *static_cast<double*>(progress); done > 0 && done < 0.9)
          vtkAlgorithm::SafeDownCast(caller)->SetAbortExecuteAndUpdateTime();
      });
  filter->AddObserver(vtkCommand::ProgressEvent, stop);
  EXPECT_EQ(run(cubeOf(VTK_HEXAHEDRON)), "");
  EXPECT_EQ(cells(), 0);
  EXPECT_EQ(builds(), 0);
  filter->RemoveObserver(stop);
  filter->SetAbortExecute(0);
  filter->Modified();
  EXPECT_EQ(run(), "");
  EXPECT_GT(cells(), 0);
}

TEST_F(MultiTessellation, NamesMistakes)
{
  const vtkNew<vtkImageData> flat;
  flat->SetDimensions(3, 3, 1);
  addField(flat);
  expectError("no 3D cells", flat);

  Mesh mesh = cubeOf(VTK_TETRA);
  const std::array<vtkIdType, 4> ids{0, 1, 2, 1000000};
  mesh->InsertNextCell(VTK_TETRA, 4, ids.data());
  expectError("Cell 384 names a point", mesh);
  mesh = cubeOf(VTK_TETRA);
  mesh->InsertNextCell(VTK_QUADRATIC_HEXAHEDRON, 3, ids.data());
  expectError("wrong number of points", mesh);
  for (const vtkIdType tuples : {728, 730})
  {
    mesh = cubeOf(VTK_TETRA);
    mesh->GetPointData()->GetArray("field")->SetNumberOfTuples(tuples);
    expectError("tuples for 729 samples", mesh);
  }

  mesh = cubeOf(VTK_TETRA);
  std::vector<vtkIdType> bent;
  for (const double z : {0, 1})
    for (Point at :
         {Point{0, 0, z}, {3, 0, z}, {3, 2, z}, {2, 2, z}, {2, 1, z}, {1, 1, z}, {1, 2, z}, {0, 2, z}})
      bent.push_back(mesh->FindPoint(at.data()));
  mesh->Allocate();
  addPrism(mesh, bent);
  expectError("too far from convex", mesh);

  filter->SetDomainTolerance(-1);
  expectError("olerance", image());
  filter->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, "absent");
  expectError("no point array named 'absent'");
}

} // namespace
