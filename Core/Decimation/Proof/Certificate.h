// Proves that a triangle and its part of the reference are within a distance of each other.
//
// Each vertex is near its source, a point of the reference. Each edge has a *path* on the reference between
// the sources of its ends: their own edge, a piece of a rim or a border, or else the cut by a plane. A path
// depends on the edge alone, so the *cells* that the paths of the triangles enclose cover the reference.
//
// A triangle passes if each path is near its edge, and each of the reference's points in the cell is near the
// triangle. Distance to a triangle is convex, so the whole cell is then near it. Taking those points to their
// nearest ones maps the cell into the triangle, and its rim once around the triangle's. Such a map misses no
// point, so the whole triangle is near the cell too.
#pragma once

#include "Core/Decimation/Proof/Cuts.h"
#include "Core/Decimation/Proof/Facet.h"
#include "Core/Selection/Distance/ArrayTolerance.h"

namespace isodiamond::decimation
{

/// The reference's points that are furthest above and below a triangle, or -1.
using Witnesses = std::array<std::int32_t, 2>;

/// Each thread needs its own.
class Certificate
{
public:
  struct Triangle
  {
    std::array<const Vertex*, 3> corners;
    /// A bit for each edge, by its first corner, that has no triangle of the same group beyond it.
    unsigned borders;
    std::int32_t group;
    /// In units.
    float tolerance;
  };

  /// Why the last triangle failed.
  struct Miss
  {
    /// The furthest point that was seen, as a vector from its nearest point on the triangle, and the weights
    /// of the corners there. The vector is zero if the failure was not one of distance.
    Float3 vector;
    Float3 weights;
  };

  Certificate(const Reference& reference, const ArrayTolerance& arrays);

  /// Whether a triangle holds never depends on the triangles before it. Its miss does, on those since this
  /// call.
  void reset()
  {
    cuts_.clear();
    miss_ = {};
  }

  /// The quicker part of holds(), for one edge of each of some triangles. Returns one whose path goes astray,
  /// or else the one that fails by most, or -1.
  [[nodiscard]] int worstEdge(std::span<const Triangle> triangles, std::span<const int> edges);
  [[nodiscard]] bool holds(const Triangle& triangle, Witnesses& witnesses);

  [[nodiscard]] const Miss& miss() const { return miss_; }
  /// As in DecimatedMesh.
  [[nodiscard]] const std::vector<std::int64_t>& refusals() const { return refusals_; }

private:
  [[nodiscard]] std::optional<std::array<Gate, 2>> ownEdge(const Triangle& triangle, int edge) const;
  [[nodiscard]] bool isBorder(const Triangle& triangle, int edge) const;
  const Cut& request(const Triangle& triangle, int edge);
  void noteMiss(const Cut& cut, const Triangle& triangle, int edge);
  bool followBorder(const Triangle& triangle, int edge, std::array<Gate, 2>& gates);
  void addCut(const Cut& cut, bool forward, std::array<Gate, 2>& gates);
  bool addWedge(std::int32_t point, Gate out, Gate in);
  bool flood(const Triangle& triangle, const Facet& facet, Witnesses& witnesses);
  [[nodiscard]] bool keepsArrays(const Triangle& triangle, const Facet& facet);

  const Reference& reference_;
  const ArrayTolerance& arrays_;
  Cuts cuts_;
  std::vector<const Cut*> requested_;
  /// Of the cell at hand: its rim, the points of borders along that, and the points inside.
  std::vector<Crossed> rim_;
  std::vector<std::int32_t> posts_;
  std::vector<std::int32_t> inside_;
  std::size_t insideCount_ = 0;
  std::vector<std::uint8_t> marks_;
  Miss miss_{};
  std::vector<std::int64_t> refusals_;
};

} // namespace isodiamond::decimation
