#include "Core/Mesh/Gather.h"

namespace isodiamond
{

template <class Mesh>
std::vector<Pick> gatherCells(std::span<Mesh* const> meshes, bool is2D, std::span<const Pick> cells,
                              std::span<const Pick> pointOrder, std::span<const std::int32_t> merged,
                              Job& job)
{
  std::vector<std::int32_t> firsts{0};
  for (const Mesh* mesh : meshes)
    firsts.push_back(firsts.back() + static_cast<std::int32_t>(mesh->pointCount()));
  const Connectivity target = connectivityOf(*meshes[0], is2D);
  const std::size_t width = target.corners;
  target.points = gatherTuples(
      meshes.size(), [&](std::size_t mesh) -> auto& { return connectivityOf(*meshes[mesh], is2D).points; },
      width, cells, job);

  Buffer<std::int32_t> numbers(firsts.back(), 0);
  std::int32_t* corner = target.points.data();
  for (const Pick& cell : cells)
    for (std::size_t i = 0; i < width; ++i, ++corner)
    {
      const std::int32_t point = firsts[cell.mesh] + *corner;
      numbers[*corner = merged.empty() ? point : merged[point]] = 1;
    }
  std::vector<Pick> points;
  for (const Pick& point : pointOrder)
    if (std::exchange(numbers[firsts[point.mesh] + point.element],
                      static_cast<std::int32_t>(points.size())) != 0)
      points.push_back(point);
  for (std::int32_t& point : target.points)
    point = numbers[point];

  const auto pick = [&](auto Mesh::*array, std::size_t tuple, std::span<const Pick> picks)
  {
    meshes[0]->*array = gatherTuples(
        meshes.size(), [&](std::size_t mesh) -> auto& { return meshes[mesh]->*array; }, tuple, picks, job);
  };
  pick(&Mesh::points, 3, points);
  pick(&Mesh::stencils, 1, points);
  if constexpr (std::is_same_v<Mesh, Surface>)
  {
    pick(&Mesh::normals, 3, points);
    pick(&Mesh::morphVectors, 3, points);
    pick(&Mesh::caps, 1, cells);
    pick(&Mesh::distances, 1, cells);
  }
  else
  {
    pick(&Mesh::scalars, 1, points);
    pick(&Mesh::boundary, 1, points);
    pick(&Mesh::levels, 1, cells);
  }
  return points;
}

template std::vector<Pick> gatherCells(std::span<Surface* const>, bool, std::span<const Pick>,
                                       std::span<const Pick>, std::span<const std::int32_t>, Job&);
template std::vector<Pick> gatherCells(std::span<Solid* const>, bool, std::span<const Pick>,
                                       std::span<const Pick>, std::span<const std::int32_t>, Job&);

} // namespace isodiamond
