#include "Filters/Contour/NeighborLocator.h"

#include "Core/Support/DisjointSets.h"
#include "Core/Support/Rounding.h"

#include "vtkCell.h"
#include "vtkObjectFactory.h"
#include "vtkPoints.h"

#include <string_view>

namespace vtkIsodiamond
{

vtkStandardNewMacro(NeighborLocator);

std::size_t NeighborLocator::Hash::operator()(const isodiamond::Double3& place) const
{
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(&place), sizeof place});
}

void NeighborLocator::Start(vtkDataSet* input, vtkPoints* output)
{
  this->Input = input;
  this->Output = output;
  this->InitPointInsertion(output, input->GetBounds(), 1);
}

void NeighborLocator::SetCell(vtkIdType id, vtkCell* cell)
{
  this->CellId = id;
  this->Cell = cell;
}

bool NeighborLocator::IsNeighbor(vtkIdType cell)
{
  if (cell == this->CellId || this->Cell->IsLinear() == 0)
  {
    return true;
  }
  this->Input->GetCellPoints(cell, this->OtherPoints);
  return std::ranges::find_first_of(*this->OtherPoints, *this->Cell->GetPointIds()) !=
         this->OtherPoints->end();
}

int NeighborLocator::InsertUniquePoint(const double x[3], vtkIdType& id)
{
  // Adding zero turns -0 into 0.
  isodiamond::Double3 place{x[0], x[1], x[2]};
  place = (this->Output->GetDataType() == VTK_FLOAT ? roundedToFloat(place) : place) + isodiamond::Double3{};
  std::int64_t& last = this->Places.try_emplace(place, -1).first->second;
  if (last >= 0 && this->Uses[last].Cell == this->CellId)
  {
    id = this->Uses[last].Point;
    return 0;
  }
  id = -1;
  for (std::int64_t i = last; i >= 0; i = this->Uses[i].Earlier)
  {
    if (const Use& use = this->Uses[i]; use.Point != id && this->IsNeighbor(use.Cell))
    {
      if (id >= 0)
      {
        this->Connected.push_back({id, use.Point});
      }
      id = use.Point;
    }
  }
  const bool added = id < 0;
  if (added)
  {
    id = this->Output->InsertNextPoint(place.x, place.y, place.z);
    this->Firsts.push_back(last < 0);
  }
  this->Uses.push_back({this->CellId, id, last});
  last = std::ssize(this->Uses) - 1;
  return added ? 1 : 0;
}

std::vector<std::int64_t> NeighborLocator::Sheets() const
{
  isodiamond::DisjointSets sets(this->Firsts.size());
  for (const auto& [a, b] : this->Connected)
  {
    sets.unite(a, b);
  }
  std::vector<std::int64_t> sheets(this->Firsts.size());
  for (std::int64_t point = 0; point < std::ssize(sheets); ++point)
  {
    sheets[point] = this->Firsts[sets.find(point)] ? 0 : sets.find(point);
  }
  return sheets;
}

} // namespace vtkIsodiamond
