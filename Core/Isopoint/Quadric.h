// Quadric error metrics (Garland and Heckbert, 1997), and the placement of a node where the error is least.
#pragma once

#include "Core/Isopoint/Brick.h"

namespace isodiamond::isopoint
{

/// The sum of the squared distances from some planes, each through a point.
struct Quadric
{
  /// The matrix: xx, yy, zz; and yz, zx, xy.
  Float3 diagonal{};
  Float3 mixed{};
  Float3 pull{};
  /// The sums of the planes' points and normals.
  Float3 points{};
  Float3 normals{};
  float count = 0;

  static Quadric of(Float3 point, Float3 n)
  {
    return {
        {n.x * n.x, n.y * n.y, n.z * n.z}, {n.y * n.z, n.z * n.x, n.x * n.y}, n * dot(n, point), point, n, 1};
  }

  Quadric& operator+=(const Quadric& other)
  {
    return *this = {diagonal + other.diagonal, mixed + other.mixed,     pull + other.pull,
                    points + other.points,     normals + other.normals, count + other.count};
  }

  [[nodiscard]] Float3 times(Float3 v) const
  {
    return {diagonal.x * v.x + mixed.z * v.y + mixed.y * v.z,
            mixed.z * v.x + diagonal.y * v.y + mixed.x * v.z,
            mixed.y * v.x + mixed.x * v.y + diagonal.z * v.z};
  }
};

/// Places the nodes of one brick.
class Placer
{
public:
  Placer(const Tree& tree, const Domain& domain, const Space& space);

  /// In voxel space from the brick's origin, given indices in the brick that may be fractions.
  [[nodiscard]] Float3 positionOf(Float3 indices) const;
  [[nodiscard]] Float3 indicesOf(Float3 position) const;

  /// The point of least error that is nearest to the planes' points, strictly within a box of the brick's
  /// cells. It has no parent. `name` tells it from the others in that box, by its lowest two bits above all.
  [[nodiscard]] Node nodeFor(const Quadric& quadric, Int3 low, Int3 high, std::uint32_t name) const;

private:
  const Tree& tree_;
  const Space& space_;
  /// The volume's last sample, counted from the brick's first.
  Int3 last_;
  /// Where the space is even: the columns of the two maps.
  std::array<Float3, 3> axes_{};
  std::array<Float3, 3> inverse_{};
};

} // namespace isodiamond::isopoint
