// Vectorised distances from the full surface's vertices in a leaf to their anchors on the leaf's patch.
//
// A vertex's *anchor* is its nearest point on its Target. Anchors map the full surface's triangles into the
// patch, linearly, and no point of a triangle moves further than its corners do. Unless a vertex is a stray,
// the rim of the full surface in the leaf goes once around the rim of the patch, so the map covers the whole
// patch. The largest move then bounds the Hausdorff distance, in both directions.
//
// A quad is folded, so a triangle with anchors on both its halves may pass beside it. That adds at most the
// vector between the quad's diagonals, times the weights of corners 1 and 3. A vertex's distance counts this.
#pragma once

#include "Core/Selection/Distance/LeafFaces.h"

namespace isodiamond
{

/// A run of vertices, and a patch in voxel space, measured from the origin of the run's brick.
struct RunAndPatch
{
  VertexRun run;
  LeafFaces faces;
  /// A step along each of the volume's axes, and whether those are the world's.
  std::array<Float3, 3> axes;
  bool aligned;
  /// A quad is the triangles (0, 1, 2) and (0, 2, 3). A triangle or a line repeats its last corner.
  std::array<Float3, 4> corners;
  int cornerCount;
  PatchTargets targets;
};

/// Takes the corners from a run that has all the leaf's vertices, unless an edge of the leaf has several.
bool findCorners(RunAndPatch& leaf);

struct PatchFit
{
  float distance = 0;
  bool strays = false;
};

/// The largest distance of a vertex in the leaf. The result need not be exact below `enough`, and above
/// `limit` neither field need be.
PatchFit fitOf(const RunAndPatch& leaf, float enough, float limit);

struct FoundAnchors
{
  static constexpr int capacity = 64;
  /// For each vertex: its squared distance, and the weights of the patch's corners 1, 2 and 3 at its anchor.
  std::array<float, capacity> squared;
  std::array<std::array<float, capacity>, 3> weights;
};

/// For a run of at most `capacity` vertices. The numbers of a vertex that is not in the leaf mean nothing.
void findAnchors(const RunAndPatch& leaf, FoundAnchors& found);

/// How far along each of two segments they come nearest to each other. Near parallel, it may miss that.
inline std::array<float, 2> closestApproach(Float3 from, Float3 to, Float3 otherFrom, Float3 otherTo)
{
  const Float3 a = to - from;
  const Float3 b = otherTo - otherFrom;
  const Float3 r = otherFrom - from;
  const float aa = dot(a, a);
  const float ab = dot(a, b);
  const float bb = dot(b, b);
  const auto share = [](float part, float whole)
  { return std::min(std::max(part / std::max(whole, 1e-12F), 0.0F), 1.0F); };
  const float t = share(share(dot(a, r) * bb - dot(b, r) * ab, aa * bb - ab * ab) * ab - dot(b, r), bb);
  return {share(t * ab + dot(a, r), aa), t};
}

/// The vector from a quad's diagonal (0, 2) to its other one, where they pass each other.
inline Float3 foldOf(const std::array<Float3, 4>& corners)
{
  const auto [s, t] = closestApproach(corners[0], corners[2], corners[1], corners[3]);
  return corners[1] - corners[0] + (corners[3] - corners[1]) * t - (corners[2] - corners[0]) * s;
}

/// Points in voxel space, stored for vectors.
class PointColumns
{
public:
  static constexpr int capacity = 128;

  void add(Float3 point)
  {
    for (int axis = 0; axis < 3; ++axis)
      columns_[axis][count_] = point[axis];
    ++count_;
  }
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] const float* column(int axis) const { return columns_[axis].data(); }

  struct Centre
  {
    /// Infinite if there is no point.
    float radius;
    int number;
  };
  /// The first of these points whose ball must be smallest to hold all the targets.
  [[nodiscard]] Centre centreFor(std::span<const Float3> targets) const;

private:
  std::array<std::array<float, capacity>, 3> columns_; // NOLINT(*-member-init): written before read
  int count_ = 0;
};

} // namespace isodiamond
