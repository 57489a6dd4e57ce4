#include "Core/Decimation/Guards/Obstacles.h"

#include "Core/Decimation/Guards/Contact.h"
#include "Core/Decimation/Guards/Fence.h"

namespace isodiamond::decimation
{
namespace
{

/// Neighbours may close to 10 degrees, and at a border, where the reference may be as sharp, to 0.5.
constexpr double foldCosine = 0.985;
constexpr double foldCosineAtBorder = 0.99996;

bool overlap(const ByteBox& a, const ByteBox& b)
{
  return std::max({a[0] - b[3], a[1] - b[4], a[2] - b[5], b[0] - a[3], b[1] - a[4], b[2] - a[5]}) <= 0;
}

/// A cap may overlap the other caps of its solid, and any triangle of another solid.
bool mayOverlap(const DecimationOptions& options, std::int32_t group, std::int32_t other)
{
  if (options.kinds.empty())
    return false;
  const DecimationOptions::Group& a = options.kinds[group];
  const DecimationOptions::Group& b = options.kinds[other];
  return a.solid == b.solid ? a.cap && b.cap : a.cap || b.cap;
}

} // namespace

Obstacles::Obstacles(const BlockMesh& mesh) : mesh_(mesh), bounds_(mesh.triangleCount())
{
  Int3 low = mesh.block().high;
  Int3 high = mesh.block().low;
  for (std::int32_t vertex = 0; vertex < mesh.vertexCount(); ++vertex)
    if (mesh.isEditable(vertex))
    {
      low = lowest(low, mesh.position(vertex));
      high = highest(high, mesh.position(vertex));
    }
  origin_ = lowest(low, high);
  for (int axis = 0; axis < 3; ++axis)
    scale_[axis] = 2 * ByteBoxes::widest / static_cast<float>(std::max(high[axis] - origin_[axis], 1));
  for (std::int32_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    if (mesh.hasTriangle(triangle))
      bounds_.set(triangle, boundsOf(triangle));
}

ByteBox Obstacles::boundsOf(std::int32_t triangle) const
{
  const auto [a, b, c] = mesh_.positions(triangle);
  const float margin = mesh_.setting().rounding / unitsOfStep;
  const Float3 low = (lowest(lowest(a, b), c) - origin_).as<float>() - Float3{margin, margin, margin};
  const Float3 high = (highest(highest(a, b), c) - origin_).as<float>() + Float3{margin, margin, margin};
  const auto step = [](float value)
  {
    return static_cast<std::int8_t>(
        static_cast<int>(std::min(std::max(value, 0.0F), 2.0F * ByteBoxes::widest)) - ByteBoxes::widest);
  };
  return {step(low.x * scale_.x),  step(low.y * scale_.y),  step(low.z * scale_.z),
          step(high.x * scale_.x), step(high.y * scale_.y), step(high.z * scale_.z)};
}

void Obstacles::update(std::int32_t triangle)
{
  if (mesh_.hasTriangle(triangle))
    bounds_.set(triangle, boundsOf(triangle));
  else
    bounds_.remove(triangle);
}

/// Whether two triangles have an edge between the same two junctions, which is neither their common edge in a
/// wall nor a piece of a junction. A solid would have four triangles there.
bool Obstacles::doubleAnEdge(std::int32_t own, std::int32_t other) const
{
  const auto endsOf = [&](std::int32_t corner)
  {
    return std::pair(mesh_.position(mesh_.vertexAt(corner)),
                     mesh_.position(mesh_.vertexAt(BlockMesh::next(corner))));
  };
  for (std::int32_t corner = 4 * own; corner < 4 * own + 3; ++corner)
    if (mesh_.isAtJunction(mesh_.vertexAt(corner)) &&
        mesh_.isAtJunction(mesh_.vertexAt(BlockMesh::next(corner))))
      for (std::int32_t theirs = 4 * other; theirs < 4 * other + 3; ++theirs)
        if (const auto [from, to] = endsOf(theirs);
            endsOf(corner) == std::pair(from, to) || endsOf(corner) == std::pair(to, from))
          return mesh_.twin(corner) != theirs && std::max(mesh_.twin(corner), mesh_.twin(theirs)) >= 0;
  return false;
}

/// The first of `close_` that a triangle touches, or -1.
inline std::int32_t Obstacles::firstTouchedBy(std::int32_t own, std::size_t count)
{
  const Setting& setting = mesh_.setting();
  const std::int32_t group = mesh_.groupOf(own);
  const auto touches = [&](std::int32_t other)
  {
    const std::int32_t theirs = mesh_.groupOf(other);
    const double scale = unitsOfStep / (2 * setting.rounding);
    return !mayOverlap(setting.options, group, theirs) &&
           touch({mesh_.positions(own), scale}, {mesh_.positions(other), scale},
                 group == theirs ? foldCosine : foldCosineAtBorder);
  };
  const Fence fence(mesh_.positions(own), 2 * setting.rounding);
  std::fill_n(&close_[count], 3, own);
  for (std::size_t first = 0; first < count; first += 4)
  {
    const auto cornersAt = [&](int corner)
    {
      const auto at = [&](std::size_t k)
      { return loadFour(&mesh_.vertex(mesh_.vertexAt(4 * close_[first + k] + corner))); };
      return transposed(at(0), at(1), at(2), at(3));
    };
    const FourInts doubtful = ~fence.excludes({cornersAt(0), cornersAt(1), cornersAt(2)}) &
                              (laneNumbers < static_cast<int>(count - first));
    for (unsigned lanes = bitsOf(doubtful); lanes != 0; lanes &= lanes - 1)
      if (const std::int32_t other = close_[first + std::countr_zero(lanes)]; touches(other))
        return other;
  }
  return -1;
}

std::int32_t Obstacles::contactOf(std::span<const std::int32_t> triangles,
                                  const std::function<bool(std::int32_t)>& exempt)
{
  ByteBox all = ByteBoxes::nowhere;
  for (const std::int32_t triangle : triangles)
    all = unite(all, bounds_.at(triangle));
  near_.clear();
  for (const std::int32_t other : bounds_.overlapping(all))
    if (!exempt || !exempt(other))
      near_.push_back(other);
  const auto isAtJunction = [&](std::int32_t vertex) { return mesh_.isAtJunction(vertex); };
  for (const std::int32_t own : triangles)
  {
    // A pair within the list is tested once.
    std::erase(near_, own);
    const ByteBox box = bounds_.at(own);
    close_.resize(near_.size() + 3);
    std::size_t count = 0;
    for (const std::int32_t other : near_)
    {
      close_[count] = other;
      count += std::size_t{triangles.size() == 1 || overlap(box, bounds_.at(other))};
    }
    if (std::ranges::count_if(mesh_.corners(own), isAtJunction) > 1)
      for (const std::int32_t other : std::span(close_).first(count))
        if (doubleAnEdge(own, other))
          return other;
    if (const std::int32_t other = firstTouchedBy(own, count); other >= 0)
      return other;
  }
  return -1;
}

} // namespace isodiamond::decimation
