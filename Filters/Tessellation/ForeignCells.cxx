#include "Filters/Tessellation/ForeignCells.h"

#include "vtkDataSet.h"
#include "vtkDataSetAttributes.h"
#include "vtkUnsignedCharArray.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace vtkIsodiamond
{
namespace
{

/// A cell that is no duplicate. Its copies in other blocks have the same bounds, at least as floats.
struct Original
{
  std::array<float, 6> Bounds;
  std::size_t Mesh;
};

std::array<float, 6> BoundsOf(vtkDataSet* mesh, vtkIdType cell)
{
  std::array<double, 6> exact{};
  mesh->GetCellBounds(cell, exact.data());
  std::array<float, 6> bounds{};
  std::ranges::transform(exact, bounds.begin(), [](double x) { return static_cast<float>(x); });
  // NaN would leave the cells without an order.
  std::ranges::replace_if(
      bounds, [](float x) { return std::isnan(x); }, 0);
  return bounds;
}

std::vector<bool> DuplicatesOf(vtkDataSet* mesh)
{
  vtkUnsignedCharArray* ghosts = mesh ? mesh->GetCellGhostArray() : nullptr;
  std::vector<bool> duplicates(ghosts ? mesh->GetNumberOfCells() : 0);
  for (vtkIdType cell = 0; cell < std::ssize(duplicates) && cell < ghosts->GetNumberOfValues(); ++cell)
  {
    duplicates[cell] = (ghosts->GetValue(cell) & vtkDataSetAttributes::DUPLICATECELL) != 0;
  }
  return std::ranges::count(duplicates, true) > 0 ? duplicates : std::vector<bool>();
}

} // namespace

std::vector<std::vector<bool>> FindForeignCells(std::span<vtkDataSet* const> meshes, bool onePieceOfSeveral)
{
  std::vector<std::vector<bool>> flags(meshes.size());
  if (!onePieceOfSeveral && std::ssize(meshes) - std::ranges::count(meshes, nullptr) < 2)
  {
    return flags;
  }
  std::ranges::transform(meshes, flags.begin(), DuplicatesOf);
  if (onePieceOfSeveral || std::ranges::all_of(flags, [](const auto& list) { return list.empty(); }))
  {
    return flags;
  }

  std::vector<Original> originals;
  for (std::size_t i = 0; i < meshes.size(); ++i)
  {
    for (vtkIdType cell = 0; meshes[i] && cell < meshes[i]->GetNumberOfCells(); ++cell)
    {
      if (flags[i].empty() || !flags[i][cell])
      {
        originals.push_back({BoundsOf(meshes[i], cell), i});
      }
    }
  }
  std::ranges::sort(originals, {}, &Original::Bounds);
  const auto originalsOf = [&](vtkDataSet* mesh, vtkIdType cell)
  { return std::ranges::equal_range(originals, BoundsOf(mesh, cell), {}, &Original::Bounds); };

  for (std::size_t i = 0; i < meshes.size(); ++i)
  {
    std::vector<bool>& own = flags[i];
    // How many of the mesh's own cells each block has. Tetrahedra of neighbours can have equal bounds.
    std::vector<vtkIdType> shared(meshes.size());
    for (vtkIdType cell = 0; cell < std::ssize(own); ++cell)
    {
      std::set<std::size_t> blocks;
      if (!own[cell])
      {
        std::ranges::transform(originalsOf(meshes[i], cell), std::inserter(blocks, blocks.end()),
                               &Original::Mesh);
      }
      std::ranges::for_each(blocks, [&](std::size_t block) { ++shared[block]; });
    }
    const auto isNeighbors = [&](const Original& original)
    { return original.Mesh != i && 2 * shared[original.Mesh] <= shared[i]; };
    for (vtkIdType cell = 0; cell < std::ssize(own); ++cell)
    {
      own[cell] = own[cell] && std::ranges::any_of(originalsOf(meshes[i], cell), isNeighbors);
    }
  }
  return flags;
}

} // namespace vtkIsodiamond
