#include "Filters/Tessellation/SplitCells.h"

#include "Filters/Tessellation/FaceChecks.h"

#include "vtkDataSetAttributes.h"
#include "vtkGenericCell.h"
#include "vtkHigherOrderHexahedron.h"
#include "vtkHigherOrderWedge.h"
#include "vtkImageData.h"
#include "vtkNew.h"
#include "vtkOrderedTriangulator.h"
#include "vtkPoints.h"
#include "vtkRectilinearGrid.h"
#include "vtkStructuredGrid.h"
#include "vtkTetra.h"
#include "vtkUnsignedCharArray.h"
#include "vtkVersionMacros.h"

#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 6, 0)
#include "vtkCellTypeUtilities.h"
using CellTypes = vtkCellTypeUtilities;
#else
#include "vtkCellTypes.h"
using CellTypes = vtkCellTypes;
#endif

#include <algorithm>
#include <array>
#include <limits>
#include <numbers>
#include <optional>
#include <string>

namespace vtkIsodiamond
{
namespace
{

constexpr vtkIdType CellsBetweenReports = 4096;

[[noreturn]] void Reject(vtkIdType cell, const char* fault)
{
  throw Failure(Status::InvalidVolume, "Cell " + std::to_string(cell) + " " + fault);
}

/// The number of points along each axis, if the mesh is a structured grid.
std::optional<std::array<int, 3>> DimensionsOf(vtkDataSet* mesh)
{
  std::array<int, 3> size{};
  if (auto* image = vtkImageData::SafeDownCast(mesh))
  {
    image->GetDimensions(size.data());
  }
  else if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(mesh))
  {
    rectilinear->GetDimensions(size.data());
  }
  else if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(mesh))
  {
    curvilinear->GetDimensions(size.data());
  }
  else
  {
    return std::nullopt;
  }
  return size;
}

bool IsSolid(int type)
{
  return type != VTK_EMPTY_CELL && CellTypes::GetDimension(static_cast<unsigned char>(type)) == 3;
}

/// The number of corners of the basic cell types, whose splits always match each other. 0 for other types.
int CornersOf(int type)
{
  switch (type)
  {
  case VTK_TETRA:
    return 4;
  case VTK_PYRAMID:
    return 5;
  case VTK_WEDGE:
    return 6;
  case VTK_VOXEL:
  case VTK_HEXAHEDRON:
    return 8;
  default:
    return 0;
  }
}

bool HasPointsOfItsOrder(vtkGenericCell* cell)
{
  if (auto* hexahedron = vtkHigherOrderHexahedron::SafeDownCast(cell->GetRepresentativeCell()))
  {
    return hexahedron->GetOrder(3) == cell->GetNumberOfPoints();
  }
  auto* wedge = vtkHigherOrderWedge::SafeDownCast(cell->GetRepresentativeCell());
  return !wedge || wedge->GetOrder(3) == cell->GetNumberOfPoints();
}

/// Parametric coordinates in which the cell's faces are squares and equilateral triangles. In VTK's own, some
/// are stretched, and would be split differently from the same face of a neighbour.
std::array<double, 3> RegularCoordinates(int type, const double* at)
{
  switch (type)
  {
  case VTK_LAGRANGE_TETRAHEDRON:
    return {at[0] + at[1], at[0] + at[2], at[1] + at[2]};
  case VTK_QUADRATIC_WEDGE:
  case VTK_QUADRATIC_LINEAR_WEDGE:
  case VTK_BIQUADRATIC_QUADRATIC_WEDGE:
  case VTK_LAGRANGE_WEDGE:
    return {at[0] + at[1] / 2, at[1] * std::numbers::sqrt3 / 2, at[2]};
  default:
    return {at[0], at[1], at[2]};
  }
}

bool Flagged(vtkUnsignedCharArray* ghosts, vtkIdType id, int flags)
{
  return ghosts && id < ghosts->GetNumberOfValues() && (ghosts->GetValue(id) & flags) != 0;
}

class Splitter
{
public:
  explicit Splitter(vtkDataSet* mesh) : Mesh(mesh), Dimensions(DimensionsOf(mesh))
  {
    this->Triangulator->PreSortedOff();
    this->Triangulator->UseTemplatesOn();
  }

