#include "Core/Pieces/Seams/Zone.h"

#include "Core/Patch/VolumeSource.h"

namespace isodiamond
{
namespace
{

Bounds boundsOf(const Subdomain& subdomain)
{
  return {subdomain.own.first.as<double>(), subdomain.own.last().as<double>()};
}

double largestOf(Double3 v)
{
  return std::max({v.x, v.y, v.z});
}

/// The widest gap along an axis. It is negative for boxes that overlap.
double gapBetween(const Bounds& a, const Bounds& b)
{
  return largestOf(highest(a[0] - b[1], b[0] - a[1]));
}

} // namespace

Zone::Zone(const Subdomains& subdomains, std::span<const std::size_t> first,
           std::span<const std::size_t> second)
    : subdomains_(subdomains), members_(first.begin(), first.end()), joins_(!second.empty())
{
  members_.insert(members_.end(), second.begin(), second.end());
  const std::vector<Subdomain>& all = subdomains.all();
  const auto isNear = [&](std::size_t number, std::span<const std::size_t> set)
  {
    return std::ranges::any_of(set,
                               [&](std::size_t other) {
                                 return gapBetween(boundsOf(all[number]), boundsOf(all[other])) <= 2 * depth;
                               });
  };
  const std::array sets{first, second};
  for (std::size_t side = 0; side < 2; ++side)
    for (const std::size_t number : sets[side])
      if (isNear(number, sets[1 - side]))
        facing_[side].push_back(boundsOf(all[number]));
  for (std::size_t number = 0; number < all.size(); ++number)
    if (!all[number].empty() && std::ranges::count(members_, number) == 0 && isNear(number, members_))
      others_.push_back(boundsOf(all[number]));
}

Bounds Zone::boxOf(std::span<const Double3> points) const
{
  const Space& space = subdomains_.space();
  const auto indicesOf = [&](Double3 point) { return space.indices(space.voxelsOfWorld(point)); };
  Bounds box{indicesOf(points[0]), indicesOf(points[0])};
  for (const Double3 point : points.subspan(1))
    box = {lowest(box[0], indicesOf(point)), highest(box[1], indicesOf(point))};
  return box;
}

bool Zone::admits(const Bounds& box) const
{
  // A set's finished triangles are all further than `depth` from the other set.
  const auto isAround = [&](const Bounds& subdomain)
  { return largestOf(highest(subdomain[0] - box[0], box[1] - subdomain[1])) < depth; };
  return !isNearOthers(box, -crossingMargin / 2) && (!joins_ || (std::ranges::any_of(facing_[0], isAround) &&
                                                                 std::ranges::any_of(facing_[1], isAround)));
}

bool Zone::isNearOthers(const Bounds& box, double reach) const
{
  return std::ranges::any_of(others_, [&](const Bounds& other) { return gapBetween(box, other) <= reach; });
}

bool Zone::isShared(Int3 from, Int3 to) const
{
  const auto holds = [](const Bounds& box, Int3 sample) {
    return gapBetween(box, {sample.as<double>(), sample.as<double>()}) <= 0;
  };
  return std::ranges::any_of(others_,
                             [&](const Bounds& other) { return holds(other, from) && holds(other, to); });
}

std::size_t Zone::ownerOf(const Bounds& box) const
{
  const Double3 middle = (box[0] + box[1]) / 2.0;
  return std::ranges::min(members_, {},
                          [&](std::size_t number) {
                            return gapBetween(boundsOf(subdomains_.all()[number]), {middle, middle});
                          });
}

} // namespace isodiamond
