#include "Core/Meshing/Decimation/Obstacles.h"

#include "Core/Meshing/Decimation/Contact.h"
#include "Core/Support/Bits.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Meshing/Decimation/Obstacles.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

void findOverlaps(const std::int8_t* bounds, std::size_t count, const std::int8_t* box,
                  std::vector<std::int32_t>& found)
{
  const hn::CappedTag<std::int8_t, 64> d;
  const auto lowX = hn::Set(d, box[0]);
  const auto lowY = hn::Set(d, box[1]);
  const auto lowZ = hn::Set(d, box[2]);
  const auto highX = hn::Set(d, box[3]);
  const auto highY = hn::Set(d, box[4]);
  const auto highZ = hn::Set(d, box[5]);
  for (std::size_t first = 0; first < count; first += 64)
  {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < 64; i += hn::Lanes(d))
    {
      const std::int8_t* at = bounds + first + i;
      const auto x = hn::Or(hn::Gt(hn::LoadU(d, at), highX), hn::Lt(hn::LoadU(d, at + 3 * count), lowX));
      const auto y =
          hn::Or(hn::Gt(hn::LoadU(d, at + count), highY), hn::Lt(hn::LoadU(d, at + 4 * count), lowY));
      const auto z =
          hn::Or(hn::Gt(hn::LoadU(d, at + 2 * count), highZ), hn::Lt(hn::LoadU(d, at + 5 * count), lowZ));
      std::uint64_t part = 0;
      hn::StoreMaskBits(d, hn::Not(hn::Or(hn::Or(x, y), z)), reinterpret_cast<std::uint8_t*>(&part));
      word |= part << i;
    }
    for (; word != 0; word &= word - 1)
      found.push_back(static_cast<std::int32_t>(first) + std::countr_zero(word));
  }
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(findOverlaps);

namespace
{
/// Bounds of triangles are within this of zero, so that these overlap nothing.
constexpr int widest = 126;
constexpr std::array<std::int8_t, 6> nowhere{127, 127, 127, -127, -127, -127};

std::array<std::int8_t, 6> unite(std::array<std::int8_t, 6> a, const std::array<std::int8_t, 6>& b)
{
  for (int i = 0; i < 3; ++i)
  {
    a[i] = std::min(a[i], b[i]);
    a[i + 3] = std::max(a[i + 3], b[i + 3]);
  }
  return a;
}
} // namespace

Obstacles::Obstacles(const CornerMesh& mesh, const Block& block, std::span<std::int32_t> places, bool closed)
    : mesh_(mesh), triangles_(block.triangles), places_(places), closed_(closed),
      padded_((triangles_.size() + 63) / 64 * 64), bounds_(6 * padded_), normals_(triangles_.size())
{
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Double3 low{infinity, infinity, infinity};
  Double3 high = -low;
  for (const std::int32_t triangle : triangles_)
  {
    low = lowest(low, mesh.place(mesh.pointAt(3 * triangle)));
    high = highest(high, mesh.place(mesh.pointAt(3 * triangle)));
  }
  origin_ = highest(low, block.low);
  for (int axis = 0; axis < 3; ++axis)
    scale_[axis] = 2 * widest / std::max(1.0, std::min(high[axis], block.high[axis]) - origin_[axis]);

  for (std::int32_t place = 0; place < static_cast<std::int32_t>(padded_); ++place)
  {
    if (place >= std::ssize(triangles_))
    {
      set(place, nowhere);
      continue;
    }
    const Corners corners = mesh.corners(triangles_[place]);
    set(place, boundsOf(corners));
    const Double3 normal = mesh.normal(corners);
    normals_[place] = (normal * (1 / length(normal))).as<float>();
    if (std::ranges::all_of(corners, [&](std::int32_t point) { return block.contains(mesh.place(point)); }))
      places_[triangles_[place]] = place;
  }
}

