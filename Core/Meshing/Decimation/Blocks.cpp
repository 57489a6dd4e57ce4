#include "Core/Meshing/Decimation/Blocks.h"

#include <tbb/parallel_invoke.h>

#include <cmath>
#include <limits>

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

std::vector<Block> cut(const CornerMesh& mesh, Block block, std::size_t size, double quantile)
{
  std::vector<Block> blocks;
  const std::size_t count = block.triangles.size();
  if (count > size)
  {
    std::array<Double3, 128> samples{};
    Double3 low{infinity, infinity, infinity};
    Double3 high = -low;
    for (std::size_t i = 0; i < samples.size(); ++i)
    {
      samples[i] = mesh.place(mesh.pointAt(3 * block.triangles[i * count / samples.size()]));
      low = lowest(low, samples[i]);
      high = highest(high, samples[i]);
    }
    const Double3 extent = lowest(high, block.high) - highest(low, block.low);
    const int axis = extent.x >= std::max(extent.y, extent.z) ? 0 : extent.y >= extent.z ? 1 : 2;
    auto* chosen = samples.data() + static_cast<std::size_t>(quantile * samples.size());
    std::ranges::nth_element(samples, chosen, {}, [&](const Double3& p) { return p[axis]; });
    const double plane = std::clamp((*chosen)[axis], block.low[axis], block.high[axis]);

    Block lower{block.low, block.high, std::vector<std::int32_t>(count)};
    Block upper = lower;
    lower.high[axis] = upper.low[axis] = plane;
    std::size_t below = 0;
    std::size_t above = 0;
    for (const std::int32_t triangle : block.triangles)
    {
      int over = 0;
      for (const std::int32_t point : mesh.corners(triangle))
        over += int{mesh.place(point)[axis] >= plane};
      lower.triangles[below] = upper.triangles[above] = triangle;
      below += std::size_t{over < 3};
      above += std::size_t{over > 0};
    }
    // Long triangles may reach into both halves, and then cutting gains nothing.
    if (std::max(below, above) < count - count / 16 && below + above < count + count / 2)
    {
      block.triangles = {};
      lower.triangles.resize(below);
      upper.triangles.resize(above);
      std::vector<Block> rest;
      tbb::parallel_invoke([&] { blocks = cut(mesh, std::move(lower), size, quantile); },
                           [&] { rest = cut(mesh, std::move(upper), size, quantile); });
      std::ranges::move(rest, std::back_inserter(blocks));
      return blocks;
    }
  }
  block.triangles.shrink_to_fit();
  blocks.push_back(std::move(block));
  return blocks;
}

} // namespace

std::vector<Block> cutIntoBlocks(const CornerMesh& mesh, std::size_t size, int pass)
{
  Block all{{-infinity, -infinity, -infinity}, {infinity, infinity, infinity}, {}};
  for (std::int32_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    if (mesh.hasTriangle(triangle))
      all.triangles.push_back(triangle);
  // Steps of the golden ratio spread the cuts of successive passes evenly.
  return cut(mesh, std::move(all), size, 0.3 + 0.4 * std::fmod(0.5 + 0.618034 * pass, 1));
}

} // namespace isodiamond
