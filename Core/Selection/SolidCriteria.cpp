#include "Core/Selection/SolidCriteria.h"

#include "Core/Patch/BandPiece.h"
#include "Core/Patch/Patch.h"

namespace isodiamond
{
namespace
{

/// A bit for the child of each of the `halves` that `fails(half)`.
template <class Fails>
unsigned failingChildren(unsigned halves, Fails fails)
{
  unsigned failing = 0;
  forEachBit(halves, [&](int half)
             { failing |= unsigned{((failing >> half / 2) & 1) == 0 && fails(half)} << half / 2; });
  return failing;
}

bool hasInvertedPiece(const Diamond& diamond, const DiamondShape& shape, const DiamondShape::Half& half,
                      const BandSource& band, unsigned fromLower, unsigned beyondUpper)
{
  const Space& space = band.space;
  const auto coordinatesOf = [&](int corner)
  {
    if (corner < BandPiece::lowerCrossing)
      return space.coordinates(shape.vertex(diamond, half.vertices[corner]));
    const bool upper = corner >= BandPiece::upperCrossing;
    const int number = half.edges[corner - (upper ? BandPiece::upperCrossing : BandPiece::lowerCrossing)];
    const Edge edge = crossedEdge(diamond, shape, shape.edges[number], upper ? beyondUpper : fromLower);
    Crossing crossing{};
    (upper ? band.upper : band.lower)->cross({&edge, 1}, &crossing);
    return space.coordinates(crossing.edge, crossing.weight);
  };
  const BandPiece& piece = bandPieceOf(bitsOf(half, fromLower), bitsOf(half, beyondUpper),
                                       half.positive != space.mirrored(), half.is2D);
  return std::any_of(
      piece.tetrahedra.begin(), piece.tetrahedra.begin() + piece.count,
      [&](const auto& corners)
      {
        const Double3 origin = coordinatesOf(corners[0]);
        const Double3 a = space.voxels(coordinatesOf(corners[1]) - origin);
        const Double3 b = space.voxels(coordinatesOf(corners[2]) - origin);
        const Double3 c = space.voxels(half.is2D ? Double3{0, 0, 1} : coordinatesOf(corners[3]) - origin);
        // Well clear of what rounding could turn over.
        return !(dot(cross(a, b), c) > 1e-9 * length(a) * length(b) * length(c));
      });
}

} // namespace

Criterion clampedLeafCriterion(const Coverage& coverage, Band band, std::optional<FieldDemand> demand)
{
  return [&coverage, band, demand = std::move(demand)](const Diamond& diamond, const DiamondShape& shape,
                                                       Leaves leaves)
  {
    const auto fails = [&](int half)
    {
      const Tetrahedron leaf = shape.half(diamond, half);
      const auto vertices = clampedLeaf(leaf, coverage);
      if (!vertices)
        return false;
      const int side = band.sideOf((*vertices)[0]);
      return std::ranges::any_of(*vertices, [&](Int3 vertex) { return band.sideOf(vertex) != side; }) ||
             (side == 0 && demand &&
              demand->errors->exceedsIn(*vertices, demand->tolerance.at(diamond), demand->levels));
    };
    return failingChildren(leaves.broken, fails);
  };
}

Rule clampedLeafRule(const Coverage& coverage, Band band, const std::optional<FieldDemand>& demand)
{
  Rule rule = requirement(clampedLeafCriterion(coverage, band, std::nullopt));
  if (!demand)
    return rule;
  rule.wanted = clampedLeafCriterion(coverage, band, demand);
  const auto fieldErrors = [&coverage, band, &errors = *demand->errors](
                               const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    // Reading all of a larger leaf would take longer than the splits that this saves.
    constexpr int largestMeasured = 3;
    ChildErrors found{};
    forEachBit(leaves.broken,
               [&](int half)
               {
                 const Tetrahedron leaf = shape.half(diamond, half);
                 if (const auto vertices = clampedLeaf(leaf, coverage);
                     vertices && band.sideOf((*vertices)[0]) == 0)
                   found[half / 2] = std::max(found[half / 2], leaf.cube.level > largestMeasured
                                                                   ? errors.toleranceWithin(leaf.cube)
                                                                   : errors.toleranceFor(*vertices));
               });
    return found;
  };
  rule.measure = largestOf({rule.measure, fieldErrors});
  return rule;
}

Criterion positivePieceCriterion(BandSource band)
{
  return [band = std::move(band)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    const auto inside = band.insidesOf(diamond, shape);
    return failingChildren(
        leaves.whole, [&](int half)
        { return hasInvertedPiece(diamond, shape, shape.halves[half], band, inside[0], inside[1]); });
  };
}

Criterion finestCriterion(const FieldErrors& errors, const Domain& domain, LevelRange band)
{
  return [&errors, top = domain.topLevel(), band](const Diamond& diamond, const DiamondShape& shape,
                                                  Leaves leaves)
  {
    if (diamond.scale - shape.childrenFiner >= top)
      return 0U;
    return failingChildren(leaves.all(),
                           [&](int half) {
                             return errors.of(shape.child(diamond, half / 2)).meetsAny({&band, 1});
                           });
  };
}

Rule fillingRule(BandSource band, const Tolerance& tolerance)
{
  const auto filled =
      [band = std::move(band)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    const auto inside = band.insidesOf(diamond, shape);
    ChildErrors found{};
    forEachBit(leaves.all(),
               [&](int half)
               {
                 const auto clamped = ((leaves.broken >> half) & 1) != 0
                                          ? clampedLeaf(shape.half(diamond, half), band.coverage)
                                          : std::nullopt;
                 if (clamped ? band.holdsClamped(diamond, half, (*clamped)[0])
                             : (verticesOf(shape.halves[half]) & inside[0] & ~inside[1]) != 0)
                   found[half / 2] = leastError;
               });
    return found;
  };
  Rule rule = ruleOf(filled, tolerance);
  rule.required = anyOf({});
  return rule;
}

} // namespace isodiamond
