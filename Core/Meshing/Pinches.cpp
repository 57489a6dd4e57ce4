#include "Core/Meshing/Pinches.h"

#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/VertexWriter.h"

#include <numeric>

namespace isodiamond
{
namespace
{

/// Toward one of the two valid cells that touch only at a finest edge, or zero if the edge is not pinched.
Int3 pinchDirection(Int3 a, Int3 b, const Coverage& coverage)
{
  const auto [owner, axes] = nameOfFinestEdge(a, b);
  if (!std::has_single_bit(static_cast<unsigned>(axes)))
    return {};
  const int axis = std::countr_zero(static_cast<unsigned>(axes));
  const Int3 u = cornerOf(1 << (axis + 1) % 3);
  const Int3 v = cornerOf(1 << (axis + 2) % 3);
  const auto valid = [&](Int3 cell) { return coverage.isWhole({0, cell}); };
  const bool first = valid(owner);
  if (valid(owner - u) == first || valid(owner - v) == first || valid(owner - u - v) != first)
    return {};
  return first ? u + v : u - v;
}

/// The number of one of the eight cells around a sample. Bit i is set if the cell is above it on axis i.
int octantOf(Int3 cell, Int3 sample)
{
  return 7 ^ parityOf(sample - cell);
}

/// A bit for each octant.
unsigned validOctants(Int3 sample, const Coverage& coverage)
{
  unsigned valid = 0;
  for (int octant = 0; octant < 8; ++octant)
    valid |= unsigned{coverage.isWhole({0, sample - cornerOf(7 ^ octant)})} << octant;
  return valid;
}

/// Those of `octants` that are connected to `octant` by their faces.
unsigned connectedTo(int octant, unsigned octants)
{
  unsigned reached = 1U << octant;
  for (unsigned before = 0; before != reached;)
  {
    before = reached;
    forEachBit(before, [&](int i) { reached |= (1U << (i ^ 1) | 1U << (i ^ 2) | 1U << (i ^ 4)) & octants; });
  }
  return reached;
}

bool areOpposite(unsigned octants)
{
  return std::popcount(octants) == 2 && ((octants >> (7 ^ std::countr_zero(octants))) & 1) != 0;
}

/// Whether a triangle is in the cell that `direction` points away from, as seen from a sample of its pinched
/// edge. The edges under a triangle's corners reach every vertex of its tetrahedron.
bool liesBehind(std::span<const Stencil, 3> corners, Int3 sample, Int3 direction, const Window& held)
{
  const auto behind = [&](std::int64_t end) { return dot(held.at(end) - sample, direction) < 0; };
  return std::ranges::any_of(corners, [&](const Stencil& own) { return behind(own.from) || behind(own.to); });
}

} // namespace

bool isAtPinch(const Stencil& stencil, const Coverage& coverage)
{
  const Window& held = coverage.domain().held;
  if (stencil.from != stencil.to)
    return pinchDirection(held.at(stencil.from), held.at(stencil.to), coverage) != Int3{};
  const unsigned valid = validOctants(held.at(stencil.from), coverage);
  return valid != 0 && (connectedTo(std::countr_zero(valid), valid) != valid || areOpposite(0xff ^ valid));
}

Int3 partingOnEdge(Int3 a, Int3 b, Int3 cell, const Coverage& coverage)
{
  const Int3 direction = coverage.complete() ? Int3{} : pinchDirection(a, b, coverage);
  return dot((cell - a) * 2 + Int3{1, 1, 1}, direction) < 0 ? -direction : direction;
}

bool isTwin(Int3 a, Int3 b, Int3 parting, const Coverage& coverage)
{
  return parting != Int3{} && parting != pinchDirection(a, b, coverage);
}

Int3 partingAtSample(Int3 sample, Int3 validCell, Int3 droppedCell, const Coverage& coverage)
{
  if (coverage.complete())
    return {};
  const unsigned valid = validOctants(sample, coverage);
  // The sheet moves to the side on which it has no other.
  unsigned side = connectedTo(octantOf(validCell, sample), valid);
  if (side == valid)
    side = areOpposite(0xff ^ valid) ? 1U << octantOf(droppedCell, sample) : 0;
  Int3 sum{};
  forEachBit(side, [&](int octant) { sum = sum + cornerOf(octant) * 2 - Int3{1, 1, 1}; });
  Int3 parting{};
  for (int axis = 0; axis < 3; ++axis)
    if (sample[axis] != 0 && sample[axis] != coverage.domain().last()[axis])
      parting[axis] = std::clamp(sum[axis], -1, 1);
  return parting;
}

Double3 partedCoordinates(const Crossing& crossing, Int3 parting, const Space& space)
{
  const Int3 sample = crossing.edge.from;
  return space.coordinates(crossing.edge, crossing.weight) +
         (space.coordinates(sample + parting) - space.coordinates(sample)) * pinchMargin;
}

void separatePinches(Surface& surface, const SurfaceSource& source, Job& job)
{
  const Window& held = source.domain().held;
  const auto count = static_cast<std::int32_t>(surface.pointCount());
  Buffer<Vector<std::int8_t>> directions(count);
  const auto find = [&](std::int64_t i)
  {
    const Stencil& ends = surface.stencils[i];
    directions[i] = pinchDirection(held.at(ends.from), held.at(ends.to), source.coverage()).as<std::int8_t>();
  };
  job.forEach(count, 1 << 13, find);
  const auto directionAt = [&](std::int32_t point) { return directions[point].as<std::int32_t>(); };

  std::vector<std::int32_t> sources(count);
  std::iota(sources.begin(), sources.end(), 0);
  std::vector<std::int32_t> twins(count);
  for (std::int32_t point = 0; point < count; ++point)
    if (directionAt(point) != Int3{})
    {
      twins[point] = static_cast<std::int32_t>(sources.size());
      sources.push_back(point);
    }
  if (std::ssize(sources) == count)
    return;
  checkSize(std::ssize(sources), static_cast<std::int64_t>(surface.triangleCount()));

  for (std::int32_t* corners = surface.triangles.begin(); corners != surface.triangles.end(); corners += 3)
  {
    const std::array stencils{surface.stencils[corners[0]], surface.stencils[corners[1]],
                              surface.stencils[corners[2]]};
    for (int i = 0; i < 3; ++i)
      if (twins[corners[i]] != 0 &&
          liesBehind(stencils, held.at(stencils[i].from), directionAt(corners[i]), held))
        corners[i] = twins[corners[i]];
  }
  takePoints(surface, surface, sources);
  for (const std::int32_t point : std::span(sources).subspan(count))
  {
    const Crossing crossing = crossingOf(surface.stencils[point], source.domain());
    const Space& space = source.space();
    movePoint(surface, point, space.world(partedCoordinates(crossing, directionAt(point), space)));
    movePoint(surface, twins[point], space.world(partedCoordinates(crossing, -directionAt(point), space)));
  }
}

} // namespace isodiamond
