#include "Core/Isopoint/EditedField.h"

namespace isodiamond::isopoint
{
namespace
{

/// How often a brick is halved to show that a shape's surface misses it. Failing only costs time.
constexpr int brickHalvings = 3;

/// The samples that a brick reads, both ends included.
std::array<Int3, 2> reachOf(Int3 first, const Domain& domain)
{
  return {highest(first - Int3{1, 1, 1}, Int3{}),
          lowest(first + Int3{1, 1, 1} * (brickSide + 1), domain.last())};
}

Double3 positionOf(Int3 sample, const Space& space)
{
  return space.voxels(space.coordinates(sample));
}

/// Whether a box's samples are all in a shape or all outside, if `halvings` bisections can prove either.
std::optional<bool> sideOf(Int3 low, Int3 high, int halvings, const Shape& shape, const Space& space)
{
  const Double3 centre = (positionOf(low, space) + positionOf(high, space)) / 2;
  double radius = 0;
  for (const Int3 corner :
       {low, Int3{high.x, low.y, low.z}, Int3{low.x, high.y, low.z}, Int3{low.x, low.y, high.z}})
    radius = std::max(radius, length(positionOf(corner, space) - centre));
  const double value = shape.at(centre);
  if (std::abs(value) > 1.001 * radius)
    return value < 0;
  const Int3 middle = (low + high) >> 1;
  for (int octant = 0; octant < 8; ++octant)
  {
    Int3 from = low;
    Int3 to = high;
    for (int axis = 0; axis < 3; ++axis)
      (cornerOf(octant)[axis] == 0 ? to : from)[axis] = middle[axis];
    if (halvings == 0 || sideOf(from, to, halvings - 1, shape, space) != (value < 0))
      return std::nullopt;
  }
  return value < 0;
}

/// The same for the samples that a brick reads.
std::optional<bool> sideOf(Int3 first, const Shape& shape, const Field& field)
{
  const auto [low, high] = reachOf(first, field.domain());
  return shape.isDistance() ? sideOf(low, high, brickHalvings, shape, field.space()) : std::nullopt;
}

} // namespace

bool mayChange(const Shape& shape, Int3 first, const Field& field)
{
  return sideOf(first, shape, field) != !shape.unites();
}

BrickField::BrickField(const EditedField& whole, Int3 first) : whole_(whole), first_(first)
{
  if (whole.source == nullptr)
    uniform_ = false;
  for (const Shape& shape : whole.shapes)
  {
    const std::optional<bool> side = sideOf(first, shape, whole.field);
    if (!side)
      shapes_.push_back(&shape);
    else if (*side == shape.unites())
    {
      uniform_ = side;
      shapes_.clear();
    }
  }
  if (!uniform_)
    readVolume();
  else if (*uniform_)
    for (auto& layer : rows_)
      layer.fill(~std::uint64_t{0});
  for (const Shape* shape : shapes_)
    apply(*shape);
}

void BrickField::readVolume()
{
  const Domain& domain = whole_.field.domain();
  const auto [low, high] = reachOf(first_, domain);
  for (int z = low.z; z <= high.z; ++z)
    for (int y = low.y; y <= high.y; ++y)
      rows_[z - first_.z + 1][y - first_.y + 1] = whole_.inside->window(domain.index({low.x, y, z}))
                                                  << (low.x - first_.x + 1);
}

void BrickField::apply(const Shape& shape)
{
  const Space& space = whole_.field.space();
  const auto [low, high] = reachOf(first_, whole_.field.domain());
  const double samplesPerVoxel = shape.isDistance() ? 0.999 / space.longestEdge() : 0;
  for (int z = low.z; z <= high.z; ++z)
    for (int y = low.y; y <= high.y; ++y)
    {
      std::uint64_t inside = 0;
      for (int x = low.x; x <= high.x;)
      {
        // The side holds as far as the surface is away.
        const double value = shape.at(positionOf({x, y, z}, space));
        const int run = 1 + static_cast<int>(std::min<double>(std::abs(value) * samplesPerVoxel, high.x - x));
        inside |= (value <= 0 ? lowBits(run) : 0) << (x - first_.x + 1);
        x += run;
      }
      std::uint64_t& bits = rows_[z - first_.z + 1][y - first_.y + 1];
      bits = shape.unites() ? bits | inside : bits & inside;
    }
}

Hermite BrickField::cross(Int3 start, int axis) const
{
  const Domain& domain = whole_.field.domain();
  const Space& space = whole_.field.space();
  const Int3 step = cornerOf(1 << axis);
  const bool rising = ((row(start.y, start.z) >> (start.x + 1)) & 1) != 0;
  // From here on the edge runs outward.
  const Edge edge = edgeOf(first_ + start + (rising ? Int3{} : step), rising ? step : -step, 0);
  const auto isInside = [&](Int3 sample)
  { return uniform_ ? *uniform_ : (*whole_.inside)[domain.index(sample)]; };
  std::array sides{true, false};
  if (!shapes_.empty())
    sides = {isInside(edge.from), isInside(edge.to())};
  Crossing crossing{edge, 0};
  if (sides[0] && !sides[1])
    whole_.source->cross({&edge, 1}, &crossing);

  const Shape* owner = nullptr;
  const Double3 from = shapes_.empty() ? Double3{} : positionOf(edge.from, space);
  const Double3 to = shapes_.empty() ? Double3{} : positionOf(edge.to(), space);
  for (const Shape* shape : shapes_)
  {
    const std::array own{shape->at(from) <= 0, shape->at(to) <= 0};
    const bool crossed = sides[0] && !sides[1];
    for (int end = 0; end < 2; ++end)
      sides[end] = shape->unites() ? sides[end] || own[end] : sides[end] && own[end];
    if (!(sides[0] && !sides[1] && own[0] && !own[1]))
      continue;
    // Of two crossings, a union keeps the outer one and an intersection the inner.
    if (const double weight = shape->crossing(from, to);
        !crossed || (weight > crossing.weight) == shape->unites())
    {
      crossing.weight = weight;
      owner = shape;
    }
  }

  Float3 normal{};
  if (owner != nullptr)
    normal =
        owner
            ->normalAt(from + (to - from) * std::clamp(crossing.weight, crossingMargin, 1 - crossingMargin),
                       to - from)
            .as<float>();
  else if (!uniform_)
    whole_.source->normals({&crossing, 1}, &normal);
  else
    throw Failure(Status::InvalidOption, "The function of an edit gave two values for one point.");
  return {rising ? crossing.weight : 1 - crossing.weight, normal};
}

} // namespace isodiamond::isopoint
