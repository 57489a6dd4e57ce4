// The triangles that an edit gives a new apex, four at a time, and the rule for their shapes.
#pragma once

#include "Core/Decimation/BlockMesh.h"
#include "Core/Decimation/Four.h"

namespace isodiamond::decimation
{

/// A triangle's *shape* is the squared sine of its smallest angle. These are of 10.1, 1 and 0.1 degrees. A
/// cap may have thin triangles, since only those can reach a fine rim without inner points.
inline constexpr float goodShape = 0.0308F;
inline constexpr float thinShape = 3.05e-4F;
inline constexpr float leastShapeInCaps = 3.05e-6F;

/// The product of the squares of a triangle's two longest sides. Its squared normal over that is its shape.
inline Four sidesOf(const Four3& first, const Four3& second)
{
  const Four a = dot(first, first);
  const Four b = dot(second, second);
  const Four c = dot(second - first, second - first);
  return greater(greater(a * b, b * c), greater(c * a, spread(1e-36F)));
}

/// Positions are measured from an origin.
class Fan
{
public:
  struct Blades
  {
    Four3 from;
    Four3 to;
    /// With the apex of the last call of isSound(): twice as long as the area, and zero unless it is kept.
    Four3 normal;
    /// The lanes that have a triangle before the edit, one after it, and a cap.
    FourInts present;
    FourInts kept;
    FourInts cap;
    Float3 oldApex;

    [[nodiscard]] Four3 oldNormal() const { return cross(from - spread(oldApex), to - spread(oldApex)); }
  };

  explicit Fan(const BlockMesh& mesh) : mesh_(mesh) {} // NOLINT(*-member-init): written before read

  /// Takes a star's triangles, from its centre.
  void start(const Star& star)
  {
    origin_ = mesh_.position(star.centre);
    count_ = 0;
    stars_ = {&star, nullptr};
    before_.reset();
    add(star, {});
  }

  /// Keeps the first star's triangles, but for those on a spoke.
  void dropAlong(int spoke)
  {
    const int before = spoke == 0 && stars_[0]->closed ? stars_[0]->triangles - 1 : spoke - 1;
    FourInts lanes = laneNumbers;
    for (Blades& blades : all())
    {
      blades.kept = blades.present & (lanes != spoke) & (lanes != before);
      lanes += 4;
    }
  }

  /// After dropAlong(): adds the other triangles of the star at the spoke's end. `back` leads back from
  /// there.
  void join(const Star& other, int back);

  [[nodiscard]] Int3 origin() const { return origin_; }
  [[nodiscard]] std::span<const Blades> blades() const { return std::span(blades_).first(count_); }
  /// The second may be null.
  [[nodiscard]] const std::array<const Star*, 2>& stars() const { return stars_; }

  /// Whether no triangle turns over or goes flat, and the edit adds none of less than the shape. It may make
  /// the worst thinner only to be rid of another.
  [[nodiscard]] bool isSound(Float3 apex, float leastShape);
  /// Whether one of the old triangles has less than a good shape.
  [[nodiscard]] bool hasSliver() const;
  /// After isSound(): the sum of the normals that are not of caps.
  [[nodiscard]] Float3 normal() const { return normal_; }

private:
  struct Shapes
  {
    float worst;
    float poor;
  };

  [[nodiscard]] std::span<Blades> all() { return std::span(blades_).first(count_); }
  void add(const Star& star, Float3 apex);
  [[nodiscard]] bool isNoWorse(Float3 apex, float leastShape);

  const BlockMesh& mesh_;
  Int3 origin_{};
  std::array<const Star*, 2> stars_{};
  std::array<Blades, Star::largest / 2> blades_;
  std::size_t count_ = 0;
  Float3 normal_{};
  std::optional<Shapes> before_;
};

inline void Fan::add(const Star& star, Float3 apex)
{
  const bool mayHaveCaps = mesh_.freedom(star.centre) != BlockMesh::Movable;
  for (int first = 0; first < star.triangles; first += 4)
  {
    const auto at = [&](int i) { return loadFour(&mesh_.vertex(star.ring[first + i])); };
    Blades& blades = blades_[count_++];
    blades.from = between(origin_, transposed(at(0), at(1), at(2), at(3)));
    blades.to = between(origin_, transposed(at(1), at(2), at(3), at(4)));
    blades.present = blades.kept = laneNumbers < star.triangles - first;
    blades.cap = FourInts{};
    blades.oldApex = apex;
    for (int i = first; mayHaveCaps && i < std::min(first + 4, star.triangles); ++i)
      blades.cap[i - first] = mesh_.isCap(BlockMesh::triangleOf(star.corners[i])) ? -1 : 0;
  }
}

inline bool Fan::isSound(Float3 apex, float leastShape)
{
  // Three points in a line could pass for a lower triangle, once they are rounded.
  const float lowest = 4 * mesh_.setting().rounding;
  const Four3 apexes = spread(apex);
  Four3 sum{};
  FourInts flat{};
  FourInts poor{};
  for (Blades& blades : all())
  {
    const Four3 first = blades.from - apexes;
    const Four3 second = blades.to - apexes;
    blades.normal = where(blades.kept, cross(first, second));
    const Four area = dot(blades.normal, blades.normal);
    flat |= blades.kept & ~(area > lowest * lowest * greater(dot(first, first), dot(second, second)));
    poor |= blades.kept & (area < leastShape * sidesOf(first, second));
    sum = sum + where(~blades.cap, blades.normal);
  }
  normal_ = sumOf(sum);
  FourInts turned = flat;
  for (const Blades& blades : all())
    if (const FourInts suspect = blades.kept & (blades.cap | (dot(blades.normal, spread(normal_)) <= 0));
        any(suspect))
      turned |= suspect & (dot(blades.normal, blades.oldNormal()) <= 0);
  return !any(turned) && (!any(poor) || isNoWorse(apex, leastShape));
}

} // namespace isodiamond::decimation
