#include "Core/Selection/Distance/FullVertices.h"

#include "Core/Patch/CrossedEdges.h"

#include <new>

namespace isodiamond
{

namespace
{

void placeOnEvenAxes(std::span<const LocalEdge> edges, const float* __restrict weights,
                     std::array<Float3, 3> axes, float* __restrict x, float* __restrict y,
                     float* __restrict z)
{
  for (std::size_t i = 0; i < edges.size(); ++i)
  {
    const Float3 point =
        combine(axes, edges[i].from().as<float>() + edges[i].step().as<float>() * weights[i]);
    x[i] = point.x;
    y[i] = point.y;
    z[i] = point.z;
  }
}

/// The seven runs of 17 bits fill two words, so that two loops find all the set bits.
template <int parity>
[[gnu::always_inline]] inline std::array<std::uint64_t, 2> crossedInRow(const CornerWords& sides,
                                                                        const CornerWords& present)
{
  constexpr int width = BrickOrder::side + 1;
  std::array<std::uint64_t, 7> runs{};
#pragma GCC unroll 7
  for (int axes = 1; axes < 8; ++axes)
    runs[axes - 1] = crossedEdges(sides, present, axes, parity);
  return {runs[0] | runs[1] << width | runs[2] << 2 * width | runs[3] << 3 * width,
          runs[3] >> (64 - 3 * width) | runs[4] << (4 * width - 64) | runs[5] << (5 * width - 64) |
              runs[6] << (6 * width - 64)};
}

/// Once the parity is a constant, so is each edge's choice of corners.
[[gnu::always_inline]] inline std::array<std::uint64_t, 2>
crossedInRow(const CornerWords& sides, const CornerWords& present, int parity)
{
  return parity == 0   ? crossedInRow<0>(sides, present)
         : parity == 2 ? crossedInRow<2>(sides, present)
         : parity == 4 ? crossedInRow<4>(sides, present)
                       : crossedInRow<6>(sides, present);
}

/// Whether the samples of a box of a brick's size are on both sides.
bool isMixed(const Bits& inside, const Window& held, Int3 first, Int3 last)
{
  std::uint64_t any = 0;
  std::uint64_t all = ~std::uint64_t{0};
  for (int z = first.z; z <= last.z; ++z)
    for (std::int64_t y = first.y, index = held.index({first.x, first.y, z}); y <= last.y;
         ++y, index += held.box.size.x)
    {
      any |= inside.window(index);
      all &= inside.window(index);
    }
  const std::uint64_t row = lowBits(last.x - first.x + 1);
  return (any & row) != 0 && (all & row) != row;
}

} // namespace

FullVertices::FullVertices(const VolumeSource& source, Job& job)
    : domain_(source.domain()), box_(domain_.cubesOver(domain_.own, BrickOrder::level)),
      bricks_(box_.count(), empty_.get())
{
  const Bits& inside = source.insideSamples(job);
  std::vector<std::uint8_t> marks(box_.count());
  const auto build = [&](std::int64_t index)
  {
    const Int3 origin = box_.at(index) * BrickOrder::side;
    if (Brick* brick = findCrossedEdges(origin, source.coverage(), inside))
    {
      placeVertices(*brick, origin, source);
      bricks_[index] = brick;
      marks[index] = 1;
    }
  };
  job.forEach(box_.count(), 8, build);
  occupied_ = CubeMarks(domain_, domain_.own, BrickOrder::level, std::move(marks));
}

FullVertices::Brick* FullVertices::findCrossedEdges(Int3 origin, const Coverage& coverage, const Bits& inside)
{
  const Int3 last = lowest(origin + Int3{1, 1, 1} * BrickOrder::side, coverage.domain().last());
  if (!isMixed(inside, coverage.domain().held, origin, last))
    return nullptr;
  const std::uint64_t cells = lowBits(last.x - origin.x);
  const std::uint64_t inRow = lowBits(last.x - origin.x + 1);
  Brick* brick = nullptr;
  for (int z = origin.z; z <= last.z; ++z)
    for (int y = origin.y; y <= last.y; ++y)
    {
      const Int3 first{origin.x, y, z};
      const CornerWords sides = CornerWords::of(inside, coverage.domain(), first, last);
      if ((sides.mixed() & cells) == 0)
        continue;
      const auto [low, high] =
          y < last.y && z < last.z && coverage.validSamples().empty()
              ? crossedInRow(sides, CornerWords{{inRow, inRow, inRow, inRow}}, parityOf(first))
              : crossedInRow(sides, CornerWords::present(coverage, first, last), parityOf(first));
      if ((low | high) == 0)
        continue;
      if (brick == nullptr)
        brick = new (pool_.allocate(sizeof(Brick))) Brick{};
      const auto& indices = order_.indices[z - origin.z][y - origin.y];
      const auto mark = [&](int index) { brick->crossed[index >> 6] |= std::uint64_t{1} << (index & 63); };
      forEachBit(low, [&](int bit) { mark(indices[bit]); });
      forEachBit(high, [&](int bit) { mark(indices[64 + bit]); });
    }
  return brick;
}

void FullVertices::placeVertices(Brick& brick, Int3 origin, const VolumeSource& source)
{
  for (const std::uint64_t word : brick.crossed)
    brick.count += std::popcount(word);
  const std::ptrdiff_t total = brick.count;
  brick.coordinates = static_cast<float*>(pool_.allocate((3 * total + PointRun::widest) * sizeof(float)));
  std::fill_n(brick.coordinates + 3 * total, PointRun::widest, 0.0F);

  const Space& space = source.space();
  const Double3 corner = space.coordinates(origin);
  const std::array<Float3, 3> axes{space.voxels({1, 0, 0}).as<float>(), space.voxels({0, 1, 0}).as<float>(),
                                   space.voxels({0, 0, 1}).as<float>()};
  std::array<LocalEdge, VolumeSource::mostFinest> edges; // NOLINT(*-member-init): written before read
  std::array<float, VolumeSource::mostFinest> weights;   // NOLINT(*-member-init): written before read
  std::uint64_t done = 0;
  std::size_t count = 0;
  for (int word = 0; word < BrickOrder::words; ++word)
  {
    const std::uint64_t before = done + count;
    forEachBit(brick.crossed[word], [&](int bit) { edges[count++] = order_.edges[64 * word + bit]; });
    brick.crossed[word] |= before << BrickOrder::edgesInWord;
    if (count + BrickOrder::edgesInWord <= edges.size() && word + 1 < BrickOrder::words)
      continue;

    const std::span<const LocalEdge> batch(edges.data(), std::exchange(count, 0));
    source.crossFinest(origin, batch, weights.data());
    float* x = brick.coordinates + std::exchange(done, done + batch.size());
    if (space.even())
      placeOnEvenAxes(batch, weights.data(), axes, x, x + total, x + 2 * total);
    for (std::ptrdiff_t i = 0; i < std::ssize(batch) && !space.even(); ++i)
    {
      const Float3 point =
          space
              .voxels(space.coordinates(edgeOf(origin + batch[i].from(), batch[i].step(), 0), weights[i]) -
                      corner)
              .as<float>();
      for (int axis = 0; axis < 3; ++axis)
        x[axis * total + i] = point[axis];
    }
  }
}

} // namespace isodiamond
