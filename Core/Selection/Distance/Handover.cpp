#include "Core/Selection/Distance/Handover.h"

#include <optional>

namespace isodiamond
{
namespace
{

/// Whether two samples are the same, or the ends of a finest edge.
bool areJoined(Int3 a, Int3 b)
{
  const Int3 span = highest(a - b, b - a);
  const int axes = parityOf(span);
  const int odd = parityOf(a) & axes;
  return (span.x | span.y | span.z) <= 1 && (odd == 0 || odd == axes);
}

bool shareTetrahedron(const Edge& a, const Edge& b)
{
  return areJoined(a.from, b.from) && areJoined(a.from, b.to()) && areJoined(a.to(), b.from) &&
         areJoined(a.to(), b.to());
}

class Handover
{
public:
  Handover(const LeafPolygons& polygons, int half, float reach, const AnchorVisitor& visit)
      : polygons_(polygons), half_(half), corners_(polygons.corners(half)),
        quad_(polygons.patch(half).corners == 4), fold_(quad_ ? foldOf(corners_) : Float3{}),
        limit_(reach * reach), visit_(visit)
  {
  }

  bool passes(const VertexRun& block, const LeafFaces& faces)
  {
    FoundAnchors anchors; // NOLINT(*-member-init): written before read
    findAnchors(polygons_.withPatch(half_, block, faces), anchors);
    // For each vertex, the side at which it is handed over, or -1.
    std::array<int, BrickOrder::edgesInBlock> handed{};
    for (std::size_t i = 0; i < block.vertices.size(); ++i)
    {
      handed[i] = -1;
      if (anchors.squared[i] <= limit_ || !faces.contain(block.vertices[i]))
        continue;
      const unsigned apart = faces.apartFrom(block.vertices[i]);
      if (polygons_.targets(half_).kindOf(apart) != Target::Side)
        return false;
      const int side = polygons_.targets(half_).numberOf(apart);
      const Crossing vertex = block.vertices[i].crossing(block.origin);
      const double inward = leanOf(vertex, side, std::countr_one(apart));
      if (inward < 0)
        handed[i] = side;
      else if (!(inward > 0) || !anchorAt(side, vertex))
        return false;
    }
    for (std::size_t i = 0; i < block.vertices.size(); ++i)
      for (std::size_t j = 0; handed[i] >= 0 && j < block.vertices.size(); ++j)
        if (handed[j] != handed[i] && faces.contain(block.vertices[j]))
          if (const Crossing from = block.vertices[i].crossing(block.origin),
              to = block.vertices[j].crossing(block.origin);
              shareTetrahedron(from.edge, to.edge) &&
              !canCut(polygons_.positionOf(from), handed[i], polygons_.positionOf(to), handed[j]))
            return false;
    return true;
  }

private:
  /// Positive if the way from a vertex to the mesh, along the field's normal, leads from its face into this
  /// leaf. The other leaf gets just the negative. It is 0 if there may be no other leaf.
  double leanOf(const Crossing& vertex, int side, int face)
  {
    const SurfaceSource& source = polygons_.source();
    if (!source.coverage().surrounds(vertex.edge.from) || !source.coverage().surrounds(vertex.edge.to()))
      return 0;
    if (!crossings_)
      crossings_ = polygons_.crossings(half_);
    const Space& space = source.space();
    const auto place = [&](const Crossing& crossing)
    { return space.voxels(space.coordinates(crossing.edge, crossing.weight)); };
    const Double3 a = place((*crossings_)[side]);
    const Double3 b = place((*crossings_)[(side + 1) % 4]);
    const Double3 offset = place(vertex) - (a + b) / 2;
    const Double3 across = offset * dot(b - a, b - a) - (b - a) * dot(offset, b - a);
    Float3 normal{};
    source.normals({&vertex, 1}, &normal);
    const Double3 inward = space.gradientDirection(
        LeafFaces::inwardOf(source.domain(), polygons_.diamond(), half_, face).as<double>());
    return -dot(across, normal.as<double>()) * dot(inward, normal.as<double>());
  }

  /// As PatchFit measures it. `lifted` is the weight of the corners 1 and 3.
  [[nodiscard]] bool isNear(Float3 move, float lifted) const
  {
    const Float3 folded = move + fold_ * lifted;
    return dot(move, move) <= limit_ && dot(folded, folded) <= limit_;
  }

  /// Whether a vertex is near the triangle at a side.
  [[nodiscard]] bool anchorAt(int side, const Crossing& vertex) const
  {
    const int tip = quad_ && side >= 2 ? 3 : 1;
    const Float3 a = corners_[tip] - corners_[0];
    const Float3 b = corners_[2] - corners_[0];
    const Float3 offset = polygons_.positionOf(vertex) - corners_[0];
    const Float3 normal = cross(a, b);
    const float u = std::clamp(dot(cross(offset, b), normal) / dot(normal, normal), 0.0F, 1.0F);
    const float v = std::min(std::max(dot(cross(a, offset), normal) / dot(normal, normal), 0.0F), 1 - u);
    if (!isNear(offset - a * u - b * v, u))
      return false;
    if (visit_)
      visit_(vertex, tip == 1 ? Float3{u, v, 0} : Float3{0, v, u});
    return true;
  }

  [[nodiscard]] bool isNearSide(Float3 point, int side) const
  {
    const Float3 along = corners_[(side + 1) % 4] - corners_[side];
    const float t = std::clamp(dot(point - corners_[side], along) / dot(along, along), 0.0F, 1.0F);
    return isNear(point - corners_[side] - along * t, side % 2 == 0 ? t : 1 - t);
  }

  /// Whether an edge from a vertex that is handed over comes near that side, and does so before it comes near
  /// the side of its other end, if that is handed over too.
  [[nodiscard]] bool canCut(Float3 from, int side, Float3 to, int otherSide) const
  {
    const auto nearestTo = [&](int number)
    { return closestApproach(from, to, corners_[number], corners_[(number + 1) % 4])[0]; };
    float t = nearestTo(side);
    if (otherSide >= 0)
      t = std::min(t, (t + nearestTo(otherSide)) / 2);
    return isNearSide(from + (to - from) * t, side);
  }

  const LeafPolygons& polygons_;
  int half_;
  std::array<Float3, 4> corners_;
  bool quad_;
  Float3 fold_;
  float limit_; ///< The squared reach.
  const AnchorVisitor& visit_;
  std::optional<std::array<Crossing, 4>> crossings_;
};

} // namespace

[[gnu::noinline]] bool passesByHandover(const LeafPolygons& polygons, int half, float reach,
                                        const AnchorVisitor& visit)
{
  Handover handover(polygons, half, reach, visit);
  return polygons.allBlocks(half, [&](const VertexRun& block, const LeafFaces& faces)
                            { return handover.passes(block, faces); });
}

} // namespace isodiamond
