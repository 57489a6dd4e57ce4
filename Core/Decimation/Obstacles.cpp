#include "Core/Decimation/Obstacles.h"

#include "Core/Decimation/Contact.h"

#include <bit>
#include <limits>

namespace isodiamond
{

Obstacles::Obstacles(const CornerMesh& mesh, const Block& block, std::span<std::int32_t> places, bool closed)
    : mesh_(mesh), triangles_(block.triangles), places_(places), closed_(closed), bounds_(triangles_.size()),
      normals_(triangles_.size()), batch_(mesh)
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
    scale_[axis] =
        2 * ByteBoxes::widest / std::max(1.0, std::min(high[axis], block.high[axis]) - origin_[axis]);

  for (std::int32_t place = 0; place < std::ssize(triangles_); ++place)
  {
    const Corners corners = mesh.corners(triangles_[place]);
    bounds_.set(place, boundsOf(corners));
    const Double3 normal = mesh.normal(corners);
    normals_[place] = (normal * (1 / length(normal))).as<float>();
    if (std::ranges::all_of(corners, [&](std::int32_t point) { return block.contains(mesh.place(point)); }))
      places_[triangles_[place]] = place;
  }
}

ByteBox Obstacles::boundsOf(const Corners& corners) const
{
  const Double3 a = mesh_.place(corners[0]);
  const Double3 b = mesh_.place(corners[1]);
  const Double3 c = mesh_.place(corners[2]);
  const Double3 low = lowest(lowest(a, b), c) - origin_;
  const Double3 high = highest(highest(a, b), c) - origin_;
  const auto step = [](double value)
  {
    return static_cast<std::int8_t>(
        static_cast<int>(std::min(std::max(value, 0.0), 2.0 * ByteBoxes::widest)) - ByteBoxes::widest);
  };
  return {step(low.x * scale_.x),  step(low.y * scale_.y),  step(low.z * scale_.z),
          step(high.x * scale_.x), step(high.y * scale_.y), step(high.z * scale_.z)};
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
  ByteBox swept = ByteBoxes::nowhere;
  for (const std::int32_t triangle : replacement.before)
    swept = unite(swept, bounds_.at(places_[triangle]));
  near_ = bounds_.overlapping(swept);
  const bool movesRim = replacement.after.size() + 1 == replacement.before.size();
  if (closed_ && !movesRim && facesOneWay(replacement))
    return false;

  // The old triangles leave, and the new ones must not touch each other.
  batch_.clear(replacement);
  for (const Replacement::NewTriangle& triangle : replacement.after)
    batch_.add(triangle.corners, triangle.normal.as<float>());
  for (const std::int32_t place : near_)
  {
    if (batch_.size() == TriangleBatch::capacity)
    {
      if (crowdObstructs(replacement))
        return true;
      batch_.clear(replacement);
    }
    int old = 0;
    for (const std::int32_t triangle : replacement.before)
      old |= int{triangle == triangles_[place]};
    if (old == 0)
      batch_.add(mesh_.corners(triangles_[place]), normals_[place]);
  }
  return crowdObstructs(replacement);
}

bool Obstacles::crowdObstructs(const Replacement& replacement) const
{
  const TriangleBatch::Suspects suspects = batch_.suspects(replacement);
  const auto member = [&](std::uint32_t bits)
  {
    const int i = std::countr_zero(bits);
    return PlacedTriangle(mesh_, batch_.corners(i), batch_.normal(i).as<double>());
  };
  for (int k = 0; k < replacement.after.size(); ++k)
    for (std::uint32_t bits = suspects.touching[k]; bits != 0; bits &= bits - 1)
      if (touch({mesh_, replacement.after[k].corners, replacement.after[k].normal}, member(bits)))
        return true;
  for (std::uint32_t bits = suspects.enclosed; bits != 0; bits &= bits - 1)
    if (sweepsOver(mesh_, replacement, member(bits)))
      return true;
  return false;
}

void Obstacles::apply(const Replacement& replacement)
{
  for (const std::int32_t triangle : replacement.before)
    bounds_.remove(places_[triangle]);
  for (const Replacement::NewTriangle& triangle : replacement.after)
  {
    bounds_.set(places_[triangle.number], boundsOf(triangle.corners));
    normals_[places_[triangle.number]] = triangle.normal.as<float>();
  }
}

} // namespace isodiamond
