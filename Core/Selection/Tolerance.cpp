#include "Core/Selection/Tolerance.h"

#include "Core/Support/Status.h"

namespace isodiamond
{
namespace
{

/// In voxels. It keeps rounding from deciding whether a region that ends on a sample has that sample.
constexpr double regionSlack = 1e-6;

constexpr bool ordered(Double3 low, Double3 high)
{
  return low.x <= high.x && low.y <= high.y && low.z <= high.z;
}

} // namespace

void checkRegion(const Region& region)
{
  if (!ordered(region.low, region.high))
    throw Failure(Status::InvalidOption,
                  "The region's bounds must be numbers, with the lower one first on each axis.");
  if (!(region.factor >= 0 && std::isfinite(region.factor)))
    throw Failure(Status::InvalidOption, "The region's factor must be finite, and zero or more.");
}

Tolerance::Tolerance(double base, double most, const std::optional<Region>& region, const Camera* camera,
                     const Domain& domain, const Space& space)
    : base_(camera != nullptr ? base : std::min(base, most)), most_(most), space_(&space),
      last_(domain.last())
{
  if (region)
    checkRegion(*region);
  if (region && region->factor != 1)
  {
    const Double3 slack{regionSlack, regionSlack, regionSlack};
    region_ = Region{space.voxelsOfWorld(region->low) - slack, space.voxelsOfWorld(region->high) + slack,
                     region->factor};
  }
  if (camera != nullptr)
    frustum_.emplace(*camera, space);
  for (int axis = 0; axis < 3; ++axis)
  {
    const Double3 step = space.voxels(cornerOf(1 << axis).as<double>());
    spans_[axis] = highest(step, -step);
  }
  volume_ = extentOf({}, last_);
}

Tolerance Tolerance::withBase(double base) const
{
  Tolerance other = *this;
  other.base_ = frustum_ ? base : std::min(base, most_);
  return other;
}

bool Tolerance::isConstantIn(const Diamond& diamond) const
{
  return uniform() || (!frustum_ && regionMeets(extentOf(diamond)) == regionHolds(extentOf(diamond)));
}

double Tolerance::near(Double3 low, Double3 high) const
{
  if (uniform())
    return base_;
  Extent box{(low + high) / 2, (high - low) / 2};
  const double weight = frustum_ ? frustum_->voxelsPerPixel(box, 0).second : 1;
  // Twice, since a point beyond the box may be deeper in the view.
  const double margin = std::min((frustum_ ? 2 : 1) * std::max(base_, 0.0) * weight *
                                     (region_ ? std::max(region_->factor, 1.0) : 1),
                                 most_);
  box.radius = box.radius + Double3{margin, margin, margin};
  return std::min(scaled(weightIn(box)), most_);
}

double Tolerance::largestWeight() const
{
  const double factor = !region_ || !regionMeets(volume_) ? 1
                        : regionHolds(volume_)            ? region_->factor
                                                          : std::max(region_->factor, 1.0);
  if (!frustum_ || factor == 0)
    return factor;
  return frustum_->showsAllOf(volume_) ? factor * frustum_->voxelsPerPixel(volume_, 0).second : unlimited;
}

Extent Tolerance::extentOf(const Diamond& diamond) const
{
  Int3 reach = Int3{1, 1, 1} << diamond.scale;
  // A patch on a sheet answers for the full surface in the leaves above and below it too.
  if (const std::optional<int> thin = space_->thinAxis())
    reach[*thin] = std::min(reach[*thin], last_[*thin]) * 4;
  return extentOf(lowest(highest(diamond.centre() - reach, Int3{}), last_),
                  lowest(diamond.centre() + reach, last_));
}

Extent Tolerance::extentOf(Int3 low, Int3 high) const
{
  const Double3 from = space_->coordinates(low);
  const Double3 to = space_->coordinates(high);
  return {space_->voxels((from + to) / 2), combine(spans_, highest(to - from, from - to) / 2)};
}

bool Tolerance::regionMeets(const Extent& box) const
{
  return region_ && ordered(region_->low, box.centre + box.radius) &&
         ordered(box.centre - box.radius, region_->high);
}

bool Tolerance::regionHolds(const Extent& box) const
{
  return region_ && ordered(region_->low, box.centre - box.radius) &&
         ordered(box.centre + box.radius, region_->high);
}

double Tolerance::weightIn(const Extent& box) const
{
  const double factor =
      region_ && (region_->factor < 1 ? regionMeets(box) : regionHolds(box)) ? region_->factor : 1;
  if (!frustum_ || factor == 0)
    return factor;
  return frustum_->mayShow(box) ? factor * frustum_->voxelsPerPixel(box, factor * std::max(base_, 0.0)).first
                                : unlimited;
}

double Tolerance::scaled(double weight) const
{
  return weight == unlimited        ? unlimited
         : weight == 0 || base_ < 0 ? finest
                                    : std::min(base_ * weight, most_);
}

} // namespace isodiamond