  /// Appends the tetrahedra of a cell that is not itself a tetrahedron.
  void Split(vtkIdType id, std::vector<std::int32_t>& tetrahedra)
  {
    this->Mesh->GetCell(id, this->Cell);
    this->Ids->Reset();
    this->Points->Reset();
    const int type = this->Cell->GetCellType();
    if (type >= VTK_BEZIER_CURVE)
    {
      Reject(id, "is a Bezier cell, whose points do not lie in it. Apply Tessellate first.");
    }
    if (!HasPointsOfItsOrder(this->Cell))
    {
      Reject(id, "has the wrong number of points for its order.");
    }
    const std::size_t first = tetrahedra.size();
    if (type == VTK_POLYHEDRON)
    {
      if (this->SplitAsCone(id, tetrahedra))
      {
        return;
      }
      tetrahedra.resize(first);
    }
    if (this->Dimensions)
    {
      // Five tetrahedra, mirrored from each cell to the next.
      const vtkIdType row = id / ((*this->Dimensions)[0] - 1);
      const vtkIdType rows = (*this->Dimensions)[1] - 1;
      const vtkIdType sum = id % ((*this->Dimensions)[0] - 1) + row % rows + row / rows;
      this->Cell->Triangulate(static_cast<int>(sum % 2), this->Ids, this->Points);
    }
    else if (type == VTK_POLYHEDRON || type == VTK_CONVEX_POINT_SET || type == VTK_QUADRATIC_TETRA)
    {
      this->Cell->Triangulate(0, this->Ids, this->Points);
    }
    else
    {
      this->SplitByPointOrder(id);
    }

    for (vtkIdType i = 0; i + 3 < this->Ids->GetNumberOfIds(); i += 4)
    {
      this->Append(this->Ids->GetPointer(i), tetrahedra);
    }
    if (type == VTK_POLYHEDRON && !FillsCell(std::span(tetrahedra).subspan(first), this->Cell))
    {
      Reject(id, "is a polyhedron that is too far from convex to be split into tetrahedra. Apply Resample To "
                 "Image, and then Diamond Mesh.");
    }
  }

private:
  /// Joins the polyhedron's lowest-numbered point to the faces that lack it, each a fan around its own
  /// lowest. So neighbours agree, which they often do not in VTK's split. False if that point does not see
  /// all those faces.
  bool SplitAsCone(vtkIdType id, std::vector<std::int32_t>& tetrahedra)
  {
    const std::size_t first = tetrahedra.size();
    vtkIdList* points = this->Cell->GetPointIds();
    const vtkIdType apex = *std::min_element(points->begin(), points->end());
    bool solid = true;
    for (int f = 0; f < this->Cell->GetNumberOfFaces(); ++f)
    {
      vtkIdList* face = this->Cell->GetFace(f)->GetPointIds();
      std::vector<vtkIdType> ring(face->begin(), face->end());
      if (ring.size() < 3 ||
          std::ranges::any_of(ring, [&](vtkIdType point) { return points->IsId(point) < 0; }))
      {
        Reject(id, "has a face that is no polygon of its points.");
      }
      std::ranges::rotate(ring, std::ranges::min_element(ring));
      for (std::size_t i = 2; ring[0] != apex && i < ring.size(); ++i)
      {
        solid = this->Append(std::array{apex, ring[0], ring[i - 1], ring[i]}.data(), tetrahedra) && solid;
      }
    }
    const auto cone = std::span(tetrahedra).subspan(first);
    return solid && !FoldsOver(cone) && FillsCell(cone, this->Cell);
  }

  /// The numbers of a face's points decide its diagonal, so the cells on both sides agree.
  void SplitByPointOrder(vtkIdType id)
  {
    const int type = this->Cell->GetCellType();
    const int count = static_cast<int>(this->Cell->GetNumberOfPoints());
    double* parametric = this->Cell->GetParametricCoords();
    if (!parametric)
    {
      Reject(id, "is of a type that cannot be split into tetrahedra.");
    }
    this->Triangulator->InitTriangulation(0, 1, 0, 1, 0, 1, count);
    for (int i = 0; i < count; ++i, parametric += 3)
    {
      this->Triangulator->InsertPoint(this->Cell->GetPointId(i), this->Cell->GetPoints()->GetPoint(i),
                                      RegularCoordinates(type, parametric).data(), 0);
    }
    if (CornersOf(type) > 0)
    {
      this->Triangulator->TemplateTriangulate(type, count, this->Cell->GetNumberOfEdges());
    }
    else
    {
      this->Triangulator->Triangulate();
    }
    this->Triangulator->AddTetras(0, this->Ids, this->Points);
  }

  /// Appends a tetrahedron in positive orientation, as VTK's come in either. Returns false if it is flat.
  bool Append(const vtkIdType* ids, std::vector<std::int32_t>& tetrahedra)
  {
    std::array<std::array<double, 3>, 4> at{};
    for (int i = 0; i < 4; ++i)
    {
      this->Mesh->GetPoint(ids[i], at[i].data());
      tetrahedra.push_back(static_cast<std::int32_t>(ids[i]));
    }
    const double volume = vtkTetra::ComputeVolume(at[0].data(), at[1].data(), at[2].data(), at[3].data());
    if (volume < 0)
    {
      std::iter_swap(tetrahedra.end() - 1, tetrahedra.end() - 2);
    }
    return volume != 0;
  }

