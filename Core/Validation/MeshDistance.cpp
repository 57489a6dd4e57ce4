// The distance to one triangle is convex, so over a polygon it is largest at a corner. Each triangle is cut
// into polygons until one triangle of the other mesh shows of each that it cannot raise the largest distance
// so far.
#include "Core/Validation/MeshDistance.h"

#include "Core/Mesh/TriangleSearch.h"

#include <tbb/parallel_for.h>

#include <vector>

namespace isodiamond
{
namespace
{

constexpr double relativePrecision = 1e-3;
constexpr double smallestPiece = 1e-7;
/// Blocks of a fixed size give the same result on any number of threads.
constexpr std::size_t trianglesInBlock = 2048;

/// A convex polygon.
struct Piece
{
  static constexpr std::size_t mostCorners = 12;

  std::array<Double3, mostCorners> corners;
  std::size_t count;

  [[nodiscard]] std::span<const Double3> span() const { return {corners.data(), count}; }

  [[nodiscard]] Double3 centre() const
  {
    Double3 sum{};
    for (const Double3& corner : span())
      sum = sum + (corner - corners[0]);
    return corners[0] + sum / static_cast<double>(count);
  }

  /// The part where dot(point - origin, normal) is at most `offset`. It has at most one more corner.
  [[nodiscard]] Piece behind(Double3 origin, Double3 normal, double offset) const
  {
    Piece part{};
    for (std::size_t i = 0; i < count && part.count + 2 <= mostCorners; ++i)
    {
      const Double3 from = corners[i];
      const Double3 to = corners[(i + 1) % count];
      const double a = dot(from - origin, normal) - offset;
      const double b = dot(to - origin, normal) - offset;
      if (a <= 0)
        part.corners[part.count++] = from;
      if (a * b < 0)
        part.corners[part.count++] = from + (to - from) * (a / (a - b));
    }
    return part;
  }
};

/// The largest distance to a mesh, over the triangles that it is given.
class FarthestPoint
{
public:
  FarthestPoint(const MeshView& mesh, const TriangleTree& tree, double atLeast)
      : mesh_(mesh), search_(mesh, tree), farthest_(atLeast)
  {
  }

  [[nodiscard]] double distance() const { return farthest_; }

  /// Only a point that raises the distance needs its nearest triangle.
  void addPoint(Double3 point)
  {
    farthest_ = std::max(farthest_, search_.nearest(point, farthest_).distance);
  }

  void addTriangle(const std::array<Double3, 3>& corners)
  {
    const auto [a, b, c] = corners;
    smallest_ = smallestPiece * std::max({length(b - a), length(c - b), length(a - c)}) / 2;
    pending_.push_back({{a, b, c}, 3});
    while (!pending_.empty())
    {
      const Piece piece = pending_.back();
      pending_.pop_back();
      examine(piece);
    }
  }

private:
  [[nodiscard]] double enough() const
  {
    return farthest_ + std::max(relativePrecision * farthest_, smallest_);
  }

  /// The corner that is furthest from the last triangle found, unless that is near enough.
  [[nodiscard]] const Double3* farCornerOf(const Piece& piece) const
  {
    const Double3* far = nullptr;
    double largest = enough() * enough();
    for (const Double3& corner : piece.span())
      if (const double squared = squaredDistance(corner, last_); squared > largest)
      {
        largest = squared;
        far = &corner;
      }
    return far;
  }

  void examine(const Piece& piece)
  {
    if (piece.count == 0 || (hasLast_ && farCornerOf(piece) == nullptr))
      return;
    const Double3 centre = piece.centre();
    double radius = 0;
    for (const Double3& corner : piece.span())
      radius = std::max(radius, length(corner - centre));
    const TriangleSearch::Found found = search_.nearest(centre, std::max(farthest_ - radius, 0.0));
    last_ = mesh_.corners(found.triangle);
    hasLast_ = true;
    farthest_ = std::max(farthest_, found.distance);
    if (!(found.distance + radius > enough()))
      return;
    if (const Double3* far = farCornerOf(piece))
    {
      addPoint(*far);
      cut(piece, centre, found.distance, *far);
    }
  }

