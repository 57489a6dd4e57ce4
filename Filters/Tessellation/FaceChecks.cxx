#include "Filters/Tessellation/FaceChecks.h"

#include "vtkCell.h"

#include <algorithm>
#include <array>
#include <set>
#include <utility>
#include <vector>

namespace vtkIsodiamond
{
namespace
{

struct Triangle
{
  /// In rising order.
  std::array<std::int32_t, 3> Points;
  std::size_t Tetrahedron;
};

/// The triangles that only one tetrahedron has.
std::vector<Triangle> SurfaceOf(std::span<const std::int32_t> tetrahedra)
{
  std::vector<Triangle> all;
  all.reserve(tetrahedra.size());
  for (std::size_t i = 0; i < tetrahedra.size(); ++i)
  {
    const auto corner = [&](std::size_t step) { return tetrahedra[i - i % 4 + (i + step) % 4]; };
    all.push_back({{corner(1), corner(2), corner(3)}, i / 4});
    std::ranges::sort(all.back().Points);
  }
  std::ranges::sort(all, {}, &Triangle::Points);
  std::vector<Triangle> surface;
  for (std::size_t i = 0; i < all.size(); ++i)
  {
    if ((i == 0 || all[i - 1].Points != all[i].Points) &&
        (i + 1 == all.size() || all[i + 1].Points != all[i].Points))
    {
      surface.push_back(all[i]);
    }
  }
  return surface;
}

} // namespace

bool FillsCell(std::span<const std::int32_t> tetrahedra, vtkCell* cell)
{
  const std::vector<Triangle> surface = SurfaceOf(tetrahedra);
  vtkIdType total = 0;
  for (int i = 0; i < cell->GetNumberOfFaces(); ++i)
  {
    vtkIdList* face = cell->GetFace(i)->GetPointIds();
    const auto inFace = [&](std::int32_t point) { return face->IsId(point) >= 0; };
    const auto count = std::ranges::count_if(surface, [&](const Triangle& triangle)
                                             { return std::ranges::all_of(triangle.Points, inFace); });
    if (count != face->GetNumberOfIds() - 2)
    {
      return false;
    }
    total += count;
  }
  return total == std::ssize(surface);
}

bool FoldsOver(std::span<const std::int32_t> tetrahedra)
{
  std::set<std::array<std::int32_t, 3>> seen;
  for (std::size_t i = 0; i < tetrahedra.size(); ++i)
  {
    const auto corner = [&](std::size_t step) { return tetrahedra[i - i % 4 + (i + step) % 4]; };
    std::array triangle{corner(1), corner(2), corner(3)};
    if (i % 2 == 1)
    {
      std::ranges::reverse(triangle);
    }
    std::ranges::rotate(triangle, std::ranges::min_element(triangle));
    if (!seen.insert(triangle).second)
    {
      return true;
    }
  }
  return false;
}

std::int64_t CountUnmatchedTriangles(std::span<const std::int32_t> tetrahedra,
                                     std::span<const vtkIdType> owners)
{
  const std::vector<Triangle> surface = SurfaceOf(tetrahedra);
  std::set<std::pair<std::int32_t, vtkIdType>> uses;
  for (const Triangle& triangle : surface)
  {
    for (const std::int32_t point : triangle.Points)
    {
      uses.emplace(point, owners[triangle.Tetrahedron]);
    }
  }
  return std::ranges::count_if(
      surface,
      [&](const Triangle& triangle)
      {
        const auto [a, b, c] = triangle.Points;
        for (auto use = uses.lower_bound({a, 0}); use != uses.end() && use->first == a; ++use)
        {
          const vtkIdType cell = use->second;
          if (cell != owners[triangle.Tetrahedron] && uses.contains({b, cell}) && uses.contains({c, cell}))
          {
            return true;
          }
        }
        return false;
      });
}

} // namespace vtkIsodiamond
