// A ray along each row of voxels notes the label that it enters at each wall.
#include "Core/Labels/StrayVoxels.h"

#include "Core/Smoothing/CrossingNet.h"

namespace isodiamond::labels
{
namespace
{

struct Entry
{
  std::int64_t row;
  /// As a fractional index.
  double x;
  Number label;

  friend auto operator<=>(const Entry&, const Entry&) = default;
};

void addEntries(const std::array<Double3, 3>& corners, const Walls::Group& kind, Int3 size,
                const Space& space, std::vector<Entry>& entries)
{
  // Many vertices lie on the rows themselves, so the rays pass just beside those.
  constexpr Double3 aside{0, 1.41e-7, 0.73e-7};
  const auto inVoxels = [&](int i) { return space.voxelsOfWorld(corners[i]); };
  const std::array at{inVoxels(0), inVoxels(1), inVoxels(2)};
  const std::array indices{space.indices(at[0]), space.indices(at[1]), space.indices(at[2])};
  const Double3 low = lowest(indices[0], lowest(indices[1], indices[2])) - aside * 1e3;
  const Double3 high = highest(indices[0], highest(indices[1], indices[2])) + aside * 1e3;
  const Double3 along = space.voxels({paddedCoordinate(space, 0, 1) - paddedCoordinate(space, 0, 0), 0, 0});
  for (auto z = static_cast<int>(std::max(std::ceil(low.z), 0.0)); z <= high.z && z < size.z; ++z)
    for (auto y = static_cast<int>(std::max(std::ceil(low.y), 0.0)); y <= high.y && y < size.y; ++y)
    {
      const Double3 start = space.voxels(space.coordinates({0, y, z})) +
                            space.voxels(aside) * (1 / length(space.voxels(aside * 1e7)));
      const auto weightOf = [&](int i)
      { return dot(along, cross(at[(i + 1) % 3] - start, at[(i + 2) % 3] - start)); };
      const Double3 weights{weightOf(0), weightOf(1), weightOf(2)};
      const auto [least, most] = std::minmax({weights.x, weights.y, weights.z});
      if (least > 0 || most < 0)
        entries.push_back({y + std::int64_t{size.y} * z,
                           space.indices(combine(at, weights / (weights.x + weights.y + weights.z))).x,
                           (least > 0) != space.mirrored() ? kind.outer : kind.inner});
    }
}

} // namespace

std::int64_t countStrayVoxels(const Walls& walls, const LabelRuns& runs, const Space& space)
{
  const Int3 size = runs.size();
  std::vector<Entry> entries;
  for (std::size_t triangle = 0; triangle < walls.groups.size(); ++triangle)
    addEntries(viewOf(walls.mesh).corners(triangle), walls.kindOf(triangle), size, space, entries);
  std::sort(entries.begin(), entries.end());
  std::int64_t strays = 0;
  auto next = entries.begin();
  for (std::int64_t row = 0; row < std::int64_t{size.y} * size.z; ++row)
  {
    Number entered = 0;
    for (const LabelRuns::Run& run : runs.row(static_cast<int>(row % size.y), static_cast<int>(row / size.y)))
      for (int x = run.begin; x < run.end; ++x)
      {
        for (;
             next != entries.end() && std::pair(next->row, next->x) < std::pair(row, static_cast<double>(x));
             ++next)
          entered = next->row == row ? next->label : 0;
        strays += int{entered != run.label};
      }
  }
  return strays;
}

} // namespace isodiamond::labels
