#include "Core/Selection/Topology.h"

namespace isodiamond
{
namespace
{

constexpr int run = Bits::windowBits - 3;

/// The even bits of a word, packed into its lower half.
constexpr std::uint64_t evenBits(std::uint64_t word)
{
  word &= 0x5555555555555555;
  word = (word | word >> 1) & 0x3333333333333333;
  word = (word | word >> 2) & 0x0f0f0f0f0f0f0f0f;
  word = (word | word >> 4) & 0x00ff00ff00ff00ff;
  word = (word | word >> 8) & 0x0000ffff0000ffff;
  return (word | word >> 16) & 0xffffffff;
}

/// Halves the resolution: bit p of `window` is bit 2p of `stored`.
Bits everySecond(const Bits& bits, const Window& stored, const Window& window)
{
  const Box& halved = window.box;
  Bits result(halved.count());
  std::fill_n(result.words(), result.wordCount(), 0);
  std::int64_t next = 0;
  for (int z = 0; z < halved.size.z; ++z)
    for (int y = 0; y < halved.size.y; ++y)
      for (int x = 0; x < halved.size.x; x += run / 2)
      {
        const int count = std::min(run / 2, halved.size.x - x);
        const std::uint64_t part =
            evenBits(bits.window(stored.index((window.first + Int3{x, y, z}) * 2))) & lowBits(count);
        result.words()[next >> 6] |= part << (next & 63);
        result.words()[(next >> 6) + 1] |= part >> 1 >> (63 - (next & 63));
        next += count;
      }
  return result;
}

/// Calls `function(position)` for each diamond of a row whose centre's side differs from both spine ends'.
template <class Function>
void forEachCandidate(const Bits& bits, const Window& stored, const Window& box, Int3 row, Function function)
{
  // The spine spans the odd axes, and starts at the end whose coordinates on those are multiples of four.
  const auto toStart = [](int coordinate) { return (coordinate & 1) * ((coordinate & 3) - 2); };
  const Int3 across{0, toStart(row.y), toStart(row.z)};
  if (!box.contains(row + across) || !box.contains(row - across))
    return;
  const int beyond = box.last().x + 1;
  for (int first = row.x & ~3; first < beyond; first += run - 2)
  {
    const int skipped = std::max(row.x - first, 0);
    const std::int64_t index = stored.index({first + skipped, row.y, row.z});
    const std::uint64_t centre = bits.window(index) << skipped;
    const std::uint64_t start = bits.window(index + stored.box.index(across)) << skipped;
    const std::uint64_t end = bits.window(index - stored.box.index(across)) << skipped;
    const std::uint64_t atOne = (centre ^ start << 1) & (centre ^ end >> 1) & 0x2222222222222222;
    const std::uint64_t atThree = (centre ^ start >> 1) & (centre ^ end << 1) & 0x8888888888888888;
    const std::uint64_t atEven = (centre ^ start) & (centre ^ end) & 0x5555555555555555;
    const int count = std::min(run - 2, beyond - first);
    const std::uint64_t inRow = lowBits(count) & ~lowBits(skipped);
    const std::uint64_t withSpine = lowBits(std::min(count, beyond - 1 - first)) & ~lowBits(skipped + 1);
    forEachBit((atEven & inRow) | ((atOne | atThree) & withSpine),
               [&](int x) {
                 function(Int3{first + x, row.y, row.z});
               });
  }
}

static_assert((run - 2) % 4 == 0);

bool touchesBrokenCube(const Diamond& diamond, const Coverage& coverage)
{
  if (coverage.complete() && coverage.domain().surrounds(diamond))
    return false;
  for (int corner = 0; corner < 8; ++corner)
  {
    const Cube cube{diamond.scale + 1, (diamond.position - cornerOf(corner)) >> 1};
    if (coverage.domain().overlaps(cube) && !coverage.isWhole(cube))
      return true;
  }
  return false;
}

} // namespace

Int3 mirroredVertex(const Diamond& diamond, const DiamondShape& shape, int vertex, const Coverage& coverage)
{
  Int3 sample = shape.vertex(diamond, vertex);
  for (int axis = 0; axis < 3; ++axis)
    if (sample[axis] < coverage.domain().held.first[axis] ||
        sample[axis] > coverage.domain().held.last()[axis])
      sample[axis] = 2 * diamond.centre()[axis] - sample[axis];
  return coverage.hasSample(sample) ? sample : shape.vertex(diamond, shape.spine[0]);
}

bool hasSpine(const Diamond& diamond, const DiamondShape& shape, const Coverage& coverage)
{
  return coverage.hasSample(diamond.centre()) && coverage.hasSample(shape.vertex(diamond, shape.spine[0])) &&
         coverage.hasSample(shape.vertex(diamond, shape.spine[1]));
}

CriticalDiamonds::CriticalDiamonds(const VolumeSource& source, Job& job)
{
  const Coverage& coverage = source.coverage();
  const Domain& domain = source.domain();
  const Bits& inside = source.insideSamples(job);

  const auto examine = [&](const Diamond& diamond, CriticalDiamonds& found)
  {
    const DiamondShape& shape = domain.shapeOf(diamond);
    if (!hasSpine(diamond, shape, coverage))
      return;
    const bool side = inside[domain.held.index(diamond.centre())];
    unsigned ring = 0;
    for (int i = 0; i < shape.ringSize; ++i)
      ring |=
          unsigned{inside[domain.held.index(mirroredVertex(diamond, shape, shape.ring[i], coverage))] == side}
          << i;
    if (isCriticalRing(ring, shape.ringSize))
      found.critical.push_back(diamond);
    else if (touchesBrokenCube(diamond, coverage))
      found.undecided.push_back(diamond);
  };

  Bits coarse;
  Window stored = domain.held;
  Window box = domain.own;
  for (int scale = 0; scale < domain.topLevel() && box.count() > 0; ++scale)
  {
    const Bits& bits = scale == 0 ? inside : coarse;
    constexpr std::int64_t rowsInTask = 512;
    const std::int64_t rows = box.count() / box.box.size.x;
    std::vector<CriticalDiamonds> parts((rows + rowsInTask - 1) / rowsInTask);
    const auto scan = [&](std::int64_t row)
    {
      const auto add = [&](Int3 position) { examine({scale, position}, parts[row / rowsInTask]); };
      forEachCandidate(bits, stored, box, box.at(row * box.box.size.x), add);
    };
    job.forEach(rows, rowsInTask, scan);
    for (const CriticalDiamonds& part : parts)
    {
      critical.insert(critical.end(), part.critical.begin(), part.critical.end());
      undecided.insert(undecided.end(), part.undecided.begin(), part.undecided.end());
    }
    const Window halved = Window::between((box.first + Int3{1, 1, 1}) >> 1, box.last() >> 1);
    coarse = everySecond(bits, stored, halved);
    stored = box = halved;
  }
}

} // namespace isodiamond
