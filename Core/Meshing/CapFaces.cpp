#include "Core/Meshing/CapFaces.h"

#include "Core/Patch/CrossedEdges.h"
#include "Core/Selection/Leaves.h"
#include "Core/Support/DisjointSets.h"

#include <unordered_map>
#include <unordered_set>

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
  return face.inside == lowBits(face.count) && wall.has(face) &&
         std::ranges::all_of(std::span(face.corners).first(face.count),
                             [&](Int3 corner) { return wall.isInterior(corner); });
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

/// `pattern` has a bit for each inside corner of the cell, which must be valid.
void addSquaresOf(Int3 cell, unsigned pattern, const Coverage& coverage, std::vector<CapFace>& faces)
{
  for (int side = 0; side < 6; ++side)
  {
    CapFace face{{}, 0, side / 2, side % 2, 4};
    if (coverage.isWhole({0, cell + face.outward()}))
      continue;
    const int u = 1 << (face.axis + 2 - face.upper) % 3;
    const int v = 1 << (face.axis + 1 + face.upper) % 3;
    for (int i = 0; i < 4; ++i)
    {
      const int corner = face.upper << face.axis | std::array{0, u, u | v, v}[i];
      face.corners[i] = cell + cornerOf(corner);
      face.inside |= ((pattern >> corner) & 1) << i;
    }
    if (face.inside != 0 && !isLeftToFill(face, coverage))
      faces.push_back(face);
  }
}

/// For at most a word of cells along x.
void addSquaresOfRun(Int3 first, const Bits& above, bool below, const Coverage& coverage,
                     std::vector<CapFace>& faces)
{
  const Domain& domain = coverage.domain();
  const int count = std::min(CornerWords::length, domain.own.last().x - first.x);
  CornerWords inside = CornerWords::of(above, domain, first, domain.own.last());
  std::uint64_t any = 0;
  for (std::uint64_t& row : inside.rows)
    any |= row = below ? ~row : row;
  std::uint64_t cells = (any | any >> 1) & lowBits(count);
  const Int3 lastCell = domain.last() - Int3{1, 1, 1};
  const bool alongWall = first.y == 0 || first.z == 0 || first.y == lastCell.y || first.z == lastCell.z;
  constexpr int cellsInTest = 8;
  for (int x = 0; x < count && !alongWall; x += cellsInTest)
    if (const Int3 start = first + Int3{x, 0, 0};
        (cells >> x) != 0 && start.x > 0 && start.x + cellsInTest <= lastCell.x &&
        (coverage.complete() || coverage.isWholeBetween((start - Int3{1, 1, 1}).as<double>(),
                                                        (start + Int3{cellsInTest, 1, 1}).as<double>())))
      cells &= ~(lowBits(cellsInTest) << x);
  forEachBit(cells,
             [&](int x)
             {
               const Int3 cell = first + Int3{x, 0, 0};
               const bool mayEnd = alongWall || !coverage.complete() || cell.x == 0 || cell.x == lastCell.x;
               if (mayEnd && coverage.isWhole({0, cell}))
                 addSquaresOf(cell, inside.cell(x), coverage, faces);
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
    if (face.count == 4)
      squares_.insert(keyOf(lowest(face.corners[0], face.corners[2])));
    for (int i = 0; i < face.count; ++i)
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
      if (inside[regions.find(numberOf(apex))] &&
          !(dot(left - right, left - right) == 2 && squares_.contains(keyOf(lowest(left, right)))))
        faces.push_back({{apex, wall_.upper == 1 ? left : right, wall_.upper == 1 ? right : left},
                         7,
                         wall_.axis,
                         wall_.upper});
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
  /// The kept squares, by their lowest corners. A half of one may have only inside corners.
  std::unordered_set<std::int64_t> squares_;
  /// The leaves that are no kept faces, and may be inside.
  std::vector<Triangle> unknown_;
};

std::vector<CapFace> withWallsFilled(std::span<const std::vector<CapFace>> lists, const Coverage& coverage,
                                     Job& job)
{
  std::vector<CapFace> faces;
  for (const std::vector<CapFace>& list : lists)
    faces.insert(faces.end(), list.begin(), list.end());

  std::array<std::vector<CapFace>, 6> ofWalls;
  job.forEach(std::ssize(ofWalls),
              [&](std::int64_t number)
              {
                const Wall wall{static_cast<int>(number / 2), static_cast<int>(number % 2), coverage};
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

} // namespace

Int3 CapFace::cellUnder(Int3 a, Int3 b) const
{
  Int3 toCentre{};
  for (int i = 0; i < count; ++i)
    toCentre = toCentre + (corners[i] - a);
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
  return withWallsFilled(ofTiles, source.coverage(), job);
}

std::vector<CapFace> capSquaresOf(const VolumeSource& source, bool below, Job& job)
{
  const Window& own = source.domain().own;
  const Bits& above = source.insideSamples(job);
  std::vector<std::vector<CapFace>> ofLayers(own.box.size.z - 1);
  job.forEach(std::ssize(ofLayers),
              [&](std::int64_t layer)
              {
                const int z = own.first.z + static_cast<int>(layer);
                for (int y = own.first.y; y < own.last().y; ++y)
                  for (int x = own.first.x; x < own.last().x; x += CornerWords::length)
                    addSquaresOfRun({x, y, z}, above, below, source.coverage(), ofLayers[layer]);
              });
  return withWallsFilled(ofLayers, source.coverage(), job);
}

} // namespace isodiamond
