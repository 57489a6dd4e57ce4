#include "Core/Meshing/Pinches.h"

#include "Core/Meshing/Rearrange.h"

#include <numeric>

namespace isodiamond
{

int pinchAxis(Int3 a, Int3 b, const Coverage& coverage)
{
  const auto [owner, axes] = nameOfFinestEdge(a, b);
  if (!std::has_single_bit(static_cast<unsigned>(axes)))
    return -1;
  const int axis = std::countr_zero(static_cast<unsigned>(axes));
  const Int3 u = cornerOf(1 << (axis + 1) % 3);
  const Int3 v = cornerOf(1 << (axis + 2) % 3);
  const auto valid = [&](Int3 cell) { return coverage.isWhole({0, cell}); };
  const bool first = valid(owner);
  return valid(owner - u) != first && valid(owner - v) != first && valid(owner - u - v) == first
             ? (axis + 1) % 3
             : -1;
}

void separatePinches(Surface& surface, const Coverage& coverage, Job& job)
{
  const Window& held = coverage.domain().held;
  const std::size_t count = surface.pointCount();
  Buffer<std::int8_t> axes(count);
  job.forRanges(static_cast<std::int64_t>(count), 1 << 13,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                    axes[i] = static_cast<std::int8_t>(pinchAxis(held.at(surface.stencils[i].from),
                                                                 held.at(surface.stencils[i].to), coverage));
                });
  if (std::ranges::all_of(axes, [](std::int8_t axis) { return axis < 0; }))
    return;

  std::vector<std::int32_t> sources(count);
  std::iota(sources.begin(), sources.end(), 0);
  std::vector<std::int32_t> twins(count);
  for (std::size_t point = 0; point < count; ++point)
    if (axes[point] >= 0)
    {
      twins[point] = static_cast<std::int32_t>(sources.size());
      sources.push_back(static_cast<std::int32_t>(point));
    }
  checkSize(std::ssize(sources), static_cast<std::int64_t>(surface.triangleCount()));

  // The edges under a triangle's corners reach every vertex of its tetrahedron, so they tell which cell it is
  // in.

  for (std::int32_t* corners = surface.triangles.begin(); corners != surface.triangles.end(); corners += 3)
  {
    const std::array<std::int32_t, 3> points{corners[0], corners[1], corners[2]};
    for (int i = 0; i < 3; ++i)
    {
      if (axes[points[i]] < 0)
        continue;
      const auto height = [&](std::int64_t sample) { return held.at(sample)[axes[points[i]]]; };
      const int edge = height(surface.stencils[points[i]].from);
      if (std::ranges::any_of(points,
                              [&](std::int32_t point) {
                                return std::min(height(surface.stencils[point].from),
                                                height(surface.stencils[point].to)) < edge;
                              }))
        corners[i] = twins[points[i]];
    }
  }
  selectPoints(surface, sources, job);
}

} // namespace isodiamond
