#include "Core/Selection/Distance/FullVertices.h"

#include "Core/Patch/CrossedEdges.h"
#include "Core/Support/Flatten.h"

#include <tbb/enumerable_thread_specific.h>

#include <cassert>
#include <new>

namespace isodiamond
{

namespace
{

constexpr int samplesInRow = BrickOrder::side + 1;
/// The middles of a brick's edges, in half cells.
constexpr Box middles{Int3{1, 1, 1} * (2 * BrickOrder::side + 1)};

/// Tables for the 27 samples of a cube of level 1, and for a row of a brick.
struct BlockTables
{
  using BlockMasks = std::array<std::uint32_t, 8>;
  static constexpr int bitsInLookup = 7;

  /// For some samples of the cube at the origin, seven bits at a time: each block's edges with one such end.
  std::array<std::array<BlockMasks, 1 << bitsInLookup>, 4> across{};
  /// By a cube's parity, its block and that block's edge: the index of the middle, from the cube's origin.
  std::array<std::array<std::array<std::uint16_t, BrickOrder::edgesInBlock>, firstTiling>, 8> offsets{};
  /// By the parity of a row's y and z, and a bit of crossedInRow(): the edge, from its even end.
  std::array<std::array<LocalEdge, 7 * samplesInRow>, 4> inRow{};

  BlockTables()
  {
    const auto sampleOf = [](int number) { return stepOfNumber[number] + Int3{1, 1, 1}; };
    for (int block = 0; block < firstTiling; ++block)
      for (int edge = 0; edge < BrickOrder::edgesInBlock; ++edge)
      {
        const auto ends = BrickOrder::get().edges[block][edge];
        for (int parity = 0; parity < 8; ++parity)
          offsets[parity][block][edge] = static_cast<std::uint16_t>(
              middles.index(mirrored(sampleOf(ends[0]) + sampleOf(ends[1]), parity, 4)));
        for (const int end : ends)
          for (unsigned some = 0; some < 1U << bitsInLookup; ++some)
            across[end / bitsInLookup][some][block] ^= ((some >> end % bitsInLookup) & 1) << edge;
      }
    for (int row = 0; row < 4; ++row)
      for (int bit = 0; bit < 7 * samplesInRow; ++bit)
      {
        const int x = bit % samplesInRow;
        const int axes = bit / samplesInRow + 1;
        const int even = evenEndOf(axes, 2 * row + (x & 1));
        inRow[row][bit] =
            LocalEdge::of(Int3{x, 0, 0} + cornerOf(even), cornerOf(even ^ axes) - cornerOf(even));
      }
  }

  static const BlockTables& get()
  {
    static const BlockTables tables;
    return tables;
  }