  /// Cuts between the centre and a far corner: if possible just beyond a side of the nearest triangle, so
  /// that the pieces follow the other mesh, however large the triangles are beside their distance.
  void cut(const Piece& piece, Double3 centre, double distance, Double3 far)
  {
    const auto corners = piece.span();
    if (piece.count + 2 >= Piece::mostCorners)
    {
      Piece& first = pending_.emplace_back(piece);
      first.count = piece.count / 2 + 1;
      Piece& second = pending_.emplace_back(Piece{{corners[0]}, piece.count - piece.count / 2 + 1});
      std::ranges::copy(corners.subspan(piece.count / 2), second.corners.begin() + 1);
      return;
    }
    Double3 origin = centre;
    Double3 normal =
        *std::ranges::max_element(corners, {}, [&](Double3 corner) { return length(corner - centre); }) -
        centre;
    double offset = 0;
    const Double3 up = cross(last_[1] - last_[0], last_[2] - last_[0]);
    const double margin = std::sqrt(enough() * enough() - distance * distance) / 2;
    double furthest = 1.5 * margin;
    for (int side = 0; side < 3; ++side)
    {
      const Double3 across = cross(last_[(side + 1) % 3] - last_[side], up);
      const Double3 outward = across / length(across);
      if (const double beyond = dot(far - last_[side], outward);
          beyond > furthest && dot(centre - last_[side], outward) < margin / 2)
      {
        furthest = beyond;
        origin = last_[side];
        normal = outward;
        offset = margin;
      }
    }
    pending_.push_back(piece.behind(origin, -normal, -offset));
    pending_.push_back(piece.behind(origin, normal, offset));
  }

  MeshView mesh_;
  TriangleSearch search_;
  double farthest_;
  double smallest_ = 0;
  std::array<Double3, 3> last_{};
  bool hasLast_ = false;
  std::vector<Piece> pending_;
};

double largestDistance(const MeshView& from, const MeshView& to)
{
  const TriangleTree tree(to);
  double largest = 0;
  const auto forEachTriangle = [&](const auto& add)
  {
    std::vector<double> ofBlocks(from.triangleCount() / trianglesInBlock + 1);
    tbb::parallel_for(std::size_t{0}, ofBlocks.size(),
                      [&](std::size_t block)
                      {
                        FarthestPoint search(to, tree, largest);
                        const std::size_t end =
                            std::min((block + 1) * trianglesInBlock, from.triangleCount());
                        for (std::size_t triangle = block * trianglesInBlock; triangle < end; ++triangle)
                          if (from.isUsable(triangle))
                            add(search, from.corners(triangle));
                        ofBlocks[block] = search.distance();
                      });
    largest = std::ranges::max(ofBlocks);
  };
  // A corner of each triangle gives a start that lets most of them pass whole.
  forEachTriangle([](FarthestPoint& search, const auto& corners) { search.addPoint(corners[0]); });
  if (std::isfinite(largest))
    forEachTriangle([](FarthestPoint& search, const auto& corners) { search.addTriangle(corners); });
  return largest;
}

} // namespace

MeshDistance measureDistance(const MeshView& mesh, const MeshView& reference)
{
  return {.fromReference = largestDistance(reference, mesh), .toReference = largestDistance(mesh, reference)};
}

std::vector<double> distancesOfTriangles(const MeshView& mesh, const MeshView& reference)
{
  const TriangleTree tree(reference);
  std::vector<double> distances(mesh.triangleCount());
  tbb::parallel_for(std::size_t{0}, distances.size(),
                    [&](std::size_t triangle)
                    {
                      if (!mesh.isUsable(triangle))
                        return;
                      FarthestPoint search(reference, tree, 0);
                      search.addPoint(mesh.corners(triangle)[0]);
                      if (std::isfinite(search.distance()))
                        search.addTriangle(mesh.corners(triangle));
                      distances[triangle] = search.distance();
                    });
  return distances;
}

} // namespace isodiamond
