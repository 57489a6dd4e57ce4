#include "Core/Meshing/CapFaces.h"

#include "Core/Selection/Leaves.h"
#include "Core/Support/DisjointSets.h"

#include <unordered_map>

namespace isodiamond
{
namespace
{

/// One of the box's six walls.
struct Wall
{
  int axis;
  int upper;
  const Coverage& coverage;

  [[nodiscard]] int height() const { return upper * coverage.domain().last()[axis]; }
  [[nodiscard]] Int3 u() const { return cornerOf(1 << (axis + 1) % 3); }
  [[nodiscard]] Int3 v() const { return cornerOf(1 << (axis + 2) % 3); }

  [[nodiscard]] bool has(const CapFace& face) const
  {
    return face.axis == axis && face.upper == upper && face.corners[0][axis] == height();
  }

  /// Whether the four cells at a point of the wall's plane are valid, and are the subdomain's own.
  [[nodiscard]] bool isInterior(Int3 point) const
  {
    const Window& own = coverage.domain().own;
    const Int3 cell = point - cornerOf(upper << axis);
    return own.contains(point - u() - v()) && own.contains(point + u() + v()) &&
           (coverage.complete() ||
            std::ranges::all_of(std::array{cell, cell - u(), cell - v(), cell - u() - v()},
                                [&](Int3 at) {
                                  return coverage.isWhole({0, at});
                                }));
  }
};

/// Whether WallFiller will cover the face.
bool isLeftToFill(const CapFace& face, const Coverage& coverage)
{
  const Wall wall{face.axis, face.upper, coverage};
  return face.inside == 7 && wall.has(face) &&
         std::ranges::all_of(face.corners, [&](Int3 corner) { return wall.isInterior(corner); });
}

void addFacesOf(const Diamond& diamond, const SurfaceSource& source, const SplitSet& splits,
                std::vector<CapFace>& faces)
{
  const Coverage& coverage = source.coverage();
  const Int3 reach{2, 2, 2};
  if (coverage.complete() && coverage.domain().surrounds({diamond.scale, diamond.position - reach}) &&
      coverage.domain().surrounds({diamond.scale, diamond.position + reach}))
    return;
  const DiamondShape& shape = source.domain().shapeOf(diamond);
  const unsigned inside = source.sides(diamond, shape).inside;
  const auto addFace = [&](const DiamondShape::Half& half, const Cube& cube, int apex)
  {
    std::array<int, 3> vertices{half.vertices[(apex + 1) % 4], half.vertices[(apex + 2) % 4],
                                half.vertices[(apex + 3) % 4]};
    if (half.positive == (apex % 2 == 1))
      std::swap(vertices[1], vertices[2]);
    CapFace face{};
    for (int i = 0; i < 3; ++i)
    {
      face.corners[i] = shape.vertex(diamond, vertices[i]);
      face.inside |= ((inside >> vertices[i]) & 1) << i;
    }
    for (face.axis = 0; face.axis < 3 && face.inside != 0; ++face.axis)
    {
      const int height = face.corners[0][face.axis];
      if (face.corners[1][face.axis] != height || face.corners[2][face.axis] != height ||
          height % (1 << cube.level) != 0)
        continue;
      face.upper = height > cube.origin()[face.axis] ? 1 : 0;
      // Beside dropped cells the seeds leave only finest faces, so one cell tells.
      if (!coverage.isWhole({0, face.cellUnder(face.corners[0], face.corners[0]) + face.outward()}) &&
          !isLeftToFill(face, coverage))
        faces.push_back(face);
    }
  };
  forEachBit(leavesOf(diamond, shape, splits, coverage).whole,
             [&](int half)
             {
               for (int apex = 0; apex < 4; ++apex)
                 addFace(shape.halves[half], shape.half(diamond, half).cube, apex);
             });
}

/// The tetrahedra bisect a wall's plane as right triangles. This finds the coarsest such mesh that has the
/// given faces, and takes the triangles that those enclose.
class WallFiller
{
public:
  explicit WallFiller(const Wall& wall)
      : wall_(wall), origin_(cornerOf(1 << wall.axis) * wall.height()),
        side_(1 << wall.coverage.domain().topLevel())
  {
  }

  void keep(const CapFace& face)
  {
    for (int i = 0; i < 3; ++i)
    {
      addVertex(face.corners[i]);
      vertices_.at(keyOf(face.corners[i])).side = ((face.inside >> i) & 1) != 0 ? Side::Inside : Side::Below;
    }
  }

