// Which duplicate ghost cells of a mesh belong to another block, which then meshes them.
#pragma once

#include <span>
#include <vector>

class vtkDataSet;

namespace vtkIsodiamond
{

/// For each mesh, a flag for each cell, or none if it has no such cell. A mesh may be null. A block that also
/// has most of the mesh's own cells is another data set in the same place, and owns nothing of it. If the
/// meshes are `onePieceOfSeveral`, the pieces that are not here are taken to own every duplicate.
std::vector<std::vector<bool>> FindForeignCells(std::span<vtkDataSet* const> meshes, bool onePieceOfSeveral);

} // namespace vtkIsodiamond
