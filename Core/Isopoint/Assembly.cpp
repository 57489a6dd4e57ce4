#include "Core/Isopoint/Assembly.h"

#include "Core/Meshing/Pinches.h"

namespace isodiamond::isopoint
{
namespace
{

/// The stencil of the cell edge that is nearest to a point.
Stencil stencilAt(Double3 indices, const Domain& domain)
{
  const Double3 within = lowest(highest(indices, Double3{}), domain.last().as<double>());
  Int3 from = (within + Double3{0.5, 0.5, 0.5}).as<std::int32_t>();
  const Double3 offset = within - from.as<double>();
  const Double3 distance = highest(offset, -offset);
  const int axis = distance.x >= std::max(distance.y, distance.z) ? 0 : distance.y >= distance.z ? 1 : 2;
  // A point on the rim is on its edge but for rounding, and the next sample may be missing.
  const Int3 to = from + cornerOf(1 << axis) * (distance[axis] < 1e-4 ? 0 : offset[axis] < 0 ? -1 : 1);
  return {domain.index(from), domain.index(to), distance[axis]};
}

bool isOnRim(const Tree& tree, std::int32_t node)
{
  return node < std::ssize(tree.cellVertices) && tree.cellVertices[node].slot() >= CellVertex::rimSlots;
}

Double3 rimCoordinates(const Tree& tree, std::int32_t node, const Field& field)
{
  const CellVertex cellVertex = tree.cellVertices[node];
  const int edge = cellVertex.slot() - CellVertex::rimSlots;
  const Int3 start = cellVertex.cell() + startOf(edge);
  const Crossing crossing{edgeOf(tree.first + start, cornerOf(1 << edge / 4), 0),
                          double{tree.nodes[node].position[edge / 4]} - start[edge / 4]};
  const Int3 parting =
      partingOnEdge(crossing.edge.from, crossing.edge.to(), tree.first + cellVertex.cell(), field.coverage());
  return partedCoordinates(crossing, parting, field.space());
}

void writePoints(const Brick& brick, const Field& field, std::int64_t point, Surface& surface)
{
  const Tree& tree = brick.tree;
  const Space& space = field.space();
  for (const std::int32_t number : brick.active)
  {
    const Node& node = tree.nodes[number];
    const Double3 world = isOnRim(tree, number)
                              ? space.world(rimCoordinates(tree, number, field))
                              : space.worldOfVoxels(tree.origin + node.position.as<double>());
    std::visit(
        [&]<class Real>(Buffer<Real>& points)
        {
          std::ranges::copy(
              std::array{static_cast<Real>(world.x), static_cast<Real>(world.y), static_cast<Real>(world.z)},
              &points[3 * point]);
        },
        surface.points);
    if (!surface.normals.empty())
    {
      const Float3 normal = node.unitNormal();
      std::ranges::copy(std::array{normal.x, normal.y, normal.z}, &surface.normals[3 * point]);
    }
    if (!surface.stencils.empty())
      surface.stencils[point] = stencilOfNode(tree, number, field);
    ++point;
  }
}

} // namespace

Stencil stencilOfNode(const Tree& tree, std::int32_t node, const Field& field)
{
  const Double3 position = tree.nodes[node].position.as<double>();
  return stencilAt(isOnRim(tree, node) ? tree.first.as<double>() + position
                                       : field.space().indices(tree.origin + position),
                   field.domain());
}

Surface assemble(std::span<Brick* const> occupied, const Bricks& bricks, const Field& field,
                 PointLayout layout, Job& job)
{
  const auto indexOf = [&](const Brick& brick, Int3 step)
  { return bricks.box.index((brick.tree.first >> brickLevel) + step); };
  std::vector<std::int64_t> firstPoints(bricks.all.size());
  std::vector<std::int64_t> firstCorners{0};
  std::int64_t points = 0;
  for (const Brick* brick : occupied)
  {
    firstPoints[indexOf(*brick, {})] = std::exchange(points, points + std::ssize(brick->active));
    firstCorners.push_back(firstCorners.back() + std::ssize(brick->corners));
  }
  Surface surface = allocateSurface(points, firstCorners.back() / 3, layout);
  job.forEach(std::ssize(occupied),
              [&](std::int64_t i)
              {
                const Brick& brick = *occupied[i];
                writePoints(brick, field, firstPoints[indexOf(brick, {})], surface);
                std::array<std::int64_t, 27> firsts{};
                for (int step = 0; step < 27; ++step)
                  if (bricks.box.contains((brick.tree.first >> brickLevel) + stepOfNumber[step]))
                    firsts[step] = firstPoints[indexOf(brick, stepOfNumber[step])];
                std::ranges::transform(brick.corners, surface.triangles.data() + firstCorners[i],
                                       [&](std::uint32_t corner)
                                       {
                                         return static_cast<std::int32_t>(
                                             firsts[corner >> Brick::stepShift] +
                                             (corner & lowBits(Brick::stepShift)));
                                       });
              });
  return surface;
}

} // namespace isodiamond::isopoint
