#include "Core/Decimation/Placement.h"

namespace isodiamond::decimation
{
namespace
{

/// The pull to the middle of the fan, over the trace of the quadric.
constexpr float pullToMiddle = 0.01F;
/// Other points are about as far as the witnesses. So a witness must be within the first share of the
/// tolerance, and a fit aims at the second.
constexpr float allowedShare = 0.97F;
constexpr float aimedShare = 0.93F;
/// The longest move of one step of a fit, over the tolerance, and the most steps.
constexpr float longestStep = 1.0F;
constexpr int fitSteps = 1;
/// Over the tolerance: how far the fan goes past a point that it passes, and the longest move for that.
constexpr float passingShare = 0.04F;
constexpr float longestPass = 0.7F;

/// Four triangles with one corner at the origin, as Facet has one.
struct Facets
{
  Four3 first;
  Four3 second;
  FourInts used;
  Segments spokes;
  Segments outer;

  Facets() = default;
  Facets(const Fan::Blades& blades, Float3 apex)
      : first(blades.from - spread(apex)), second(blades.to - spread(apex)), used(blades.kept & ~blades.cap),
        spokes(first), outer(second - first)
  {
  }

  /// No point is over a triangle that is not used, or has no area.
  [[nodiscard]] std::array<Four3, 3> frames() const
  {
    const Four3 normal = cross(first, second);
    const Four perSquare =
        either(used, 1 / dot(normal, normal), spread(std::numeric_limits<float>::quiet_NaN()));
    return {cross(second, normal) * perSquare, cross(normal, first) * perSquare, normal * rootsOf(perSquare)};
  }

  /// To the spoke that each triangle starts with, and to its outer edge.
  [[nodiscard]] Four squaredDistancesToEdges(const Four3& point) const
  {
    return either(used, lesser(spokes.squaredDistancesOf(point), outer.squaredDistancesOf(point - first)),
                  far());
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
  for (int axis = 0; axis < 3; ++axis)
    witnesses_.coordinates[axis][witnesses_.count] = point[axis];
  ++witnesses_.count;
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
  const std::size_t count = fan_.blades().size();
  std::array<Facets, Star::largest / 2> all;        // NOLINT(*-member-init): written before read
  std::array<FourFrames, Star::largest / 2> frames; // NOLINT(*-member-init): likewise
  for (std::size_t i = 0; i < count; ++i)
  {
    all[i] = {fan_.blades()[i], apex};
    frames[i] = std::bit_cast<FourFrames>(all[i].frames());
  }
  PointColumns::Column heights; // NOLINT(*-member-init): likewise
  findSquaredHeights(witnesses_, apex, std::span(frames).first(count), heights);

  float furthest = allowedShare * allowedShare * tolerance_ * tolerance_;
  std::array<std::uint8_t, PointColumns::capacity> suspects; // NOLINT(*-member-init): likewise
  std::size_t suspectCount = 0;
  for (std::size_t i = 0; i < witnesses_.count; ++i)
  {
    suspects[suspectCount] = static_cast<std::uint8_t>(i);
    suspectCount += std::size_t{heights[i] > furthest};
  }
  const auto witnessAt = [&](std::size_t i)
  {
    const auto& [x, y, z] = witnesses_.coordinates;
    return Float3{x[i], y[i], z[i]} - apex;
  };
  int worst = -1;
  for (const int i : std::span(suspects).first(suspectCount))
  {
    const Four3 point = spread(witnessAt(i));
    Four least = spread(heights[i]);
    for (const Facets& facets : std::span(all).first(count))
      least = lesser(least, facets.squaredDistancesToEdges(point));
    const float square = leastOf(least);
    worst = square > furthest ? i : worst;
    furthest = std::max(furthest, square);
  }
  const Four3 point = spread(witnessAt(std::max(worst, 0)));
  for (std::size_t i = 0; worst >= 0 && i < count; ++i)
  {
    const auto [first, second, normal] = std::bit_cast<std::array<Four3, 3>>(frames[i]);
    const Four height = dot(point, normal);
    if (const unsigned lanes = bitsOf(all[i].used & ((height * height == furthest) |
                                                     (all[i].squaredDistancesToEdges(point) == furthest)));
        lanes != 0)
      return {furthest, laneOf(point, 0), i, std::countr_zero(lanes)};
  }
  return {};
}

void Placement::collectWitnesses()
{
  static_assert(PointColumns::capacity >= 4 * Star::largest + 2 + 32);
  std::array<std::int32_t, PointColumns::capacity> points; // NOLINT(*-member-init): written before read
  std::size_t count = 0;
  const auto add = [&](std::int32_t point)
  {
    points[count] = point;
    count += std::size_t{point >= 0};
  };
  // The second star's triangles follow the first's, but for those that they share.
  const Fan::Blades* blades = fan_.blades().data();
  for (const Star* star : fan_.stars())
  {
    if (star == nullptr)
      break;
    for (int i = 0; i < star->triangles; ++i)
      if (blades[i / 4].present[i % 4] != 0)
        for (const std::int32_t point : mesh_.witnesses(BlockMesh::triangleOf(star->corners[i])))
          add(point);
    blades += (star->triangles + 3) / 4;
    if (!any(fan_.blades()[0].cap))
      add(mesh_.vertex(star->centre).source);
  }
  std::fill_n(&points[count], 3, 0);
  for (std::size_t first = 0; first < count; first += 4)
  {
    const Four3 places = mesh_.setting().reference.positions(
        fan_.origin(), {points[first], points[first + 1], points[first + 2], points[first + 3]});
    for (int axis = 0; axis < 3; ++axis)
      std::memcpy(&witnesses_.coordinates[axis][first], &places[axis], sizeof(Four));
  }
  // Wider vectors read on, also once a few more witnesses have been added.
  for (PointColumns::Column& column : witnesses_.coordinates)
    std::fill_n(&column[count], 32, 0);
  witnesses_.count = count;
}

float Placement::fit(Float3& apex, bool stay)
{
  if (!std::exchange(collected_, true))
    collectWitnesses();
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
