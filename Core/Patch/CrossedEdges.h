// Finds the finest edges that the surface crosses, a word of samples at a time.
#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Lattice/Edge.h"

#include <array>
#include <cstdint>

namespace isodiamond
{

/// A run of samples along x, as a word for each corner of the cells that they are the lowest corners of.
struct CornerWords
{
  /// The longest run.
  static constexpr int length = Bits::windowBits - 1;

  /// For the rows (y, z), (y + 1, z), (y, z + 1) and (y + 1, z + 1).
  std::array<std::uint64_t, 4> rows;

  [[nodiscard]] constexpr std::uint64_t corner(int bits) const { return rows[bits >> 1] >> (bits & 1); }

  /// The eight bits of one cell.
  [[nodiscard]] constexpr unsigned cell(int x) const
  {
    return static_cast<unsigned>(((rows[0] >> x) & 3) | ((rows[1] >> x) & 3) << 2 |
                                 ((rows[2] >> x) & 3) << 4 | ((rows[3] >> x) & 3) << 6);
  }

  /// From `first` on. A row past `last` repeats the one before it.
  static CornerWords of(const Bits& bits, const Domain& domain, Int3 first, Int3 last)
  {
    const std::int64_t index = domain.held.index(first);
    const std::int64_t row = first.y < last.y ? domain.held.box.index({0, 1, 0}) : 0;
    const std::int64_t layer = first.z < last.z ? domain.held.box.index({0, 0, 1}) : 0;
    return {{bits.window(index), bits.window(index + row), bits.window(index + layer),
             bits.window(index + row + layer)}};
  }

  /// Which samples of the run are not past `last`.
  static constexpr CornerWords inBox(Int3 first, Int3 last)
  {
    const std::uint64_t run = lowBits(std::min(length, last.x - first.x) + 1);
    const std::uint64_t nextRow = first.y < last.y ? run : 0;
    const std::uint64_t nextLayer = first.z < last.z ? run : 0;
    return {{run, nextRow, nextLayer, nextRow & nextLayer}};
  }

  /// Which samples of the run are valid and not past `last`.
  static CornerWords present(const Coverage& coverage, Int3 first, Int3 last)
  {
    CornerWords words = inBox(first, last);
    if (!coverage.validSamples().empty())
    {
      const CornerWords valid = of(coverage.validSamples(), coverage.domain(), first, last);
      for (int i = 0; i < 4; ++i)
        words.rows[i] &= valid.rows[i];
    }
    return words;
  }

  /// The cells whose corners are not all the same.
  [[nodiscard]] constexpr std::uint64_t mixed() const
  {
    const std::uint64_t any = rows[0] | rows[1] | rows[2] | rows[3];
    const std::uint64_t all = rows[0] & rows[1] & rows[2] & rows[3];
    return (any | any >> 1) & ~(all & all >> 1);
  }
};

/// A bit for each sample of a run that starts at an even x, about its edge along `axes`. `from(corner)` gives
/// the bits for edges that start at that corner. `rowParity` is the parity of the run's first sample.
template <class From>
constexpr std::uint64_t ownedEdges(int axes, int rowParity, From from)
{
  constexpr std::uint64_t evenX = 0x5555555555555555;
  return (from(evenEndOf(axes, rowParity)) & evenX) | (from(evenEndOf(axes, rowParity | 1)) & ~evenX);
}

constexpr std::uint64_t crossedEdges(const CornerWords& inside, const CornerWords& present, int axes,
                                     int rowParity)
{
  return ownedEdges(axes, rowParity,
                    [&](int end)
                    {
                      return (inside.corner(end) ^ inside.corner(end ^ axes)) & present.corner(end) &
                             present.corner(end ^ axes);
                    });
}

} // namespace isodiamond