  vtkDataSet* Mesh;
  std::optional<std::array<int, 3>> Dimensions;
  vtkNew<vtkGenericCell> Cell;
  vtkNew<vtkOrderedTriangulator> Triangulator;
  vtkNew<vtkIdList> Ids;
  vtkNew<vtkPoints> Points;
};

/// VTK trusts a cell's list of points, and reads past the end of its arrays if that is wrong.
void CheckPoints(vtkDataSet* mesh, vtkIdType cell, int type, vtkIdList* ids, vtkGenericCell* blank)
{
  vtkIdType needed = CornersOf(type);
  if (needed == 0 && type != VTK_POLYHEDRON && type != VTK_CONVEX_POINT_SET && type < VTK_LAGRANGE_CURVE)
  {
    blank->SetCellType(type);
    needed = blank->GetNumberOfPoints();
  }
  if (needed > 0 ? ids->GetNumberOfIds() != needed : ids->GetNumberOfIds() < 4)
  {
    Reject(cell, "has the wrong number of points for its type.");
  }
  const vtkIdType points = mesh->GetNumberOfPoints();
  if (std::any_of(ids->begin(), ids->end(), [&](vtkIdType id) { return id < 0 || id >= points; }))
  {
    Reject(cell, "names a point that the input does not have.");
  }
}

} // namespace

bool HasSolidCells(vtkDataObject* data)
{
  auto* mesh = vtkDataSet::SafeDownCast(data);
  if (!mesh || mesh->GetNumberOfPoints() == 0)
  {
    return false;
  }
  if (const auto size = DimensionsOf(mesh))
  {
    return std::ranges::min(*size) > 1;
  }
  for (vtkIdType cell = 0; cell < mesh->GetNumberOfCells(); ++cell)
  {
    if (IsSolid(mesh->GetCellType(cell)))
    {
      return true;
    }
  }
  return false;
}

SplitMesh SplitCells(vtkDataSet* mesh, const std::vector<bool>& foreign, const Control& control)
{
  if (mesh->GetNumberOfPoints() > std::numeric_limits<std::int32_t>::max())
  {
    throw Failure(Status::TooLarge, "The input has more than 2,147,483,647 points.");
  }
  using Flags = vtkDataSetAttributes;
  vtkUnsignedCharArray* cellGhosts = mesh->GetCellGhostArray();
  vtkUnsignedCharArray* pointGhosts = mesh->GetPointGhostArray();
  const auto hidden = [&](vtkIdType point) { return Flagged(pointGhosts, point, Flags::HIDDENPOINT); };

  SplitMesh split;
  Splitter splitter(mesh);
  const vtkNew<vtkIdList> ids;
  const vtkNew<vtkGenericCell> blank;
  std::vector<vtkIdType> owners;
  bool mayMismatch = false;
  const vtkIdType cells = mesh->GetNumberOfCells();
  for (vtkIdType cell = 0; cell < cells; ++cell)
  {
    if (cell % CellsBetweenReports == 0 &&
        !control.progress(static_cast<double>(cell) / static_cast<double>(cells)))
    {
      throw Failure(Status::Cancelled, "The run was aborted.");
    }
    const int type = mesh->GetCellType(cell);
    if (!IsSolid(type))
    {
      split.LowerDimensionalCells += type == VTK_EMPTY_CELL ? 0 : 1;
      continue;
    }
    mesh->GetCellPoints(cell, ids);
    CheckPoints(mesh, cell, type, ids, blank);
    if (Flagged(cellGhosts, cell, Flags::HIDDENCELL | Flags::REFINEDCELL) ||
        std::any_of(ids->begin(), ids->end(), hidden))
    {
      continue;
    }
    split.VisibleCells.push_back(cell);
    if (!foreign.empty() && foreign[cell])
    {
      continue;
    }
    if (type == VTK_TETRA)
    {
      split.Tetrahedra.insert(split.Tetrahedra.end(), ids->begin(), ids->end());
    }
    else
    {
      splitter.Split(cell, split.Tetrahedra);
    }
    mayMismatch = mayMismatch || CornersOf(type) == 0;
    owners.resize(split.Tetrahedra.size() / 4, cell);
  }
  if (mayMismatch)
  {
    split.UnmatchedTriangles = CountUnmatchedTriangles(split.Tetrahedra, owners);
  }
  return split;
}

} // namespace vtkIsodiamond
