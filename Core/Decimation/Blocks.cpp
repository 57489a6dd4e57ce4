#include "Core/Decimation/Blocks.h"

#include <tbb/parallel_invoke.h>

#include <cmath>
#include <limits>
#include <optional>

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The block's parts on both sides of a plane. Nothing if that gains too little: long triangles may reach
/// into both.
std::optional<std::array<Block, 2>> halves(const CornerMesh& mesh, const Block& block, int axis, double plane)
{
  const std::size_t count = block.triangles.size();
  Block lower{block.low, block.high, std::vector<std::int32_t>(count)};
  Block upper = lower;
  lower.high[axis] = upper.low[axis] = plane = std::clamp(plane, block.low[axis], block.high[axis]);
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
  if (std::max(below, above) >= count - count / 16 || below + above >= count + count / 2)
    return std::nullopt;
  lower.triangles.resize(below);
  upper.triangles.resize(above);
  return std::array{std::move(lower), std::move(upper)};
}

/// Across the longest axis that will do: most of a mesh may lie in one plane across another.
std::optional<std::array<Block, 2>> halves(const CornerMesh& mesh, const Block& block, double quantile)
{
  std::array<Double3, 128> samples{};
  Double3 low{infinity, infinity, infinity};
  Double3 high = -low;
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    samples[i] = mesh.place(mesh.pointAt(3 * block.triangles[i * block.triangles.size() / samples.size()]));
    low = lowest(low, samples[i]);
    high = highest(high, samples[i]);
  }
  const Double3 extent = lowest(high, block.high) - highest(low, block.low);
  std::array axes{0, 1, 2};
  std::ranges::sort(axes, {}, [&](int axis) { return std::pair(-extent[axis], axis); });
  for (const int axis : axes)
  {
    auto* chosen = samples.data() + static_cast<std::size_t>(quantile * samples.size());
    std::ranges::nth_element(samples, chosen, {}, [&](const Double3& p) { return p[axis]; });
    if (auto parts = halves(mesh, block, axis, (*chosen)[axis]))
      return parts;
  }
  return std::nullopt;
}

std::vector<Block> cut(const CornerMesh& mesh, Block block, std::size_t size, double quantile)
{
  std::vector<Block> blocks;
  auto parts = block.triangles.size() > size ? halves(mesh, block, quantile) : std::nullopt;
  if (!parts)
  {
    block.triangles.shrink_to_fit();
    blocks.push_back(std::move(block));
    return blocks;
  }
  block = {};
  std::vector<Block> rest;
  tbb::parallel_invoke([&] { blocks = cut(mesh, std::move((*parts)[0]), size, quantile); },
                       [&] { rest = cut(mesh, std::move((*parts)[1]), size, quantile); });
  std::ranges::move(rest, std::back_inserter(blocks));
  return blocks;
}

} // namespace

std::vector<Block> cutIntoBlocks(const CornerMesh& mesh, std::size_t size, int pass, bool capsOnly)
{
  Block all{{-infinity, -infinity, -infinity}, {infinity, infinity, infinity}, {}};
  for (std::int32_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    if ((!capsOnly || mesh.capOf(triangle) != 0) && mesh.hasTriangle(triangle))
      all.triangles.push_back(triangle);
  // Steps of the golden ratio spread the cuts of successive passes evenly.
  return cut(mesh, std::move(all), size, 0.3 + 0.4 * std::fmod(0.5 + 0.618034 * pass, 1));
}

} // namespace isodiamond
