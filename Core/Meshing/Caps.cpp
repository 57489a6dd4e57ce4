#include "Core/Meshing/Caps.h"

#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/Pinches.h"

#include <unordered_map>
#include <vector>

namespace isodiamond
{
namespace
{

/// A corner of the inside part of a face.
struct Corner
{
  std::int32_t point;
  Double3 coordinates;
};

/// The corner whose fan has the least thin triangles. A polygon may have a reflex corner: at a pinch, and on
/// uneven axes, where a coarse diagonal bends.
std::size_t bestApex(std::span<const Corner> polygon, int axis)
{
  const std::size_t count = polygon.size();
  const auto spoke = [&](std::size_t apex, std::size_t i)
  { return polygon[(apex + i) % count].coordinates - polygon[apex].coordinates; };
  double area = 0;
  for (std::size_t i = 1; i + 1 < count; ++i)
    area += cross(spoke(0, i), spoke(0, i + 1))[axis];
  std::pair<double, std::size_t> best{-std::numeric_limits<double>::infinity(), 0};
  for (std::size_t apex = 0; apex < count; ++apex)
  {
    double leastHeight = std::numeric_limits<double>::infinity();
    for (std::size_t i = 1; i + 1 < count; ++i)
    {
      const Double3 a = spoke(apex, i);
      const Double3 b = spoke(apex, i + 1);
      leastHeight = std::min(leastHeight, std::copysign(1.0, area) * cross(a, b)[axis] /
                                              std::max({length(a), length(b), length(b - a)}));
    }
    best = std::max(best, {leastHeight, apex});
  }
  return best.second;
}

/// Numbers the caps' points: the surface's keep their numbers, and new points follow.
class CapBuilder
{
public:
  CapBuilder(const Surface& surface, const SurfaceSource& source, bool below)
      : source_(source), coverage_(source.coverage()), domain_(source.domain()), below_(below),
        base_(static_cast<std::int32_t>(surface.pointCount()))
  {
    for (std::int32_t point = 0; point < base_; ++point)
    {
      const Edge edge = crossingOf(surface.stencils[point], domain_).edge;
      if (coverage_.surrounds(edge.from))
        continue;
      if (!numbers_.try_emplace(keyOf(edge.from, Kind::Crossing, edge.step()), point).second)
        numbers_.emplace(keyOf(edge.from, Kind::Twin, edge.step()), point);
    }
  }

  void add(const CapFace& face)
  {
    std::array<Corner, 8> polygon{};
    std::size_t count = 0;
    for (int i = 0; i < face.count; ++i)
    {
      const Int3 from = face.corners[i];
      const Int3 to = face.corners[(i + 1) % face.count];
      const bool fromInside = ((face.inside >> i) & 1) != 0;
      const bool toInside = ((face.inside >> (i + 1) % face.count) & 1) != 0;
      if (fromInside)
        polygon[count++] = sampleCorner(from, face);
      if (fromInside != toInside)
        polygon[count++] =
            fromInside != below_ ? crossingCorner(from, to, face) : crossingCorner(to, from, face);
      else if (const Int3 parting = partingOnEdge(from, to, face.cellUnder(from, to), coverage_);
               fromInside && isTwin(from, to, parting, coverage_))
      {
        // Both cells' caps could share both ends of this edge. A point in its middle tells the two apart.
        const Edge edge = edgeOf(lowest(from, to), highest(from, to) - lowest(from, to), 0);
        polygon[count++] = ownCorner(keyOf(edge.from, Kind::Middle, edge.step()), {edge, 0.5}, parting, face);
      }
    }
    // Marching cubes keeps two opposite corners of a square apart if they are above the isovalue.
    if (face.count == 4 && !below_ && (face.inside == 0b0101 || face.inside == 0b1010))
    {
      std::rotate(polygon.begin(), polygon.begin() + 2 * (face.inside & 1), polygon.begin() + 6);
      addPolygon(std::span(polygon).first(3), face);
      addPolygon(std::span(polygon).subspan(3, 3), face);
    }
    else
      addPolygon(std::span(polygon).first(count), face);
  }

  /// To be joined after the surface.
  [[nodiscard]] Surface piece(PointLayout layout) const
  {
    Surface piece = allocateSurface(std::ssize(crossings_), std::ssize(directions_), layout);
    writePoints(crossings_, normals_, source_.space(), domain_, piece, 0);
    for (const Corner& corner : parted_)
      movePoint(piece, corner.point - base_, source_.space().world(corner.coordinates));
    std::ranges::transform(triangles_, piece.triangles.begin(),
                           [&](std::int32_t point) { return point - base_; });
    piece.caps = Buffer<std::uint8_t>(directions_.size());
    std::ranges::copy(directions_, piece.caps.begin());
    return piece;
  }

private:
  enum class Kind
  {
    Sample,
    Crossing,
    Twin,
    Middle
  };

