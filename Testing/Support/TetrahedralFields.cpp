#include "Testing/Support/TetrahedralFields.h"

#include "Core/Lattice/Domain.h"
#include "Testing/Support/Random.h"

#include <map>

namespace isodiamond
{
namespace
{

using TetrahedronPoints = std::array<std::int32_t, 4>;

bool sphereHolds(const OwnedTetrahedra& mesh, const TetrahedronPoints& cell, Double3 point)
{
  const auto edge = [&](int i) { return mesh.point(cell[i]) - mesh.point(cell[0]); };
  const auto [a, b, c] = std::array{edge(1), edge(2), edge(3)};
  const Double3 centre = (cross(b, c) * dot(a, a) + cross(c, a) * dot(b, b) + cross(a, b) * dot(c, c)) /
                         (2 * dot(a, cross(b, c)));
  return length(point - mesh.point(cell[0]) - centre) < length(centre);
}

} // namespace

void OwnedTetrahedra::add(Double3 point, double value)
{
  points.insert(points.end(), {point.x, point.y, point.z});
  values.push_back(value);
}

OwnedTetrahedra tetrahedraOf(const Grid<float>& grid, double jitter, const std::function<bool(Int3)>& wanted)
{
  const Box box{Vector<std::int64_t>{grid.size[0], grid.size[1], grid.size[2]}.as<std::int32_t>()};
  Random random(1);
  OwnedTetrahedra mesh;
  for (std::int64_t index = 0; index < box.count(); ++index)
  {
    const Int3 sample = box.at(index);
    mesh.add(sample.as<double>() +
                 Double3{random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1)} * jitter,
             grid.values[index]);
    if (!box.contains(sample + Int3{1, 1, 1}) || (wanted && !wanted(sample)))
      continue;
    for (const auto& [second, third] : {std::pair{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}})
      for (const int corner : {0, second, third, 7})
        mesh.tetrahedra.push_back(static_cast<std::int32_t>(box.index(sample + cornerOf(corner))));
  }
  return mesh;
}

OwnedTetrahedra delaunayField(int points, std::uint64_t seed)
{
  Random random(seed);
  OwnedTetrahedra mesh;
  // The cells at these four go in the end, and the points stay unused.
  for (const Double3 far :
       {Double3{-20, -20, -20}, Double3{70, -20, -20}, Double3{-20, 70, -20}, Double3{-20, -20, 70}})
    mesh.add(far, 100);
  std::vector<TetrahedronPoints> cells{{0, 1, 2, 3}};
  const Double3 peak{random.uniform(0, 1), random.uniform(0, 1), random.uniform(0, 1)};
  for (std::int32_t number = 4; number < points + 4; ++number)
  {
    const Double3 point{random.uniform(0, 1), random.uniform(0, 1), random.uniform(0, 1)};
    mesh.add(point, 1 / (0.3 + dot(point - peak, point - peak)) + point.x);
    std::map<TetrahedronPoints, int> uses;
    std::erase_if(cells,
                  [&](const TetrahedronPoints& cell)
                  {
                    if (!sphereHolds(mesh, cell, point))
                      return false;
                    for (int corner = 0; corner < 4; ++corner)
                    {
                      TetrahedronPoints next = cell;
                      next[corner] = number;
                      std::ranges::sort(next);
                      ++uses[next];
                    }
                    return true;
                  });
    for (const auto& [cell, count] : uses)
      if (count == 1)
        cells.push_back(cell);
  }
  for (const TetrahedronPoints& cell : cells)
    if (cell[0] >= 4)
      mesh.tetrahedra.insert(mesh.tetrahedra.end(), cell.begin(), cell.end());
  return mesh;
}

} // namespace isodiamond
