// What a model stores. docs/architecture.md gives the reasons.
#pragma once

#include "Core/Model/DiamondIndex.h"
#include "Core/Model/Isovertex.h"
#include "Core/Model/Levels.h"
#include "Core/Model/Model.h"

#include <cstring>
#include <memory>

namespace isodiamond
{

/// The version of the file format that new models have.
inline constexpr std::uint32_t newestFormat = 2;

/// All of a model but its diamonds.
struct ModelBase
{
  ModelSubject subject;
  ModelCounts counts;
  Removals removals;
  /// How many of the surfaces the first sample is inside. It is the centre of no diamond.
  std::uint8_t originSide;
  Space space;
  Coverage coverage;
  /// In voxels, and in fractions of the field's range.
  Levels distances;
  Levels fieldErrors;
  /// A model from a file keeps that file's version.
  std::uint32_t format = newestFormat;

  /// Version 1 has linear crossings, and its distances were tested at some points only.
  [[nodiscard]] bool provesDistance() const { return format > 1; }
  [[nodiscard]] bool hasBulk() const { return format > 1; }
  [[nodiscard]] const Domain& domain() const { return coverage.domain(); }
  [[nodiscard]] bool interval() const { return subject.interval.has_value(); }
  [[nodiscard]] int surfaces() const { return interval() ? 2 : 1; }
  [[nodiscard]] std::size_t bytes() const;
};

/// A diamond's word for one surface has a bit for each vertex that is across it from the centre, and these.
/// All but the first are set only in the word of surface 0.
namespace marks
{
inline constexpr unsigned across = (1U << DiamondShape::maxVertices) - 1;
inline constexpr unsigned centreInside = 1U << 11;
/// Only RI stores it: it is an ancestor and no more.
inline constexpr unsigned vacant = 1U << 12;
/// One of its tetrahedra may be no leaf, whatever the tolerance.
inline constexpr unsigned forced = 1U << 13;
/// `topology` marks a seed of the topology; `rim`, a seed of the caps or of an interval's holes.
inline constexpr unsigned topology = 1U << 14;
inline constexpr unsigned rim = 1U << 15;
inline constexpr unsigned flags = forced | topology | rim;
} // namespace marks

/// When a diamond splits.
struct SplitLevels
{
  /// A query by distance alone splits it below this level's tolerance. No parent has a lower one.
  Level distance;
  /// A leaf in it is within that tolerance if its parent's level is higher, and else within this one's.
  Level tied;
  /// Its field error, if the surface or the interval may be in it.
  Level field;

  friend bool operator==(const SplitLevels&, const SplitLevels&) = default;
};

/// One diamond, on its way into a model.
struct Isodiamond
{
  Diamond diamond;
  std::array<std::uint16_t, 2> words;
  /// A bit for each broken half that, clamped to the box, is in the interval.
  std::uint16_t clamped;
  SplitLevels levels;
  /// Its isovertices follow each other in a list, by surface and vertex.
  std::uint32_t firstPlace;
};

/// Calls `function(surface, edge)` for each of a diamond's isovertices in turn. The edge starts inside.
template <class Function>
void forEachSpoke(const Isodiamond& stored, const DiamondShape& shape, const Function& function)
{
  const Diamond& diamond = stored.diamond;
  for (int surface = 0; surface < 2; ++surface)
  {
    const int outward = (stored.words[surface] & marks::centreInside) != 0 ? 1 : 0;
    forEachBit(stored.words[surface] & marks::across,
               [&](int vertex)
               {
                 const Int3 step = shape.vertices[vertex];
                 function(surface, edgeOf((diamond.position + step * (1 - outward)) << diamond.scale,
                                          step * (2 * outward - 1), diamond.scale));
               });
  }
}

/// Some of a model's diamonds, with the places that they refer to.
struct DiamondList
{
  std::span<const Isodiamond> diamonds;
  std::span<const Place> places;
};

/// The highest levels, and all the flags, of the diamonds that a file's decoded chunks lack.
struct Remainder
{
  bool any = false;
  Level distance = 0;
  Level field = 0;
  unsigned flags = 0;
};

/// The diamonds, in arrays by their numbers.
struct ModelData
{
  /// The isovertices of one surface. Each takes 8 + scale bits, and each cluster starts on a byte.
  struct Isovertices
  {
    Buffer<std::uint16_t> words;
    Buffer<std::uint32_t> firstBytes;
    Buffer<std::uint8_t> bytes;
  };

  ModelData(std::shared_ptr<const ModelBase> shared, ModelKind ofKind, std::span<const DiamondList> lists,
            Remainder lacking, Job& job);

  /// The place on the edge from the centre to a vertex that is across the surface.
  [[nodiscard]] Place placeOf(int surface, int scale, DiamondIndex::Entry entry, int vertex) const
  {
    const Isovertices& table = surfaces[surface];
    std::size_t before = std::popcount(table.words[entry.number] & lowBits(vertex));
    // Four words at a time.
    for (std::uint32_t number = entry.first; number < entry.number; number += 4)
    {
      std::uint64_t words = 0;
      std::memcpy(&words, &table.words[number], sizeof words);
      const std::uint32_t count = std::min(entry.number - number, 4U);
      before += std::popcount((words & marks::across * 0x0001000100010001) << (64 - 16 * count));
    }
    const std::size_t bit = before * (scale + weightBits);
    std::uint64_t window = 0;
    std::memcpy(&window, &table.bytes[table.firstBytes[entry.cluster] + bit / 8], sizeof window);
    return (window >> bit % 8) & lowBits(scale + weightBits);
  }

  /// False for a vacant diamond too.
  [[nodiscard]] DiamondIndex::Entry findStored(const Diamond& diamond) const
  {
    const DiamondIndex::Entry entry = index.find(diamond);
    return entry && (marksOf(entry.number) & marks::vacant) == 0 ? entry : DiamondIndex::Entry{};
  }

  [[nodiscard]] unsigned marksOf(std::uint32_t number) const { return surfaces[0].words[number]; }
  [[nodiscard]] std::size_t bytes() const;

  std::shared_ptr<const ModelBase> base;
  ModelKind kind;
  Remainder remainder;
  DiamondIndex index;
  std::array<Isovertices, 2> surfaces;
  Buffer<SplitLevels> levels;
  /// Isodiamond::clamped, for the model of an interval only.
  Buffer<std::uint16_t> clamped;
};

} // namespace isodiamond
