#include "Core/Selection/FullVertices.h"

#include "Core/Patch/CrossedEdges.h"

#include <new>

namespace isodiamond
{

namespace
{

void transform(std::array<Float3, 3> axes, float* __restrict x, float* __restrict y, float* __restrict z,
               std::ptrdiff_t count)
{
  for (std::ptrdiff_t i = 0; i < count; ++i)
  {
    const Float3 point = axes[0] * x[i] + axes[1] * y[i] + axes[2] * z[i];
    x[i] = point.x;
    y[i] = point.y;
    z[i] = point.z;
  }
}

} // namespace

FullVertices::FullVertices(const VolumeSource& source, Job& job)
    : domain_(source.domain()), box_(domain_.cubesOver(domain_.own, BrickOrder::level)), bricks_(box_.count())
{
  const Bits& inside = source.insideSamples(job);
  std::vector<std::uint8_t> marks(box_.count());
  const Job::Stage stage(job, 0.1, 1);
  job.forRanges(box_.count(), 8,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t index = begin; index < end; ++index)
                  {
                    const Int3 origin = box_.at(index) * BrickOrder::side;
                    if (Brick* brick = findCrossedEdges(origin, source.coverage(), inside))
                    {
                      placeVertices(*brick, origin, source);
                      bricks_[index] = brick;
                      marks[index] = 1;
                    }
                  }
                });
  occupied_ = CubeMarks(domain_, domain_.own, BrickOrder::level, std::move(marks));
}

FullVertices::Brick* FullVertices::findCrossedEdges(Int3 origin, const Coverage& coverage, const Bits& inside)
{
  constexpr int width = BrickOrder::side + 1;
  const Int3 last = lowest(origin + Int3{1, 1, 1} * BrickOrder::side, coverage.domain().last());
  const std::uint64_t cells = lowBits(last.x - origin.x);
  Brick* brick = nullptr;
  for (int z = origin.z; z <= last.z; ++z)
    for (int y = origin.y; y <= last.y; ++y)
    {
      const Int3 first{origin.x, y, z};
      const CornerWords sides = CornerWords::of(inside, coverage.domain(), first, last);
      if ((sides.mixed() & cells) == 0)
        continue;
      const CornerWords present = CornerWords::present(coverage, first, last);
      // The seven runs of 17 bits fill two words, so that two loops find all the set bits.
      std::array<std::uint64_t, 7> runs{};
#pragma GCC unroll 7
      for (int axes = 1; axes < 8; ++axes)
        runs[axes - 1] = crossedEdges(sides, present, axes, parityOf(first));
      const std::uint64_t low = runs[0] | runs[1] << width | runs[2] << 2 * width | runs[3] << 3 * width;
      const std::uint64_t high = runs[3] >> (64 - 3 * width) | runs[4] << (4 * width - 64) |
                                 runs[5] << (5 * width - 64) | runs[6] << (6 * width - 64);
      if ((low | high) == 0)
        continue;
      if (brick == nullptr)
        brick = new (pool_.allocate(sizeof(Brick))) Brick{};
      const auto& places = order_.places[z - origin.z][y - origin.y];
      const auto mark = [&](int place) { brick->crossed[place >> 6] |= std::uint64_t{1} << (place & 63); };
      forEachBit(low, [&](int bit) { mark(places[bit]); });
      forEachBit(high, [&](int bit) { mark(places[64 + bit]); });
    }
  return brick;
}

void FullVertices::placeVertices(Brick& brick, Int3 origin, const VolumeSource& source)
{
  for (int word = 0; word < Brick::words; ++word)
  {
    brick.before[word] = static_cast<std::uint16_t>(brick.count);
    brick.count += std::popcount(brick.crossed[word]);
  }
  brick.coordinates =
      static_cast<float*>(pool_.allocate((3 * brick.count + PointRun::widest) * sizeof(float)));
  std::fill_n(brick.coordinates + 3 * brick.count, PointRun::widest, 0.0F);

  const Space& space = source.space();
  const Double3 corner = space.coordinates(origin);
  const std::array<Float3, 3> axes{space.voxels({1, 0, 0}).as<float>(), space.voxels({0, 1, 0}).as<float>(),
                                   space.voxels({0, 0, 1}).as<float>()};
  constexpr int batch = 256;
  std::array<LocalEdge, batch + 64> edges; // NOLINT(*-member-init): written before read
  std::array<float, batch + 64> weights;   // NOLINT(*-member-init): written before read
  float* x = brick.coordinates;
  int count = 0;
  for (int word = 0; word < Brick::words; ++word)
  {
    forEachBit(brick.crossed[word], [&](int bit) { edges[count++] = order_.edges[64 * word + bit]; });
    if (count < batch && word + 1 < Brick::words)
      continue;
    source.crossFinest(origin, std::span(edges).first(count), weights.data());
    float* y = x + brick.count;
    float* z = y + brick.count;
    if (space.even())
      for (int i = 0; i < count; ++i)
      {
        x[i] = static_cast<float>(edges[i].from.x) + static_cast<float>(edges[i].step.x) * weights[i];
        y[i] = static_cast<float>(edges[i].from.y) + static_cast<float>(edges[i].step.y) * weights[i];
        z[i] = static_cast<float>(edges[i].from.z) + static_cast<float>(edges[i].step.z) * weights[i];
      }
    for (int i = 0; i < count && !space.even(); ++i)
    {
      const Edge edge{origin + edges[i].from.as<std::int32_t>(), edges[i].step, 0};
      const Float3 point = space.voxels(space.coordinates(edge, weights[i]) - corner).as<float>();
      x[i] = point.x;
      y[i] = point.y;
      z[i] = point.z;
    }
    x += std::exchange(count, 0);
  }
  if (space.even())
    transform(axes, brick.coordinates, brick.coordinates + brick.count, brick.coordinates + 2 * brick.count,
              brick.count);
}

} // namespace isodiamond