  void fill(std::vector<CapFace>& faces)
  {
    if (vertices_.empty())
      return;
    const Int3 far = origin_ + (wall_.u() + wall_.v()) * side_;
    descend({origin_ + wall_.u() * side_, far, origin_});
    descend({origin_ + wall_.v() * side_, origin_, far});

    // The kept faces line the rim, so the triangles that share a vertex are on one side of it.
    DisjointSets regions(std::ssize(vertices_));
    const auto numberOf = [&](Int3 corner) { return vertices_.at(keyOf(corner)).number; };
    for (const Triangle& triangle : unknown_)
      for (const Int3 corner : {triangle[1], triangle[2]})
        regions.unite(numberOf(triangle[0]), numberOf(corner));
    std::vector<bool> inside(vertices_.size());
    for (const auto& [key, vertex] : vertices_)
      if (vertex.side == Side::Inside)
        inside[regions.find(vertex.number)] = true;
    for (const auto& [apex, left, right] : unknown_)
      if (inside[regions.find(numberOf(apex))])
        faces.push_back({wall_.upper == 1 ? Triangle{apex, left, right} : Triangle{apex, right, left}, 7,
                         wall_.axis, wall_.upper});
  }

private:
  /// From its right angle, counter-clockwise as seen from up the axis.
  using Triangle = std::array<Int3, 3>;

  enum class Side
  {
    Unknown,
    Inside,
    Below
  };

  struct Vertex
  {
    std::int64_t number;
    Side side;
  };

  [[nodiscard]] std::int64_t keyOf(Int3 point) const
  {
    return std::int64_t{dot(point, wall_.u())} << 32 | dot(point, wall_.v());
  }

  /// Adds the vertex's ancestors too.
  void addVertex(Int3 point)
  {
    const int a = dot(point, wall_.u());
    const int b = dot(point, wall_.v());
    const int size = 1 << std::countr_zero(static_cast<unsigned>(a | b | side_));
    if (!vertices_.try_emplace(keyOf(point), Vertex{std::ssize(vertices_), Side::Unknown}).second ||
        size == side_)
      return;
    if ((a & b & size) != 0)
    {
      // A square's centre. Its parents are the two corners that are off its diagonal.
      const Int3 step = (((a ^ b) & 2 * size) == 0 ? wall_.u() - wall_.v() : wall_.u() + wall_.v()) * size;
      addVertex(point + step);
      addVertex(point - step);
      return;
    }
    // An edge's middle. Its parents are the centres of the squares beside it that reach the own cells.
    const int across = (wall_.axis + ((a & size) != 0 ? 2 : 1)) % 3;
    const Window& own = wall_.coverage.domain().own;
    if (point[across] > own.first[across] && point[across] - 2 * size < own.last()[across])
      addVertex(point - cornerOf(1 << across) * size);
    if (point[across] < own.last()[across] && point[across] + 2 * size > own.first[across])
      addVertex(point + cornerOf(1 << across) * size);
  }

  void descend(const Triangle& triangle)
  {
    const auto [apex, left, right] = triangle;
    if (const Int3 middle = (left + right) / 2;
        middle * 2 == left + right && vertices_.contains(keyOf(middle)))
    {
      descend({middle, apex, left});
      descend({middle, right, apex});
      return;
    }
    // A kept face has a corner that is below, or is not interior.
    const auto mayBeFilled = [&](Int3 corner)
    { return wall_.isInterior(corner) && vertices_.at(keyOf(corner)).side != Side::Below; };
    if (std::ranges::all_of(triangle, mayBeFilled))
      unknown_.push_back(triangle);
  }

  Wall wall_;
  Int3 origin_;
  int side_;
  std::unordered_map<std::int64_t, Vertex> vertices_;
  /// The leaves that are no kept faces, and may be inside.
  std::vector<Triangle> unknown_;
};

} // namespace

Int3 CapFace::cellUnder(Int3 a, Int3 b) const
{
  const Int3 toCentre = (corners[0] - a) + (corners[1] - a) + (corners[2] - a);
  Int3 cell = lowest(a, b);
  for (int i = 0; i < 3; ++i)
    cell[i] -= i == axis ? upper : int{a[i] == b[i] && toCentre[i] < 0};
  return cell;
}

std::vector<CapFace> capFacesOf(const SurfaceSource& source, const SplitSet& splits, Job& job)
{
  std::vector<std::vector<CapFace>> ofTiles(splits.tiles().size());
  job.forEach(std::ssize(ofTiles),
              [&](std::int64_t tile)
              {
                splits.tiles()[tile]->forEach([&](const Diamond& diamond)
                                              { addFacesOf(diamond, source, splits, ofTiles[tile]); });
              });
  std::vector<CapFace> faces;
  for (const std::vector<CapFace>& ofTile : ofTiles)
    faces.insert(faces.end(), ofTile.begin(), ofTile.end());

  std::array<std::vector<CapFace>, 6> ofWalls;
  job.forEach(
      std::ssize(ofWalls),
      [&](std::int64_t number)
      {
        const Wall wall{static_cast<int>(number / 2), static_cast<int>(number % 2), source.coverage()};
        WallFiller filler(wall);
        for (const CapFace& face : faces)
          if (wall.has(face))
            filler.keep(face);
        filler.fill(ofWalls[number]);
      });
  for (const std::vector<CapFace>& ofWall : ofWalls)
    faces.insert(faces.end(), ofWall.begin(), ofWall.end());
  return faces;
}

} // namespace isodiamond