  void addPolygon(std::span<const Corner> polygon, const CapFace& face)
  {
    const std::size_t count = polygon.size();
    const std::size_t apex = count > 3 ? bestApex(polygon, face.axis) : 0;
    for (std::size_t i = 1; i + 1 < count; ++i)
    {
      triangles_.insert(triangles_.end(), {polygon[apex].point, polygon[(apex + i) % count].point,
                                           polygon[(apex + i + 1) % count].point});
      directions_.push_back(static_cast<std::uint8_t>(1 + 2 * face.axis + face.upper));
    }
  }

  /// The step is that of the point's edge or, at a sample, the way that its sheet parts.
  [[nodiscard]] std::int64_t keyOf(Int3 sample, Kind kind, Int3 step) const
  {
    return (4 * domain_.held.index(sample) + static_cast<int>(kind)) * std::ssize(stepOfNumber) +
           numberOfStep(step);
  }

  Corner sampleCorner(Int3 sample, const CapFace& face)
  {
    const Int3 valid = face.cellUnder(sample, sample);
    const Int3 parting = partingAtSample(sample, valid, valid + face.outward(), coverage_);
    return ownCorner(keyOf(sample, Kind::Sample, parting), {edgeOf(sample, {}, 0), 0}, parting, face);
  }

  [[nodiscard]] Corner crossingCorner(Int3 inside, Int3 below, const CapFace& face) const
  {
    const Diamond span = Diamond::at(below - inside);
    const Edge edge = edgeOf(inside, span.position, span.scale);
    Crossing crossing{};
    source_.cross({&edge, 1}, &crossing);
    const Int3 parting = partingOnEdge(inside, below, face.cellUnder(inside, below), coverage_);
    const Kind kind = isTwin(inside, below, parting, coverage_) ? Kind::Twin : Kind::Crossing;
    return {numbers_.at(keyOf(crossing.edge.from, kind, span.position)),
            partedCoordinates(crossing, parting, source_.space())};
  }

  Corner ownCorner(std::int64_t key, const Crossing& crossing, Int3 parting, const CapFace& face)
  {
    checkSize(base_ + std::ssize(crossings_) + 1, std::ssize(directions_));
    const Space& space = source_.space();
    const auto [entry, added] =
        numbers_.try_emplace(key, base_ + static_cast<std::int32_t>(crossings_.size()));
    const Corner corner{entry->second, partedCoordinates(crossing, parting, space)};
    if (added)
    {
      const double rise = space.coordinate(face.axis, 1) - space.coordinate(face.axis, 0);
      const Double3 outward = space.gradientDirection(cornerOf(1 << face.axis).as<double>());
      crossings_.push_back(crossing);
      normals_.push_back(
          (outward * (((rise > 0) == (face.upper == 1) ? 1 : -1) / length(outward))).as<float>());
      if (parting != Int3{})
        parted_.push_back(corner);
    }
    return corner;
  }

  const SurfaceSource& source_;
  const Coverage& coverage_;
  Domain domain_;
  bool below_;
  std::int32_t base_;
  std::unordered_map<std::int64_t, std::int32_t> numbers_;
  std::vector<Crossing> crossings_;
  std::vector<Corner> parted_;
  std::vector<Float3> normals_;
  std::vector<std::int32_t> triangles_;
  std::vector<std::uint8_t> directions_;
};

} // namespace

Surface addCaps(Surface surface, const SurfaceSource& source, std::span<const CapFace> faces, bool below,
                PointLayout layout, Job& job)
{
  constexpr std::size_t facesBetweenPolls = 1 << 12;
  CapBuilder builder(surface, source, below);
  for (std::size_t i = 0; i < faces.size(); ++i)
  {
    if (i % facesBetweenPolls == 0)
      job.poll(static_cast<double>(i) / static_cast<double>(faces.size()));
    builder.add(faces[i]);
  }
  surface.caps = Buffer<std::uint8_t>(surface.triangleCount(), 0);
  std::vector<Surface> pieces;
  pieces.push_back(std::move(surface));
  pieces.push_back(builder.piece(layout));
  return join(std::move(pieces), layout, job);
}

} // namespace isodiamond
