// Finds the foreign cells of a mesh: the duplicate ghost cells that another block owns and meshes.
#pragma once

#include <span>
#include <vector>

class vtkDataSet;

namespace vtkIsodiamond
{

/// For each mesh, a flag for each cell; the list is empty if no cell is foreign. A mesh may be null. A block
/// that also has most of a mesh's own cells is a coincident data set, and owns none of that mesh's cells.
/// With `onePieceOfSeveral`, the absent pieces are taken to own every duplicate.
std::vector<std::vector<bool>> FindForeignCells(std::span<vtkDataSet* const> meshes, bool onePieceOfSeveral);

} // namespace vtkIsodiamond
