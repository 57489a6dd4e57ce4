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

/// The samples whose coordinates are all even.
Bits everySecond(const Bits& bits, const Box& box, const Box& halved)
{
  Bits result(halved.count());
  std::fill_n(result.words(), result.wordCount(), 0);
  std::int64_t next = 0;
  for (int z = 0; z < halved.size.z; ++z)
    for (int y = 0; y < halved.size.y; ++y)
      for (int x = 0; x < halved.size.x; x += run / 2)
      {
        const int count = std::min(run / 2, halved.size.x - x);
        const std::uint64_t part = evenBits(bits.window(box.index(Int3{x, y, z} * 2))) & lowBits(count);
        result.words()[next >> 6] |= part << (next & 63);
        result.words()[(next >> 6) + 1] |= part >> 1 >> (63 - (next & 63));
        next += count;
      }
  return result;
}

/// Calls `function(position)` for each diamond of a row whose centre is on another side than both ends of its
/// spine.
template <class Function>
void forEachCandidate(const Bits& bits, const Box& box, int y, int z, Function function)
{
  // The spine spans the odd axes, and starts at the end whose coordinates on those are multiples of four.
  const auto toStart = [](int coordinate) { return (coordinate & 1) * ((coordinate & 3) - 2); };
  const Int3 across{0, toStart(y), toStart(z)};
  const Int3 row{0, y, z};
  if (!box.contains(row + across) || !box.contains(row - across))
    return;
  for (int first = 0; first < box.size.x; first += run - 2)
  {
    const std::int64_t index = box.index(row) + first;
    const std::uint64_t centre = bits.window(index);
    const std::uint64_t start = bits.window(index + box.index(across));
    const std::uint64_t end = bits.window(index - box.index(across));
    const std::uint64_t atOne = (centre ^ start << 1) & (centre ^ end >> 1) & 0x2222222222222222;
    const std::uint64_t atThree = (centre ^ start >> 1) & (centre ^ end << 1) & 0x8888888888888888;
    const std::uint64_t atEven = (centre ^ start) & (centre ^ end) & 0x5555555555555555;
    const int count = std::min(run - 2, box.size.x - first);
    forEachBit((atEven & lowBits(count)) |
                   ((atOne | atThree) & lowBits(std::min(count, box.size.x - 1 - first))),
               [&](int x) {
                 function(Int3{first + x, y, z});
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
    if (sample[axis] < 0 || sample[axis] >= coverage.domain().size[axis])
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
  struct Found
  {
    std::vector<Diamond> critical;
    std::vector<Diamond> undecided;
  };
  const auto examine = [&](const Diamond& diamond, Found& found)
  {
    const DiamondShape& shape = domain.shapeOf(diamond);
    if (!hasSpine(diamond, shape, coverage))
      return;
    const bool side = inside[domain.index(diamond.centre())];
    unsigned ring = 0;
    for (int i = 0; i < shape.ringSize; ++i)
      ring |= unsigned{inside[domain.index(mirroredVertex(diamond, shape, shape.ring[i], coverage))] == side}
              << i;
    if (isCriticalRing(ring, shape.ringSize))
      found.critical.push_back(diamond);
    else if (touchesBrokenCube(diamond, coverage))
      found.undecided.push_back(diamond);
  };

  Bits coarse;
  Box box = domain;
  for (int scale = 0; scale < domain.topLevel(); ++scale)
  {
    const Bits& bits = scale == 0 ? inside : coarse;
    constexpr std::int64_t rowsInTask = 512;
    const std::int64_t rows = std::int64_t{box.size.y} * box.size.z;
    std::vector<Found> parts((rows + rowsInTask - 1) / rowsInTask);
    job.forRanges(rows, rowsInTask,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    for (std::int64_t row = begin; row < end; ++row)
                      forEachCandidate(bits, box, static_cast<int>(row % box.size.y),
                                       static_cast<int>(row / box.size.y),
                                       [&](Int3 position) {
                                         examine({scale, position}, parts[begin / rowsInTask]);
                                       });
                  });
    for (const Found& part : parts)
    {
      critical.insert(critical.end(), part.critical.begin(), part.critical.end());
      undecided.insert(undecided.end(), part.undecided.begin(), part.undecided.end());
    }
    const Box halved{(box.size + Int3{1, 1, 1}) >> 1};
    coarse = everySecond(bits, box, halved);
    box = halved;
  }
}

} // namespace isodiamond