Obstacles::Bounds Obstacles::boundsOf(const Corners& corners) const
{
  const Double3 a = mesh_.place(corners[0]);
  const Double3 b = mesh_.place(corners[1]);
  const Double3 c = mesh_.place(corners[2]);
  const Double3 low = lowest(lowest(a, b), c) - origin_;
  const Double3 high = highest(highest(a, b), c) - origin_;
  const auto step = [](double value) {
    return static_cast<std::int8_t>(static_cast<int>(std::min(std::max(value, 0.0), 2.0 * widest)) - widest);
  };
  return {step(low.x * scale_.x),  step(low.y * scale_.y),  step(low.z * scale_.z),
          step(high.x * scale_.x), step(high.y * scale_.y), step(high.z * scale_.z)};
}

void Obstacles::set(std::int32_t place, const Bounds& bounds)
{
  std::int8_t* target = &bounds_[place];
  const std::size_t stride = padded_;
  for (std::size_t i = 0; i < 6; ++i)
    target[i * stride] = bounds[i];
}

/// A line passes through a surface that parts space alternately inward and outward. So where all of it in a
/// box faces one way, it is a single sheet over the plane across that way, before the edit and after.
bool Obstacles::facesOneWay(const Replacement& replacement) const
{
  Double3 sum{};
  for (const Replacement::NewTriangle& triangle : replacement.after)
    sum = sum + triangle.normal;
  const Float3 way = sum.as<float>();
  float least = std::numeric_limits<float>::max();
  for (const Replacement::NewTriangle& triangle : replacement.after)
    least = std::min(least, dot(triangle.normal.as<float>(), way));
  for (const std::int32_t place : near_)
    least = std::min(least, dot(normals_[place], way));
  return least > 1e-3F;
}

bool Obstacles::obstruct(const Replacement& replacement)
{
  Bounds swept = nowhere;
  for (const std::int32_t triangle : replacement.before)
  {
    const std::int8_t* at = &bounds_[places_[triangle]];
    swept = unite(swept,
                  {at[0], at[padded_], at[2 * padded_], at[3 * padded_], at[4 * padded_], at[5 * padded_]});
  }
  near_.clear();
  HWY_DYNAMIC_DISPATCH(findOverlaps)(bounds_.data(), padded_, swept.data(), near_);
  const bool movesRim = replacement.after.size() + 1 == replacement.before.size();
  if (closed_ && !movesRim && facesOneWay(replacement))
    return false;

  ShortList<PlacedTriangle, Star::largest> after;
  for (const Replacement::NewTriangle& triangle : replacement.after)
  {
    const PlacedTriangle placed(mesh_, triangle.corners, triangle.normal);
    if (std::ranges::any_of(after, [&](const PlacedTriangle& other) { return touch(placed, other); }))
      return true;
    after.add(placed);
  }
  Double3 low = mesh_.place(replacement.removed >= 0 ? replacement.removed : replacement.apex);
  Double3 high = low;
  for (const PlacedTriangle& triangle : after)
  {
    low = lowest(low, triangle.low);
    high = highest(high, triangle.high);
  }
  for (const std::int32_t place : near_)
  {
    if (std::ranges::find(replacement.before, triangles_[place]) != replacement.before.end())
      continue;
    const PlacedTriangle other(mesh_, mesh_.corners(triangles_[place]), normals_[place].as<double>());
    if (std::ranges::any_of(after, [&](const PlacedTriangle& placed) { return touch(placed, other); }))
      return true;
    if (lowest(low, other.low) == low && highest(high, other.high) == high &&
        sweepsOver(mesh_, replacement, other))
      return true;
  }
  return false;
}

void Obstacles::apply(const Replacement& replacement)
{
  for (const std::int32_t triangle : replacement.before)
    set(places_[triangle], nowhere);
  for (const Replacement::NewTriangle& triangle : replacement.after)
  {
    set(places_[triangle.number], boundsOf(triangle.corners));
    normals_[places_[triangle.number]] = triangle.normal.as<float>();
  }
}

} // namespace isodiamond
#endif
