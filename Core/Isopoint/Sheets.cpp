#include "Core/Isopoint/Sheets.h"

#include "Core/Support/Bits.h"

namespace isodiamond::isopoint
{
namespace
{

int edgeBetween(int corner, int other)
{
  const int axis = std::countr_zero(static_cast<unsigned>(corner ^ other));
  return edgeAt(axis, (corner >> (axis + 1) % 3) & 1, (corner >> (axis + 2) % 3) & 1);
}

/// Returns a bit for each edge that one of the face's arcs starts at.
unsigned addArcs(int face, unsigned corners, Sheets& sheets)
{
  const int axis = face / 2;
  const int u = 1 << (axis + 1) % 3;
  const int v = 1 << (axis + 2) % 3;
  const int base = (face % 2) << axis;
  // Counter-clockwise from outside.
  const std::array around = face % 2 == 1 ? std::array{base, base + u, base + u + v, base + v}
                                          : std::array{base, base + v, base + u + v, base + u};
  const auto inside = [&](int i) { return ((corners >> around[i & 3]) & 1) != 0; };
  const auto edge = [&](int i) { return edgeBetween(around[i & 3], around[(i + 1) & 3]); };
  const int step = (corners & joinedCorners) != 0 ? 3 : 1;
  unsigned starts = 0;
  for (int entry = 0; entry < 4; ++entry)
  {
    if (inside(entry) || !inside(entry + 1))
      continue;
    int exit = entry + step;
    while (!inside(exit) || inside(exit + 1))
      exit += step;
    sheets.next[edge(entry)] = static_cast<std::uint8_t>(edge(exit));
    sheets.faceAfter[edge(entry)] = static_cast<std::uint8_t>(face);
    starts |= 1U << edge(entry);
  }
  sheets.ambiguousFaces |= unsigned{std::popcount(starts) == 2} << face;
  return starts;
}

Sheets derive(unsigned corners)
{
  Sheets sheets;
  unsigned crossed = 0;
  for (int face = 0; face < 6; ++face)
    crossed |= addArcs(face, corners, sheets);
  for (; crossed != 0; ++sheets.count)
  {
    unsigned faces = 0;
    for (int edge = std::countr_zero(crossed); ((crossed >> edge) & 1) != 0; edge = sheets.next[edge])
    {
      crossed &= ~(1U << edge);
      sheets.edges[sheets.count] |= 1U << edge;
      sheets.sheetOf[edge] = static_cast<std::uint8_t>(sheets.count);
      if (((faces >> sheets.faceAfter[edge]) & 1) != 0)
        sheets.doubledFace = sheets.faceAfter[edge];
      faces |= 1U << sheets.faceAfter[edge];
    }
  }
  return sheets;
}

} // namespace

const Sheets& sheetsOf(unsigned corners)
{
  static const auto table = []
  {
    std::array<Sheets, 2 * std::size_t{joinedCorners}> all;
    for (unsigned i = 0; i < all.size(); ++i)
      all[i] = derive(i);
    return all;
  }();
  return table[corners];
}

} // namespace isodiamond::isopoint
