#include "Core/Decimation/Blocks.h"

#include "Core/Support/Job.h"

#include <numeric>

namespace isodiamond::decimation
{
namespace
{

/// The cuts are placed by so many triangles of a block.
constexpr std::int64_t samplesInBlock = 48;
/// A cut is in the middle of the samples that are within this share of its quantile.
constexpr double cutWindow = 0.2;

} // namespace

void Blocks::cut(std::span<Int3> samples, Block box, std::size_t most, double quantile)
{
  const std::size_t node = nodes_.size();
  nodes_.push_back({-1, static_cast<std::int32_t>(blocks_.size()), 0});
  if (samples.size() > most)
  {
    // A cut goes where the triangles are furthest apart. Where they crowd is the band that an earlier cut has
    // left.
    std::array<std::pair<std::int32_t, std::int32_t>, 3> spans{};
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto valueAt = [&](double share)
      {
        const auto chosen =
            samples.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(samples.size()));
        std::ranges::nth_element(samples, chosen, {}, [&](const Int3& p) { return p[axis]; });
        return (*chosen)[axis];
      };
      spans[axis] = {valueAt(quantile - cutWindow), valueAt(quantile + cutWindow)};
    }
    std::array axes{0, 1, 2};
    std::ranges::sort(axes, {},
                      [&](int axis) { return std::pair(spans[axis].first - spans[axis].second, axis); });
    for (const int axis : axes)
    {
      const std::int32_t plane = std::midpoint(spans[axis].second, spans[axis].first);
      const auto upper = std::ranges::partition(samples, [&](const Int3& p) { return p[axis] < plane; });
      if (upper.size() > samples.size() - samples.size() / 16 - 1)
        continue;
      Block lower = box;
      lower.high[axis] = box.low[axis] = plane;
      cut(samples.first(samples.size() - upper.size()), std::move(lower), most, quantile);
      nodes_[node] = {axis, plane, nodes_.size()};
      return cut(upper, std::move(box), most, quantile);
    }
  }
  blocks_.push_back(std::move(box));
}

std::int32_t Blocks::blockAt(Int3 position) const
{
  const std::array coordinates{position.x, position.y, position.z};
  std::size_t node = 0;
  while (nodes_[node].axis >= 0)
    node = coordinates[nodes_[node].axis] < nodes_[node].plane ? node + 1 : nodes_[node].upper;
  return nodes_[node].plane;
}

void Blocks::share(std::int32_t triangle, Int3 low, Int3 high, std::size_t node)
{
  const auto [axis, plane, upper] = nodes_[node];
  if (axis < 0)
    return blocks_[plane].shared.push_back(triangle);
  if (low[axis] < plane)
    share(triangle, low, high, node + 1);
  if (high[axis] >= plane)
    share(triangle, low, high, upper);
}

Blocks::Blocks(const WorkingMesh& mesh, std::int64_t size, int pass, Job& job)
    : mesh_(mesh), numbers_(mesh.vertexCount()), triangles_(mesh.triangleCount())
{
  const std::int64_t count = mesh.triangleCount();
  std::vector<Int3> samples(count * samplesInBlock / size);
  for (std::int64_t i = 0; i < std::ssize(samples); ++i)
    samples[i] =
        mesh.position(mesh.triangle(static_cast<std::int32_t>(i * count / std::ssize(samples))).corners[0]);
  constexpr std::int32_t most = std::numeric_limits<std::int32_t>::max();
  // Steps of the golden ratio spread the cuts of successive passes evenly.
  cut(samples, {{}, {most, most, most}}, samplesInBlock, 0.3 + 0.4 * std::fmod(0.5 + 0.618034 * pass, 1));

  // For now, the numbers are those of the vertices' blocks.
  job.forRanges(mesh.vertexCount(), Job::lightGrain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  std::int32_t block = 0;
                  for (auto vertex = static_cast<std::int32_t>(begin); vertex < end; ++vertex)
                  {
                    if (const Int3 position = mesh.position(vertex); !blocks_[block].contains(position))
                      block = blockAt(position);
                    numbers_[vertex] = block;
                  }
                });
  const auto none = static_cast<std::int32_t>(blocks_.size());
  const std::int64_t grain = std::max(Job::lightGrain, count / 256 + 1);
  std::vector<std::vector<std::int32_t>> places((count + grain - 1) / grain,
                                                std::vector<std::int32_t>(none + 1));
  const auto forTriangles = [&](const auto& visit)
  {
    job.forRanges(count, grain,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    std::int32_t* const own = places[begin / grain].data();
                    for (auto triangle = static_cast<std::int32_t>(begin); triangle < end; ++triangle)
                    {
                      const auto [a, b, c] = mesh.triangle(triangle).corners;
                      const std::int32_t block = numbers_[a];
                      visit(triangle, own[block == numbers_[b] && block == numbers_[c] ? block : none]++);
                    }
                  });
  };
  forTriangles([](std::int32_t, std::int32_t) {});
  std::int32_t sum = 0;
  for (std::int32_t block = 0; block <= none; ++block)
  {
    const std::int32_t first = sum;
    for (std::vector<std::int32_t>& ofRange : places)
      sum += std::exchange(ofRange[block], sum);
    (block < none ? blocks_[block].own : shared_) = std::span(triangles_.data() + first, sum - first);
  }
  forTriangles([&](std::int32_t triangle, std::int32_t place) { triangles_[place] = triangle; });
  std::ranges::fill(numbers_, -1);

  for (const std::int32_t triangle : shared_)
  {
    const auto [a, b, c] = mesh.triangle(triangle).corners;
    share(triangle, lowest(mesh.position(a), lowest(mesh.position(b), mesh.position(c))),
          highest(mesh.position(a), highest(mesh.position(b), mesh.position(c))), 0);
  }
}

WorkingMesh Blocks::join(Job& job)
{
  std::vector<std::array<std::int32_t, 2>> firsts(1);
  for (const Block& block : blocks_)
    firsts.push_back({firsts.back()[0] + static_cast<std::int32_t>(block.vertices.size()),
                      firsts.back()[1] + static_cast<std::int32_t>(block.triangles.size())});
  std::vector<WorkingVertex> vertices(firsts.back()[0]);
  std::vector<WorkingTriangle> triangles(firsts.back()[1] + shared_.size());
  job.forEach(std::ssize(blocks_),
              [&](std::int64_t i)
              {
                auto [vertex, place] = firsts[i];
                std::ranges::copy(std::exchange(blocks_[i].vertices, {}), vertices.begin() + vertex);
                for (WorkingTriangle triangle : std::exchange(blocks_[i].triangles, {}))
                {
                  for (std::int32_t& corner : triangle.corners)
                    corner += vertex;
                  triangles[place++] = triangle;
                }
              });
  job.forEach(std::ssize(shared_), 1 << 12,
              [&](std::int64_t i)
              {
                WorkingTriangle& triangle = triangles[firsts.back()[1] + i] = mesh_.triangle(shared_[i]);
                for (std::int32_t& corner : triangle.corners)
                  corner = firsts[blockAt(mesh_.position(corner))][0] + numbers_[corner];
              });
  return {std::move(vertices), std::move(triangles)};
}

} // namespace isodiamond::decimation
