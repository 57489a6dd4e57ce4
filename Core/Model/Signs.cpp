#include "Core/Model/Signs.h"

namespace isodiamond
{
namespace
{

bool touchesValidCell(Int3 sample, const Coverage& coverage)
{
  if (!coverage.domain().contains(sample))
    return false;
  for (int cell = 0; cell < (coverage.domain().is2D() ? 4 : 8); ++cell)
    if (coverage.isWhole({0, sample - cornerOf(cell)}))
      return true;
  return false;
}

} // namespace

unsigned presentVertices(const Diamond& diamond, const DiamondShape& shape, Leaves halves,
                         const Coverage& coverage)
{
  if (halves.whole == shape.allHalves)
    return static_cast<unsigned>(lowBits(shape.vertexCount));
  unsigned present = 0;
  unsigned doubtful = 0;
  forEachBit(halves.whole, [&](int half) { present |= verticesOf(shape.halves[half]); });
  forEachBit(halves.broken, [&](int half) { doubtful |= verticesOf(shape.halves[half]); });
  forEachBit(doubtful & ~present, [&](int vertex)
             { present |= unsigned{touchesValidCell(shape.vertex(diamond, vertex), coverage)} << vertex; });
  return present;
}

bool isVacant(const Diamond& diamond, const DiamondShape& shape, const Signs& signs, bool interval,
              const Coverage& coverage)
{
  if (signs.mixed(~0U) || signs.present == 1U << shape.centreVertex)
    return false;
  if (signs.inside[0] == 0 || signs.inside[1] != 0)
    return true;
  if (interval)
    return false;
  // A cap has an inside corner where the data ends.
  bool capped = false;
  forEachBit(coverage.domain().is2D() ? 0 : signs.present,
             [&](int vertex) { capped = capped || !coverage.surrounds(shape.vertex(diamond, vertex)); });
  return !capped;
}

} // namespace isodiamond
