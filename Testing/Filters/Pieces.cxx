#include "Pieces.h"

#include "vtkCellArray.h"
#include "vtkIdList.h"
#include "vtkInformation.h"
#include "vtkUnstructuredGrid.h"

#include <map>

namespace isodiamond
{

vtkSmartPointer<vtkPartitionedDataSet> cutUp(vtkDataSet* volume, std::array<int, 2> at, int ghosts)
{
  auto set = vtkSmartPointer<vtkPartitionedDataSet>::New();
  std::array<int, 6> whole{};
  volume->GetInformation()->Get(vtkDataObject::DATA_EXTENT(), whole.data());
  // Backwards, so that the first piece is not in the first corner.
  for (int quarter = 3; quarter >= 0; --quarter)
  {
    std::array own = whole;
    std::array grown = whole;
    for (int axis = 0; axis < 2; ++axis)
    {
      const int side = quarter >> axis & 1;
      own[2 * axis + 1 - side] = at[axis];
      grown[2 * axis + 1 - side] = at[axis] + (side == 0 ? ghosts : -ghosts);
    }
    const auto piece = vtk::TakeSmartPointer(volume->NewInstance());
    piece->DeepCopy(volume);
    piece->Crop(grown.data());
    if (ghosts > 0)
      piece->GenerateGhostArray(own.data());
    set->SetPartition(set->GetNumberOfPartitions(), piece);
  }
  return set;
}

vtkSmartPointer<vtkPointSet> merged(vtkDataObject* pieces)
{
  const auto parts = vtkCompositeDataSet::GetDataSets<vtkPointSet>(pieces);
  const auto points = vtk::TakeSmartPointer(parts.front()->GetPoints()->NewInstance());
  points->SetDataType(parts.front()->GetPoints()->GetDataType());
  auto mesh = vtk::TakeSmartPointer(parts.front()->NewInstance());
  mesh->GetPointData()->CopyAllocate(parts.front()->GetPointData());
  const vtkNew<vtkCellArray> cells;
  std::map<std::array<double, 3>, vtkIdType> numbers;
  const vtkNew<vtkIdList> corners;
  int type = VTK_EMPTY_CELL;
  for (vtkPointSet* part : parts)
  {
    if (part->GetPoints() == nullptr)
      continue;
    EXPECT_EQ(part->GetPointData()->GetNumberOfArrays(), mesh->GetPointData()->GetNumberOfArrays());
    std::vector<vtkIdType> numberOf;
    for (vtkIdType i = 0; i < part->GetNumberOfPoints(); ++i)
    {
      std::array<double, 3> point{};
      part->GetPoint(i, point.data());
      const auto [entry, isNew] = numbers.emplace(point, std::ssize(numbers));
      numberOf.push_back(entry->second);
      if (isNew)
        mesh->GetPointData()->CopyData(part->GetPointData(), i, points->InsertNextPoint(point.data()));
      for (int a = 0; a < part->GetPointData()->GetNumberOfArrays(); ++a)
        EXPECT_EQ(part->GetPointData()->GetArray(a)->GetComponent(i, 0),
                  mesh->GetPointData()->GetArray(a)->GetComponent(entry->second, 0));
    }
    for (vtkIdType i = 0; i < part->GetNumberOfCells(); ++i)
    {
      type = part->GetCellType(i);
      part->GetCellPoints(i, corners);
      for (vtkIdType& corner : *corners)
        corner = numberOf[corner];
      cells->InsertNextCell(corners);
    }
  }
  mesh->SetPoints(points);
  if (auto* surface = vtkPolyData::SafeDownCast(mesh))
    type == VTK_LINE ? surface->SetLines(cells) : surface->SetPolys(cells);
  else
    vtkUnstructuredGrid::SafeDownCast(mesh)->SetCells(type, cells);
  return mesh;
}

void expectLikeSerial(vtkDataObject* pieces, vtkDataObject* serial, const Volume& volume)
{
  const vtkSmartPointer<vtkPointSet> mesh = merged(pieces);
  ASSERT_GT(mesh->GetNumberOfCells(), 0);
  EXPECT_LE(100 * mesh->GetNumberOfCells(), 115 * serial->GetNumberOfElements(vtkDataObject::CELL));
  if (auto* surface = vtkPolyData::SafeDownCast(mesh); surface != nullptr && surface->GetNumberOfPolys() > 0)
  {
    const MeshReport report = expectValid(viewOf(surface), volume);
    const MeshReport expected = validate(viewOf(vtkPolyData::SafeDownCast(serial)));
    EXPECT_EQ(report.components, expected.components);
    EXPECT_EQ(report.eulerNumber, expected.eulerNumber);
    EXPECT_EQ(report.boundaryLoops, expected.boundaryLoops);
  }
  else
  {
    EXPECT_EQ(expectValidCells(mesh, volume).components, expectValidCells(serial, volume).components);
  }
}

} // namespace isodiamond