  [[nodiscard]] BlockMasks edgesAcross(std::uint32_t samples) const
  {
    BlockMasks masks{};
    for (int lookup = 0; lookup < 4; ++lookup)
      for (std::size_t block = 0; block < masks.size(); ++block)
        masks[block] ^= across[lookup][(samples >> lookup * bitsInLookup) & lowBits(bitsInLookup)][block];
    return masks;
  }
};

/// A bit for each sample of a brick, by z and y.
using Rows = std::array<std::array<std::uint32_t, samplesInRow>, samplesInRow>;

/// The 27 bits of a cube of level 1, mirrored as the cube is.
std::uint32_t bitsOfCube(const Rows& rows, Int3 cube)
{
  const Int3 middle = cube * 2 + Int3{1, 1, 1};
  const int dy = 1 - 2 * (cube.y & 1);
  const int dz = 1 - 2 * (cube.z & 1);
  std::uint32_t bits = 0;
#pragma GCC unroll 9
  for (int row = 0; row < 9; ++row)
    bits |= ((rows[middle.z + (row / 3 - 1) * dz][middle.y + (row % 3 - 1) * dy] >> 2 * cube.x) & 7)
            << 3 * row;
  constexpr std::uint32_t firsts = 0111111111;
  const std::uint32_t unlike = (bits ^ bits >> 2) & firsts * (cube.x & 1);
  return bits ^ unlike * 5;
}

UnevenAxes unevenAxesOf(const Space& space, Int3 origin, Int3 last)
{
  UnevenAxes axes{};
  for (int axis = 0; axis < 3; ++axis)
    for (int middle = 0; middle <= 2 * (last[axis] - origin[axis]); ++middle)
    {
      const int step = PackedVertex::stepAt(middle);
      const double from = space.coordinate(axis, origin[axis] + (middle - step) / 2);
      const double to = space.coordinate(axis, origin[axis] + (middle + step) / 2);
      axes.middles[axis][middle] = static_cast<float>((from + to) / 2 - space.coordinate(axis, origin[axis]));
      axes.steps[axis][middle] = static_cast<float>(to - from);
    }
  return axes;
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

/// Builds one brick after another. Each thread has its own.
class FullVertices::Builder
{
public:
  Builder(const VolumeSource& source, const Bits& inside, Pool& pool)
      : source_(source), coverage_(source.coverage()), inside_(inside), pool_(pool)
  {
  }

  /// Null for a brick without vertices.
  ISODIAMOND_FLATTEN const Brick* build(Int3 origin)
  {
    origin_ = origin;
    last_ = lowest(origin + Int3{1, 1, 1} * BrickOrder::side, coverage_.domain().last());
    if (!isMixed(inside_, coverage_.domain().held, origin_, last_) || !placeVertices())
      return nullptr;
    auto* brick = new (pool_.allocate(sizeof(Brick))) Brick{};
    findBlocks(*brick);
    listVertices(*brick);
    if (!source_.space().even())
      brick->uneven =
          new (pool_.allocate(sizeof(UnevenAxes))) UnevenAxes(unevenAxesOf(source_.space(), origin_, last_));
    return brick;
  }

private:
  struct CrossedBlock
  {
    std::uint32_t edges;
    std::uint16_t number; ///< In BrickOrder.
    std::uint16_t origin; ///< The index of its cube's first sample among the middles.
    const std::uint16_t* offsets;
  };

  /// Fills `byMiddle_`, and returns whether any edge is crossed.
  bool placeVertices()
  {
    const std::uint64_t cells = lowBits(last_.x - origin_.x);
    const std::uint64_t all = lowBits(last_.x - origin_.x + 1);
    std::size_t count = 0;
    for (int z = origin_.z; z <= last_.z; ++z)
      for (int y = origin_.y; y <= last_.y; ++y)
      {
        const Int3 first{origin_.x, y, z};
        const CornerWords sides = CornerWords::of(inside_, coverage_.domain(), first, last_);
        if ((sides.mixed() & cells) == 0)
          continue;
        const auto [low, high] =
            y < last_.y && z < last_.z && coverage_.validSamples().empty()
                ? crossedInRow(sides, CornerWords{{all, all, all, all}}, parityOf(first))
                : crossedInRow(sides, CornerWords::present(coverage_, first, last_), parityOf(first));
        const auto& inRow = tables_.inRow[parityOf(first) >> 1];
        const std::uint32_t row = LocalEdge::of(first - origin_, {-1, -1, -1}).bits;
        forEachBit(low, [&](int bit) { edges_[count++] = {inRow[bit].bits + row}; });
        forEachBit(high, [&](int bit) { edges_[count++] = {inRow[64 + bit].bits + row}; });
      }
    std::array<double, VolumeSource::mostFinest> weights;        // NOLINT(*-member-init): written before read
    std::array<int, VolumeSource::mostFinest> slots;             // NOLINT(*-member-init): written before read
    std::array<PackedVertex, VolumeSource::mostFinest> vertices; // NOLINT(*-member-init): written before read
    for (std::size_t first = 0; first < count; first += weights.size())
    {
      const std::span batch(&edges_[first], std::min(weights.size(), count - first));
      source_.crossFinest(origin_, batch, weights.data());
      // In two loops, so that the first is vectorised.
      for (std::size_t i = 0; i < batch.size(); ++i)
      {
        const Int3 middle = batch[i].from() * 2 + batch[i].step();
        slots[i] = middle.x + middles.size.x * (middle.y + middles.size.y * middle.z);
        vertices[i] = PackedVertex::of(middle, weights[i]);
      }
      for (std::size_t i = 0; i < batch.size(); ++i)
        byMiddle_[slots[i]] = vertices[i];
    }
    return count != 0;
  }

  /// The samples beyond the last one are clear.
  [[nodiscard]] Rows rowsOf(const Bits& bits) const
  {
    Rows rows{};
    for (int z = origin_.z; z <= last_.z; ++z)
      for (int y = origin_.y; y <= last_.y; ++y)
        rows[z - origin_.z][y - origin_.y] = static_cast<std::uint32_t>(
            (bits.empty() ? ~std::uint64_t{0}
                          : bits.window(coverage_.domain().held.index({origin_.x, y, z}))) &
            lowBits(last_.x - origin_.x + 1));
    return rows;
  }

  /// Fills `blocks_`, and puts each block's count after its start.
  void findBlocks(Brick& brick)
  {
    const Rows inside = rowsOf(inside_);
    const bool complete =
        coverage_.validSamples().empty() && last_ - origin_ == Int3{1, 1, 1} * BrickOrder::side;
    const Rows present = complete ? inside : rowsOf(coverage_.validSamples());
    blockCount_ = 0;
    for (int z = 0; z < BrickOrder::side; z += 2)
      for (int y = 0; y < BrickOrder::side; y += 2)
      {
        std::uint32_t in = 0;
        std::uint32_t out = 0;
        for (int row = 0; row < 9; ++row)
        {
          const std::uint32_t valid = complete ? ~0U : present[z + row / 3][y + row % 3];
          in |= inside[z + row / 3][y + row % 3] & valid;
          out |= ~inside[z + row / 3][y + row % 3] & valid;
        }
        constexpr std::uint32_t evenCells = 0x5555;
        forEachBit((in | in >> 1 | in >> 2) & (out | out >> 1 | out >> 2) & evenCells,
                   [&](int x)
                   {
                     const Int3 cube = Int3{x, y, z} >> 1;
                     BlockTables::BlockMasks crossed = tables_.edgesAcross(bitsOfCube(inside, cube));
                     if (!complete)
                       keepAmong(bitsOfCube(present, cube), crossed);
                     addBlocks(cube, crossed, brick);
                   });
      }
  }

  void keepAmong(std::uint32_t samples, BlockTables::BlockMasks& edges) const
  {
    for (int block = 0; block < firstTiling && samples != lowBits(27); ++block)
      forEachBit(edges[block],
                 [&](int edge)
                 {
                   const auto [a, b] = order_.edges[block][edge];
                   edges[block] ^= (~(samples >> a & samples >> b) & 1) << edge;
                 });
  }

  void addBlocks(Int3 cube, const BlockTables::BlockMasks& crossed, Brick& brick)
  {
    for (int block = 0; block < firstTiling; ++block)
    {
      const std::uint16_t number = order_.runOf({{1, cube}, block}).begin;
      brick.starts[number + 1] = static_cast<std::uint16_t>(std::popcount(crossed[block]));
      blocks_[blockCount_] = {crossed[block], number, static_cast<std::uint16_t>(middles.index(cube * 4)),
                              tables_.offsets[parityOf(cube)][block].data()};
      blockCount_ += int{crossed[block] != 0};
    }
  }

  void listVertices(Brick& brick)
  {
    int total = 0;
    for (std::uint16_t& start : brick.starts)
      start = static_cast<std::uint16_t>(total += start);
    assert(total == brick.starts.back() && "no block has more than 21 crossed edges");
    auto* vertices =
        static_cast<PackedVertex*>(pool_.allocate((total + VertexRun::spare) * sizeof(PackedVertex)));
    std::fill_n(vertices + total, VertexRun::spare, PackedVertex{});
    for (const CrossedBlock& block : std::span(blocks_).first(blockCount_))
    {
      PackedVertex* target = vertices + brick.starts[block.number];
      forEachBit(block.edges, [&](int edge) { *target++ = byMiddle_[block.origin + block.offsets[edge]]; });
    }
    brick.vertices = vertices;
  }

  const BrickOrder& order_ = BrickOrder::get();
  const BlockTables& tables_ = BlockTables::get();
  const VolumeSource& source_;
  const Coverage& coverage_;
  const Bits& inside_;
  Pool& pool_;

  // Of the brick that is being built.
  Int3 origin_{};
  Int3 last_{};
  Buffer<LocalEdge> edges_{middles.count()};
  Buffer<PackedVertex> byMiddle_{middles.count()};
  Buffer<CrossedBlock> blocks_{BrickOrder::blockCount + 1};
  int blockCount_ = 0;
};

FullVertices::FullVertices(const VolumeSource& source, Job& job)
    : domain_(source.domain()), box_(domain_.cubesOver(domain_.own, BrickOrder::level)),
      bricks_(box_.count(), empty_.get())
{
  const Bits& inside = source.insideSamples(job);
  std::vector<std::uint8_t> marks(box_.count());
  tbb::enumerable_thread_specific<Builder> builders([&] { return Builder(source, inside, pool_); });
  const auto build = [&](std::int64_t index)
  {
    if (const Brick* brick = builders.local().build(box_.at(index) * BrickOrder::side))
    {
      bricks_[index] = brick;
      marks[index] = 1;
    }
  };
  job.forEach(box_.count(), 8, build);
  occupied_ = CubeMarks(domain_, domain_.own, BrickOrder::level, std::move(marks));
}

} // namespace isodiamond
