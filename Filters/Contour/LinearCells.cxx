#include "Filters/Contour/LinearCells.h"

#include "Filters/Support/Points.h"

#include "vtkCellData.h"
#include "vtkObjectFactory.h"

#include <cfloat>

namespace vtkIsodiamond
{
namespace
{

/// In place of interpolating between two points, it notes their ids.
class EdgeEnds : public vtkDoubleArray
{
public:
  static EdgeEnds* New();
  vtkTypeMacro(EdgeEnds, vtkDoubleArray);

  using vtkDoubleArray::InterpolateTuple;
  void InterpolateTuple(vtkIdType point, vtkIdType first, vtkAbstractArray*, vtkIdType second,
                        vtkAbstractArray*, double) override
  {
    this->InsertTuple2(point, static_cast<double>(first), static_cast<double>(second));
  }
};

vtkStandardNewMacro(EdgeEnds);

} // namespace

std::array<vtkCellArray*, 3> CellsOf(vtkPolyData* mesh)
{
  return {mesh->GetVerts(), mesh->GetLines(), mesh->GetPolys()};
}

void Prepare(vtkPolyData* mesh, int pointType)
{
  mesh->SetPoints(vtk::TakeSmartPointer(vtkPoints::New(pointType)));
  mesh->SetVerts(vtkNew<vtkCellArray>());
  mesh->SetLines(vtkNew<vtkCellArray>());
  mesh->SetPolys(vtkNew<vtkCellArray>());
}

LinearCells::LinearCells(const PointField& field, vtkPolyData* mesh) : Field(field), Mesh(mesh)
{
  Prepare(this->Draft, VTK_DOUBLE);
  const vtkNew<EdgeEnds> ends;
  ends->SetName("Ends");
  ends->SetNumberOfComponents(2);
  this->Recorder->AddArray(ends);
  this->Draft->GetPointData()->InterpolateAllocate(this->Recorder);
  this->Adder->InitPointInsertion(this->Draft->GetPoints(), field.Cells->GetBounds(), 1);
}

void LinearCells::GetCell(vtkIdType id, vtkGenericCell* cell)
{
  this->Field.Cells->GetCell(id, cell);
  auto* grid = vtkPointSet::SafeDownCast(this->Field.Cells);
  if (!grid || (cell->GetCellType() != VTK_PENTAGONAL_PRISM && cell->GetCellType() != VTK_HEXAGONAL_PRISM))
  {
    return;
  }
  this->Ids->Reset();
  this->Ids->InsertNextId(cell->GetNumberOfFaces());
  for (int face = 0; face < cell->GetNumberOfFaces(); ++face)
  {
    vtkIdList* corners = cell->GetFace(face)->GetPointIds();
    this->Ids->InsertNextId(corners->GetNumberOfIds());
    std::ranges::for_each(*corners, [&](vtkIdType corner) { this->Ids->InsertNextId(corner); });
  }
  this->Prism->Initialize();
  this->Prism->SetPoints(grid->GetPoints());
  this->Prism->AllocateEstimate(1, 1);
  this->Prism->InsertNextCell(VTK_POLYHEDRON, this->Ids);
  this->Prism->GetCell(0, cell);
}

bool LinearCells::Takes(vtkCell* cell)
{
  return cell->IsLinear() != 0 && cell->GetCellDimension() > 0 && cell->GetCellType() != VTK_CONVEX_POINT_SET;
}

void LinearCells::Contour(vtkCell* cell, vtkDoubleArray* values, double isovalue,
                          vtkIncrementalPointLocator* locator)
{
  const auto drafts = CellsOf(this->Draft);
  std::ranges::for_each(drafts, &vtkCellArray::Reset);
  this->Draft->GetPoints()->Reset();
  vtkCellData* none = this->Draft->GetCellData();
  cell->Contour(isovalue, values, this->Adder, drafts[0], drafts[1], drafts[2], this->Recorder,
                this->Draft->GetPointData(), none, 0, none);
  vtkDataArray* ends = this->Draft->GetPointData()->GetArray(0);
  for (std::size_t kind = 0; kind < drafts.size(); ++kind)
  {
    for (vtkIdType id = 0; id < drafts[kind]->GetNumberOfCells(); ++id)
    {
      drafts[kind]->GetCellAtId(id, this->Ids);
      for (vtkIdType& point : *this->Ids)
      {
        point = this->PointOn(static_cast<vtkIdType>(ends->GetComponent(point, 0)),
                              static_cast<vtkIdType>(ends->GetComponent(point, 1)), isovalue, locator);
      }
      // Where a cell has an edge of no length, corners fall together.
      const auto rest = std::ranges::unique(*this->Ids);
      vtkIdType count = rest.begin() - this->Ids->begin();
      count -= int{count > 2 && this->Ids->GetId(0) == this->Ids->GetId(count - 1)};
      if (std::cmp_greater(count, kind))
      {
        CellsOf(this->Mesh)[kind]->InsertNextCell(count, this->Ids->GetPointer(0));
      }
    }
  }
}

vtkIdType LinearCells::PointOn(vtkIdType low, vtkIdType high, double isovalue,
                               vtkIncrementalPointLocator* locator)
{
  // How far a point moves that would not be told from an end, as a share of its edge.
  constexpr double margin = 1.0 / 4096;
  const auto valueAt = [&](vtkIdType id) { return this->Field.Values->GetValue(id); };
  const auto placeOf = [&](vtkIdType id) { return PointOf(this->Field.Cells, id); };
  if (valueAt(low) > valueAt(high))
  {
    std::swap(low, high);
  }
  const isodiamond::Double3 from = placeOf(low);
  const isodiamond::Double3 step = placeOf(high) - from;
  double share = (isovalue - valueAt(low)) / (valueAt(high) - valueAt(low));
  const double rounding =
      2 * (this->Mesh->GetPoints()->GetDataType() == VTK_FLOAT ? FLT_EPSILON : DBL_EPSILON);
  if (const double unresolved = rounding * (length(from) / length(step) + 1);
      std::min(share, 1 - share) <= unresolved)
  {
    const double least = std::clamp(unresolved, margin, 0.25);
    share = std::clamp(share, least, 1 - least);
  }
  vtkIdType point = 0;
  if (locator->InsertUniquePoint(std::bit_cast<std::array<double, 3>>(from + step * share).data(), point) !=
      0)
  {
    this->Mesh->GetPointData()->InterpolateEdge(this->Field.Carried, point, low, high, share);
  }
  return point;
}

} // namespace vtkIsodiamond
