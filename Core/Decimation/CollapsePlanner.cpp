#include "Core/Decimation/CollapsePlanner.h"

#include "Core/Decimation/Contact.h"
#include "Core/Support/Bits.h"

#include <cmath>
#include <numbers>

namespace isodiamond
{
namespace
{

/// Neighbours whose normals are further apart than 160 degrees are folded.
constexpr double foldCosine = -0.94;

/// The squared sine of the smallest angle.
double shapeFrom(Double3 ab, Double3 ac, Double3 normal)
{
  const double a = dot(ab, ab);
  const double b = dot(ac, ac);
  const double c = dot(ac - ab, ac - ab);
  return dot(normal, normal) / std::max(std::max(a * b, b * c), c * a);
}

double shapeOfAngle(double degrees)
{
  return std::pow(std::sin(degrees * std::numbers::pi / 180), 2);
}

} // namespace

CollapsePlanner::CollapsePlanner(const CornerMesh& mesh, const VertexConstraints& constraints,
                                 double leastAngle)
    : mesh_(mesh), constraints_(constraints), walls_(constraints.walls.data()),
      goodShape_(shapeOfAngle(goodAngle)), leastShape_(shapeOfAngle(leastAngle))
{
}

double CollapsePlanner::shapeOf(const Corners& corners) const
{
  const Double3 ab = mesh_.place(corners[1]) - mesh_.place(corners[0]);
  const Double3 ac = mesh_.place(corners[2]) - mesh_.place(corners[0]);
  return shapeFrom(ab, ac, cross(ab, ac));
}

CollapsePlanner::Shapes CollapsePlanner::shapesBefore(const Replacement& plan) const
{
  Shapes shapes;
  for (const std::int32_t triangle : plan.before)
    shapes.add(shapeOf(mesh_.corners(triangle)), leastShape_);
  return shapes;
}

std::uint64_t CollapsePlanner::openSpokes(const Star& star) const
{
  std::uint64_t creases = star.closed ? 0 : 1 | std::uint64_t{1} << star.triangles;
  for (int i = star.closed ? 0 : 1, before = star.closed ? star.triangles - 1 : 0; i < star.triangles;
       before = i++)
    creases |= std::uint64_t{mesh_.capOf(star.corners[i] / 3) != mesh_.capOf(star.corners[before] / 3)} << i;
  if (creases == 0)
    return lowBits(star.triangles);
  if (std::popcount(creases) != 2)
    return 0;
  const int first = std::countr_zero(creases);
  const int second = 63 - std::countl_zero(creases);
  const bool amongCaps =
      star.closed && mesh_.capOf(star.corners[first] / 3) != 0 && mesh_.capOf(star.corners[second] / 3) != 0;
  return amongCaps || rimMayMove(star.centre, star.ring[first], star.ring[second]) ? creases : 0;
}

/// Only within one wall of the box, and not over the face of a dropped cell.
bool CollapsePlanner::rimMayMove(std::int32_t point, std::int32_t before, std::int32_t after) const
{
  if (!std::has_single_bit(walls_[point]) || (walls_[point] & constraints_.seams) != 0 ||
      (walls_[point] & walls_[before] & walls_[after]) == 0 || constraints_.rimsStay)
    return false;
  const Double3 last = constraints_.coverage.domain().last().as<double>();
  const auto indices = [&](std::int32_t of)
  { return lowest(highest(constraints_.space.indices(mesh_.place(of)), Double3{}), last); };
  return constraints_.coverage.complete() ||
         constraints_.coverage.isWholeBetween(
             lowest(indices(point), lowest(indices(before), indices(after))),
             highest(indices(point), highest(indices(before), indices(after))));
}

bool CollapsePlanner::addTriangle(std::int32_t number, const Corners& corners, unsigned newEdges,
                                  Replacement& plan, Shapes& shapes) const
{
  if (const auto& parts = constraints_.parts;
      !constraints_.owners.empty() &&
      (parts[corners[0]] & parts[corners[1]] & parts[corners[2]] & constraints_.owners[number]) == 0)
    return false;
  const Double3 ab = mesh_.place(corners[1]) - mesh_.place(corners[0]);
  const Double3 ac = mesh_.place(corners[2]) - mesh_.place(corners[0]);
  const Double3 normal = cross(ab, ac);
  if (!(dot(normal, mesh_.normal(mesh_.corners(number))) > 0))
    return false;
  // A cap's thin triangles may be so small that three points in a line pass for one, once they are rounded.
  if (mesh_.capOf(number) != 0 &&
      dot(normal, normal) < clearance * clearance * std::max(dot(ab, ab), dot(ac, ac)))
    return false;
  shapes.add(shapeFrom(ab, ac, normal), leastShape_);
  plan.after.add({number, corners, normal * (1 / length(normal)), newEdges});
  // The surface may meet a wall only in its rim.
  return mesh_.capOf(number) != 0 || (walls_[corners[0]] & walls_[corners[1]] & walls_[corners[2]]) == 0;
}

bool CollapsePlanner::foldsOnto(Double3 normal, std::int32_t cornerBeyond) const
{
  if (cornerBeyond < 0)
    return false;
  const Double3 other = mesh_.normal(mesh_.corners(cornerBeyond / 3));
  const double along = dot(normal, other);
  return along < 0 && along * along > foldCosine * foldCosine * dot(other, other);
}

/// The link condition of Dey and others (1999): the ends may share no neighbour but the tips of the edge's
/// triangles.
bool CollapsePlanner::keepsTopology(const Star& star, int spoke) const
{
  Star other; // NOLINT(*-member-init): gather() fills it
  if (!mesh_.gather(star.ring[spoke], other) || star.triangles + other.triangles > Star::largest)
    return false;
  int shared = 0;
  for (int i = 0; i < star.spokes(); ++i)
    for (int j = 0; j < other.spokes(); ++j)
      shared += int{star.ring[i] == other.ring[j]};
  const bool tetrahedron = star.closed && other.closed && star.triangles == 3 && other.triangles == 3;
  return shared == (star.closed ? 2 : 1) && !tetrahedron;
}

bool CollapsePlanner::planCollapse(const Star& star, int spoke, Replacement& plan) const
{
  const int count = star.triangles;
  const int first = star.closed || spoke == 0 ? spoke + 1 : 0;
  const int kept = star.closed ? count - 2 : count - 1;
  const auto wrapped = [&](int i) { return i >= count ? i - count : i; };
  const auto capAt = [&](int i) { return mesh_.capOf(star.corners[wrapped(i)] / 3); };
  plan.removed = star.centre;
  plan.apex = star.ring[spoke];
  plan.before.clear();
  plan.after.clear();
  // A cap, or the surface beside one, may not vanish from between its creases.
  if (kept == 0 ||
      (star.closed && (capAt(spoke) != capAt(first) || capAt(spoke + count - 1) != capAt(first + kept - 1))))
    return false;

  if (const unsigned seams = walls_[plan.apex] & constraints_.seams; seams != 0)
    for (int i = 0; i < star.spokes(); ++i)
      if (const int apart = std::abs(i - spoke);
          (walls_[star.ring[i]] & seams) != 0 && apart > 1 && !(star.closed && apart == count - 1))
        return false;

  Shapes shapes;
  for (int k = 0; k < kept; ++k)
  {
    const int i = wrapped(first + k);
    const bool startsNew = k > 0 || (!star.closed && spoke != 0);
    const bool endsNew = k + 1 < kept ? capAt(i + 1) != 0 : !star.closed && spoke == 0;
    const bool onRim = k == 0 || capAt(i) != 0 || capAt(first + k - 1) != 0;
    if ((!onRim && (walls_[plan.apex] & walls_[star.ring[i]]) != 0) ||
        !addTriangle(star.corners[i] / 3, {plan.apex, star.ring[i], star.ring[i + 1]},
                     unsigned{startsNew} | unsigned{endsNew} << 2, plan, shapes))
      return false;
  }
  for (int i = 0; i < count; ++i)
    plan.before.add(star.corners[i] / 3);
  if (shapes.poor != 0)
    if (const Shapes before = shapesBefore(plan);
        shapes.poor > before.poor || shapes.worst < before.worst * (shapes.poor < before.poor ? 0.25 : 1))
      return false;

  const auto beyond = [&](int i) { return mesh_.twin(nextCorner(star.corners[wrapped(i)])); };
  for (int k = 0; k < kept; ++k)
    if (foldsOnto(plan.after[k].normal, beyond(first + k)) ||
        (k > 0 && dot(plan.after[k].normal, plan.after[k - 1].normal) < foldCosine))
      return false;
  if ((star.closed || spoke == 0) && foldsOnto(plan.after[0].normal, beyond(spoke)))
    return false;
  if ((star.closed || spoke != 0) && foldsOnto(plan.after[kept - 1].normal, beyond(spoke + count - 1)))
    return false;
  return keepsTopology(star, spoke);
}

bool CollapsePlanner::planFlip(std::int32_t corner, Replacement& plan) const
{
  const std::int32_t other = mesh_.twin(corner);
  const int cap = mesh_.capOf(corner / 3);
  if (cap != mesh_.capOf(other / 3))
    return false;
  const std::int32_t a = mesh_.pointAt(corner);
  const std::int32_t b = mesh_.pointAt(other);
  const std::int32_t c = mesh_.pointAt(previousCorner(corner));
  const std::int32_t d = mesh_.pointAt(previousCorner(other));
  plan.removed = -1;
  plan.apex = c;
  plan.before.clear();
  plan.after.clear();
  plan.before.add(corner / 3);
  plan.before.add(other / 3);
  Shapes shapes;
  if ((walls_[c] & walls_[d] & (cap == 0 ? ~0U : constraints_.seams)) != 0 ||
      !addTriangle(corner / 3, {c, d, b}, 1, plan, shapes) ||
      !addTriangle(other / 3, {d, c, a}, 0, plan, shapes))
    return false;
  if (const Shapes before = shapesBefore(plan);
      !(shapes.worst > 1.01 * before.worst) || shapes.poor > before.poor)
    return false;
  const Double3 first = plan.after[0].normal;
  const Double3 second = plan.after[1].normal;
  if (dot(first, second) < foldCosine || foldsOnto(first, mesh_.twin(nextCorner(corner))) ||
      foldsOnto(first, mesh_.twin(previousCorner(other))) ||
      foldsOnto(second, mesh_.twin(nextCorner(other))) ||
      foldsOnto(second, mesh_.twin(previousCorner(corner))))
    return false;
  Star star; // NOLINT(*-member-init): gather() fills it
  return mesh_.gather(c, star) && std::find(star.ring.begin(), star.ring.begin() + star.spokes(), d) ==
                                      star.ring.begin() + star.spokes();
}

} // namespace isodiamond
