// Codes the side of a diamond's centre, its flags and its clamped halves, alike in every chunk.
#pragma once

#include "Core/Model/File/RangeCoder.h"
#include "Core/Model/ModelData.h"
#include "Core/Model/Signs.h"

namespace isodiamond
{

/// The file takes a diamond's children in lattice order, and its halves by their bits of vertices.
struct FileOrder
{
  std::vector<int> children;
  std::vector<int> halves;
};

inline const FileOrder& orderOf(const DiamondShape& shape)
{
  static const auto orders = []
  {
    std::array<FileOrder, diamondTypes> all;
    for (int type = 0; type < diamondTypes; ++type)
    {
      const DiamondShape& ofType = diamondShapes()[type];
      FileOrder& order = all[type];
      forEachChildOf(ofType.allHalves, [&](int child) { order.children.push_back(child); });
      forEachBit(ofType.allHalves, [&](int half) { order.halves.push_back(half); });
      std::ranges::sort(order.children, inLatticeOrder, [&](int child) { return ofType.children[child]; });
      std::ranges::sort(order.halves, {}, [&](int half) { return verticesOf(ofType.halves[half]); });
    }
    return all;
  }();
  return orders[&shape - diamondShapes().data()];
}

constexpr bool hasBit(unsigned bits, int bit)
{
  return ((bits >> bit) & 1) != 0;
}

constexpr unsigned spineOf(const DiamondShape& shape)
{
  return 1U << shape.spine[0] | 1U << shape.spine[1];
}

/// Diamonds that are this many bisections or more above the finest share their odds.
inline constexpr int codedHeights = 12;
template <class T>
using ByHeight = std::array<T, codedHeights>;

constexpr int codedHeightOf(const Diamond& diamond)
{
  return std::min(diamond.height(), codedHeights - 1);
}

/// The diamond that is being coded.
struct CodedDiamond
{
  const Diamond& diamond;
  const DiamondShape& shape;
  Leaves halves;
  Signs signs;
  /// The model that is written, and where the diamond is in it. Null for reading.
  const ModelData* model;
  DiamondIndex::Entry entry;

  /// Whether an edge from the centre to a vertex that is across a surface has a place.
  [[nodiscard]] bool hasPlace(int vertex, const Coverage& coverage) const
  {
    return halves.whole == shape.allHalves ||
           liesInWholeCube(edgeOf(diamond.centre(), shape.vertices[vertex], diamond.scale), coverage);
  }

  /// Whether surface passes through one of these halves that is broken.
  [[nodiscard]] bool breaksSurface(unsigned someHalves) const
  {
    bool breaks = false;
    forEachBit(someHalves & halves.broken,
               [&](int half) { breaks = breaks || signs.mixed(verticesOf(shape.halves[half])); });
    return breaks;
  }
};

class SignCoder
{
public:
  /// Adds the centre to the signs, and returns the surface's word. `implied` tells whether it is inside.
  template <class Coder>
  std::uint16_t codeSide(Coder& coder, CodedDiamond& current, int surface, std::optional<bool> implied)
  {
    const DiamondShape& shape = current.shape;
    unsigned& inside = current.signs.inside[surface];
    const bool allowed = surface == 0 || hasBit(current.signs.inside[0], shape.centreVertex);
    bool centreInside = implied.value_or(false);
    if (!implied && hasBit(current.signs.present, shape.centreVertex))
    {
      const int around = 3 * std::popcount(inside & ~spineOf(shape)) + std::popcount(inside & spineOf(shape));
      centreInside =
          coder.bit(sides_[surface][int{allowed}][codedHeightOf(current.diamond)][around],
                    Coder::writes && (current.model->surfaces[surface].words[current.entry.number] &
                                      marks::centreInside) != 0);
    }
    require(allowed || !centreInside, "a sample is on both sides of its interval");
    inside |= unsigned{centreInside} << shape.centreVertex;
    return static_cast<std::uint16_t>(current.signs.across(surface, shape) |
                                      (centreInside ? marks::centreInside : 0));
  }

  template <class Coder>
  unsigned codeFlags(Coder& coder, const CodedDiamond& current)
  {
    const unsigned truth = Coder::writes ? current.model->marksOf(current.entry.number) : 0;
    const unsigned spine = spineOf(current.shape);
    const bool bulges = (current.signs.across(0, current.shape) & spine) == spine ||
                        (current.signs.across(1, current.shape) & spine) == spine;
    auto& odds = flags_[2 * int{current.halves.whole != current.shape.allHalves} + int{bulges}];
    if (!coder.bit(odds[0], (truth & marks::flags) != 0))
      return 0;
    unsigned flags = 0;
    unsigned node = 1;
    forEachBit(marks::flags,
               [&](int flag)
               {
                 const bool set = coder.bit(odds[node], hasBit(truth, flag));
                 flags |= unsigned{set} << flag;
                 node = 2 * node + unsigned{set};
               });
    return flags;
  }

  /// For an interval.
  template <class Coder>
  std::uint16_t codeClamped(Coder& coder, const CodedDiamond& current)
  {
    if (current.halves.broken == 0)
      return 0;
    const unsigned truth = Coder::writes ? current.model->clamped[current.entry.number] : 0;
    const unsigned within = current.signs.inside[0] & ~current.signs.inside[1];
    unsigned clamped = 0;
    for (const int half : orderOf(current.shape).halves)
      if (hasBit(current.halves.broken, half))
      {
        const unsigned vertices = verticesOf(current.shape.halves[half]) & current.signs.present;
        Odds& odds = clamped_[2 * int{(vertices & within) != 0} + int{(vertices & ~within) != 0}];
        clamped |= unsigned{coder.bit(odds, hasBit(truth, half))} << half;
      }
    return static_cast<std::uint16_t>(clamped);
  }

private:
  std::array<std::array<ByHeight<std::array<Odds, 3 * (DiamondShape::maxRing + 1)>>, 2>, 2> sides_;
  std::array<std::array<Odds, 8>, 4> flags_;
  std::array<Odds, 4> clamped_;
};

} // namespace isodiamond
