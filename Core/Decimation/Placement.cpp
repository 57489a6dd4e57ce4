#include "Core/Decimation/Placement.h"

namespace isodiamond::decimation
{
namespace
{

/// The pull to the middle of the fan, over the trace of the quadric.
constexpr float pullToMiddle = 0.03F;
/// Other points are about as far as the witnesses. So a witness must be within the first share of the
/// tolerance, and a fit aims at the second.
constexpr float allowedShare = 0.95F;
constexpr float aimedShare = 0.9F;
/// The longest move of one step of a fit, over the tolerance, and the most steps.
constexpr float longestStep = 1.0F;
constexpr int fitSteps = 2;
/// Over the tolerance: how far the fan goes past a point that it passes, and the longest move for that.
constexpr float passingShare = 0.04F;
constexpr float longestPass = 0.7F;

/// Four triangles with one corner at the origin, as Facet has one.
struct Facets
{
  Four3 first;
  Four3 second;
  Four3 normal;
  std::array<Four3, 2> duals;
  Four perSquare;
  FourInts used;

  Facets() = default;
  Facets(const Fan::Blades& blades, Float3 apex)
      : first(blades.from - spread(apex)), second(blades.to - spread(apex)), normal(cross(first, second)),
        perSquare(1 / dot(normal, normal)), used(blades.kept & ~blades.cap)
  {
    duals = {cross(second, normal) * perSquare, cross(normal, first) * perSquare};
  }

  /// Infinite where the point is not over the triangle.
  [[nodiscard]] Four squaredHeights(const Four3& point) const
  {
    const Four a = dot(point, duals[0]);
    const Four b = dot(point, duals[1]);
    const Four height = dot(point, normal);
    return (used & (a >= 0) & (b >= 0) & (a + b <= 1)) != 0 ? height * height * perSquare : far();
  }

  /// To the spoke that each triangle starts with, and to its outer edge.
  [[nodiscard]] Four squaredDistancesToEdges(const Four3& point) const
  {
    return used != 0 ? lesser(squaredDistances(point, first), squaredDistances(point - first, second - first))
                     : far();
  }

  static Four far() { return spread(std::numeric_limits<float>::infinity()); }
};

} // namespace

Placement::Placement(BlockMesh& mesh, const Fan& fan, float debt, float tolerance) // NOLINT(*-member-init)
    : mesh_(mesh), fan_(fan), tolerance_(tolerance), debt_(debt)
{
  // The volume of the cone from the origin over a triangle is linear in its apex.
  Four3 normals{};
  Four volumes{};
  for (const Fan::Blades& blades : fan.blades())
  {
    const Four3 gradient = where(blades.present & ~blades.cap, cross(blades.from, blades.to));
    volumes += dot(gradient, spread(blades.oldApex));
    normals = normals + where(blades.kept, gradient);
  }
  normal_ = sumOf(normals);
  debt_ += sumOf(volumes);
}

Float3 Placement::paying(Float3 point) const
{
  return point + normal_ * (debtAt(point) * perSquareOf(normal_));
}

Float3 Placement::ideal() const
{
  std::array<Four3, 4> sums{};
  for (const Fan::Blades& blades : fan_.blades())
  {
    const Four3 normal = where(blades.present, blades.oldNormal());
    sums = {sums[0] + normal * normal.x, sums[1] + normal * normal.y, sums[2] + normal * normal.z,
            sums[3] + normal * dot(normal, spread(blades.oldApex))};
  }
  std::array rows{sumOf(sums[0]), sumOf(sums[1]), sumOf(sums[2])};
  const float perTrace = 1 / std::max(rows[0].x + rows[1].y + rows[2].z, 1e-36F);
  for (int i = 0; i < 3; ++i)
  {
    rows[i] = rows[i] * perTrace;
    rows[i][i] += pullToMiddle;
  }
  // Halfway from the middle of the edge to that of the fan's rim, but at the edge's height.
  Four3 rim{};
  Four count{};
  for (const Fan::Blades& blades : fan_.blades())
  {
    rim = rim + where(blades.kept, blades.from);
    count += where(blades.kept, spread(1));
  }
  const Float3 ofEdge = fan_.blades().back().oldApex / 2.0F;
  const Float3 toRim = (sumOf(rim) / sumOf(count) - ofEdge) / 2.0F;
  const Float3 middle = ofEdge + toRim - normal_ * (dot(toRim, normal_) * perSquareOf(normal_));
  const std::array cofactors{cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1])};
  const float perDeterminant = 1 / dot(rows[0], cofactors[0]);
  const auto solve = [&](Float3 v) {
    return Float3{dot(cofactors[0], v), dot(cofactors[1], v), dot(cofactors[2], v)} * perDeterminant;
  };
  const Float3 free = solve(sumOf(sums[3]) * perTrace + middle * pullToMiddle);
  const Float3 way = solve(normal_);
  return free + way * (debtAt(free) / std::max(dot(way, normal_), 1e-36F));
}

