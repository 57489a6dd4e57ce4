#include "Filters/Tessellation/RepairReport.h"

namespace vtkIsodiamond
{

void RepairReport::Add(const isodiamond::Mending& mending)
{
  this->Mended.turnedCells += mending.turnedCells;
  this->Mended.droppedCells += mending.droppedCells;
  this->Mended.repeatedCells += mending.repeatedCells;
  this->Mended.mergedPoints += mending.mergedPoints;
  this->Mended.seamPoints += mending.seamPoints;
  this->Mended.fixedPoints += mending.fixedPoints;
}

std::string RepairReport::Note() const
{
  std::string note = this->Averaged ? " Cell data was averaged to the points." : "";
  const auto add = [&](const char* what, std::int64_t count)
  {
    if (count > 0)
    {
      note += std::string(" ") + what + ": " + std::to_string(count) + ".";
    }
  };
  add("Cells left out for having fewer than three dimensions", this->LowerDimensionalCells);
  add("Tetrahedra turned to be positive", this->Mended.turnedCells);
  add("Tetrahedra dropped for having no volume", this->Mended.droppedCells);
  add("Tetrahedra dropped for repeating another", this->Mended.repeatedCells);
  add("Duplicate points merged", this->Mended.mergedPoints);
  add("Duplicate points left apart, on a seam that stays a boundary", this->Mended.seamPoints);
  add("Points kept at every level, as the mesh is no manifold there or overlaps", this->Mended.fixedPoints);
  return note;
}

std::string RepairReport::Warning() const
{
  if (this->UnmatchedTriangles == 0)
  {
    return {};
  }
  return "Some polyhedra or higher-order cells split a face differently from their neighbours. Such faces "
         "stay as boundaries inside the mesh. Triangles on them: " +
         std::to_string(this->UnmatchedTriangles) + ".";
}

} // namespace vtkIsodiamond
