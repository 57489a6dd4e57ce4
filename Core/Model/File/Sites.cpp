#include "Core/Model/File/Sites.h"

#include "Core/Model/File/Chunks.h"
#include "Core/Support/Flatten.h"

namespace isodiamond
{
namespace
{

/// By a diamond's type and a parent of its own scale: its vertices among four of the parent's at a time.
using SharedVertices = std::array<std::array<std::uint16_t, 16>, 3>;

const std::array<SharedVertices, 4>& sharedVerticesOf(int type)
{
  static const auto all = []
  {
    std::array<std::array<SharedVertices, 4>, diamondTypes> tables{};
    for (int own = 0; own < diamondTypes; ++own)
    {
      const DiamondShape& shape = diamondShapes()[own];
      const Domain domain{{{2, 2, own < first2DType ? 2 : 1}}};
      const Diamond diamond{0, {own & 3, (own >> 2) & 3, (own >> 4) & 3}};
      for (int i = 0; i < shape.parentCount && shape.parentsCoarser == 0; ++i)
      {
        const DiamondShape& parent = domain.shapeOf(shape.parent(diamond, i));
        for (int theirs = 0; theirs < parent.vertexCount; ++theirs)
          for (int ours = 0; ours < shape.vertexCount; ++ours)
            for (unsigned four = 0; four < 16; ++four)
              if (shape.parents[i] + parent.vertices[theirs] == shape.vertices[ours])
                tables[own][i][theirs / 4][four] |= ((four >> theirs % 4) & 1) << ours;
      }
    }
    return tables;
  }();
  return all[type];
}

} // namespace

ISODIAMOND_FLATTEN Ancestry Sites::ancestryOf(const Diamond& diamond, const DiamondShape& shape,
                                              Leaves halves)
{
  Ancestry ancestry{base_.distances.top(), base_.fieldErrors.top(), {}};
  const auto visit = [&](const Diamond& parent)
  {
    Site site = (*this)[parent];
    if (site.state == Site::Unknown)
      site = addVacant(parent);
    require(site.state != Site::Announced, "a diamond comes before its parent");
    ancestry.distance = std::min(ancestry.distance, site.distance);
    ancestry.field = std::min(ancestry.field, site.field);
    return site;
  };
  if (halves.whole != shape.allHalves || shape.parentsCoarser != 0 || base_.interval())
  {
    base_.domain().forEachParent(diamond, shape, visit);
    ancestry.signs = signsAround(diamond, shape, halves);
    return ancestry;
  }
  // The parents have all the vertices, which saves looking each one up.
  const auto& shared = sharedVerticesOf(base_.domain().typeOf(diamond));
  unsigned inside = 0;
  for (int i = 0; i < shape.parentCount; ++i)
  {
    const unsigned theirs = visit({diamond.scale, diamond.position + shape.parents[i]}).inside;
    inside |= shared[i][0][theirs & 15] | shared[i][1][(theirs >> 4) & 15] | shared[i][2][theirs >> 8];
  }
  ancestry.signs = {static_cast<unsigned>(lowBits(shape.vertexCount)), {inside, 0}};
  return ancestry;
}

/// Two threads that meet here write the same site.
[[gnu::noinline]] Site Sites::addVacant(const Diamond& diamond)
{
  const DiamondShape& shape = base_.domain().shapeOf(diamond);
  auto [distance, field, signs] = ancestryOf(diamond, shape, halvesOf(diamond, shape, base_.coverage));
  Site site{.state = Site::Vacant, .distance = distance, .field = base_.fieldErrors.top()};
  for (unsigned& inside : signs.inside)
    if (inside != 0)
    {
      inside |= signs.present & 1U << shape.centreVertex;
      ++site.side;
    }
  require(isVacant(diamond, shape, signs, base_.interval(), base_.coverage), "a diamond's parent is missing");
  site.inside = signs.inside[0];
  set(diamond, site);
  return site;
}

Signs Sites::signsAround(const Diamond& diamond, const DiamondShape& shape, Leaves halves) const
{
  Signs signs{presentVertices(diamond, shape, halves, base_.coverage)};
  forEachBit(signs.present & ~(1U << shape.centreVertex),
             [&](int vertex)
             {
               const Int3 sample = shape.vertex(diamond, vertex);
               const unsigned side = sample == Int3{} ? base_.originSide : (*this)[Diamond::at(sample)].side;
               signs.inside[0] |= unsigned{side >= 1} << vertex;
               signs.inside[1] |= unsigned{side >= 2} << vertex;
             });
  return signs;
}

} // namespace isodiamond