void Placement::addWitness(Float3 point)
{
  witnesses_[witnessCount_++] = point;
}

bool Placement::approach(Float3& apex, Float3 off, float weight) const
{
  const float distance = length(off);
  const float excess = distance - aimedShare * tolerance_;
  if (!(excess > 0 && excess < longestStep * tolerance_ * weight))
    return false;
  apex = apex + off * (excess / (weight * distance));
  return true;
}

bool Placement::pass(Float3& apex, Float3 point) const
{
  const Float3 up = unitOrZero(normal_);
  const Four3 offset = spread(point - apex);
  for (const Fan::Blades& blades : fan_.blades())
  {
    // The point's weights in each triangle, seen along the normal.
    const Four3 first = blades.from - spread(apex);
    const Four3 second = blades.to - spread(apex);
    const Four3 normals = cross(first, second);
    const Four areas = dot(normals, spread(up));
    const Four a = dot(cross(offset, second), spread(up));
    const Four b = dot(cross(first, offset), spread(up));
    const FourInts over = blades.kept & (a >= 0) & (b >= 0) & (a + b < areas);
    for (int lane = 0; lane < 4 && any(over); ++lane)
      if (over[lane] != 0)
      {
        const float height = dot(laneOf(normals, lane), point - apex) / areas[lane];
        const float move = (height + std::copysign(passingShare * tolerance_, height)) * areas[lane] /
                           (areas[lane] - a[lane] - b[lane]);
        apex = apex + up * move;
        return std::abs(move) < longestPass * tolerance_;
      }
  }
  return false;
}

Placement::Furthest Placement::furthestFrom(Float3 apex) const
{
  std::array<Facets, Star::largest / 2> storage; // NOLINT(*-member-init): written before read
  const std::span all = std::span(storage).first(fan_.blades().size());
  for (std::size_t i = 0; i < all.size(); ++i)
    all[i] = {fan_.blades()[i], apex};
  Furthest furthest{allowedShare * allowedShare * tolerance_ * tolerance_, {}, all.size(), 0};
  for (const Float3 witness : std::span(witnesses_).first(witnessCount_))
  {
    const Four3 point = spread(witness - apex);
    Four least = Facets::far();
    for (const Facets& facets : all)
      least = lesser(least, facets.squaredHeights(point));
    if (any(least <= furthest.square))
      continue;
    for (const Facets& facets : all)
      least = lesser(least, facets.squaredDistancesToEdges(point));
    if (!any(least <= furthest.square))
      furthest = {leastOf(least), witness - apex, 0, 0};
  }
  for (; furthest.blades < all.size(); ++furthest.blades)
  {
    const Facets& facets = all[furthest.blades];
    const Four3 point = spread(furthest.point);
    const Four squares = lesser(facets.squaredHeights(point), facets.squaredDistancesToEdges(point));
    for (furthest.lane = 0; furthest.lane < 4; ++furthest.lane)
      if (squares[furthest.lane] == furthest.square)
        return furthest;
  }
  return {};
}

float Placement::fit(Float3& apex, bool stay)
{
  for (const Star* star : fan_.stars())
    for (int i = 0; !collected_ && star != nullptr && i < star->triangles; ++i)
      for (const std::int32_t point : mesh_.witnesses(BlockMesh::triangleOf(star->corners[i])))
        if (point >= 0)
          addWitness(between(fan_.origin(), mesh_.setting().reference.position(point)));
  for (const Star* star : fan_.stars())
    if (!collected_ && star != nullptr && !any(fan_.blades()[0].cap))
      addWitness(
          between(fan_.origin(), mesh_.setting().reference.position(mesh_.vertex(star->centre).source)));
  collected_ = true;
  for (int step = 0;; ++step)
  {
    const Furthest furthest = furthestFrom(apex);
    if (furthest.square == 0)
      return 0;
    const Fan::Blades& blades = fan_.blades()[furthest.blades];
    const Facet facet(laneOf(blades.from, furthest.lane) - apex, laneOf(blades.to, furthest.lane) - apex);
    const Float3 weights = facet.nearest(furthest.point);
    if (stay || step == fitSteps || !approach(apex, furthest.point - facet.at(weights), weights.x))
      return std::sqrt(furthest.square);
  }
}

} // namespace isodiamond::decimation
