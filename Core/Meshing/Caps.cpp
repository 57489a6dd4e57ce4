#include "Core/Meshing/Caps.h"

#include "Core/Meshing/Pinches.h"
#include "Core/Meshing/Rearrange.h"
#include "Core/Selection/Leaves.h"

#include <unordered_map>
#include <vector>

namespace isodiamond
{
namespace
{

/// A leaf's face where the data ends, with an inside corner.
struct Face
{
  std::array<Int3, 3> corners; ///< Counter-clockwise from outside.
  unsigned inside;
  Cube cube;
  int axis;
  int upper; ///< 1 if it faces up the axis.
};

void addFacesOf(const Diamond& diamond, const Source& source, const SplitSet& splits,
                std::vector<Face>& faces)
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
    Face face{{}, 0, cube, 0, 0};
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
      if (!coverage.isWhole({cube.level, cube.position + cornerOf(1 << face.axis) * (2 * face.upper - 1)}))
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

/// Where valid cells, or dropped ones, touch only at an edge or a corner, several sheets of cap pass through
/// one sample. This names the sheet of a face, by walking around the sample from face to face.
int sheetAt(Int3 sample, const Face& face, const Coverage& coverage)
{
  if (coverage.complete())
    return 0;
  const auto valid = [&](int cell) { return coverage.isWhole({0, sample - cornerOf(7 ^ cell)}); };
  int cell = 0;
  for (int axis = 0; axis < 3; ++axis)
    cell |= int{sample[axis] == face.cube.origin()[axis]} << axis;
  // The walk would never end. Only a file whose seeds are wrong can lead here.
  if (valid(cell ^ 1 << face.axis))
    throw Failure(Status::DamagedFile, "The file is damaged: it has a cap where the data does not end.");
  const int first = 8 * face.axis + cell;
  int name = first;
  // The face of `cell` across `axis` is left by its edge along `pivot`.
  for (int axis = face.axis, pivot = (axis + 1) % 3;;)
  {
    const int onward = 3 - axis - pivot;
    const int beside = cell ^ 1 << onward;
    if (valid(beside) && !valid(beside ^ 1 << axis))
      cell = beside;
    else
    {
      if (valid(beside))
        cell = beside ^ 1 << axis;
      axis = onward;
    }
    pivot = 3 - axis - pivot;
    if (8 * axis + cell == first)
      return name;
    name = std::min(name, 8 * axis + cell);
  }
}

/// Numbers the caps' points: those of the surface as they are, and its own after them.
class CapBuilder
{
public:
  CapBuilder(const Surface& surface, const Source& source)
      : source_(source), stencils_(surface.stencils.data()), domain_(source.domain()),
        base_(static_cast<std::int32_t>(surface.pointCount()))
  {
    const Coverage& coverage = source.coverage();
    for (std::int32_t point = 0; point < base_; ++point)
    {
      const Stencil& stencil = surface.stencils[point];
      const Int3 from = domain_.held.at(stencil.from);
      if (coverage.surrounds(from))
        continue;
      const Int3 step = domain_.held.at(stencil.to) - from;
      if (!numbers_.try_emplace(keyOf(from, crossingKinds + numberOfStep(step)), point).second)
        numbers_.emplace(keyOf(from, twinKinds + numberOfStep(step)), point);
    }
  }

  /// On uneven axes a coarse diagonal bends, so a quad may have a reflex corner, which the fan must start
  /// from.
  [[nodiscard]] int reflexCorner(std::span<const std::int32_t> polygon, const Face& face) const
  {
    const Space& space = source_.space();
    const auto placeOf = [&](std::int32_t point)
    {
      if (point >= base_)
        return space.coordinates(places_[point - base_].edge, places_[point - base_].weight);
      const Int3 from = domain_.held.at(stencils_[point].from);
      return space.coordinates(edgeOf(from, domain_.held.at(stencils_[point].to) - from, 0),
                               stencils_[point].weight);
    };
    std::array<double, 4> turns{};
    for (int i = 0; i < 4; ++i)
      turns[i] = cross(placeOf(polygon[i]) - placeOf(polygon[(i + 3) % 4]),
                       placeOf(polygon[(i + 1) % 4]) - placeOf(polygon[i]))[face.axis];
    const auto sharpest =
        turns[0] + turns[2] > 0 ? std::ranges::min_element(turns) : std::ranges::max_element(turns);
    return static_cast<int>(sharpest - turns.begin());
  }

  void add(const Face& face)
  {
    std::array<std::int32_t, 6> polygon{};
    int count = 0;
    int apex = 0;
    for (int i = 0; i < 3; ++i)
    {
      const Int3 from = face.corners[i];
      const Int3 to = face.corners[(i + 1) % 3];
      const bool fromInside = ((face.inside >> i) & 1) != 0;
      const bool toInside = ((face.inside >> (i + 1) % 3) & 1) != 0;
      if (fromInside)
        polygon[count++] =
            ownPoint(keyOf(from, sheetAt(from, face, source_.coverage())), {edgeOf(from, {}, 0), 0}, face);
      if (fromInside != toInside)
        polygon[count++] = fromInside ? crossingPoint(from, to, face) : crossingPoint(to, from, face);
      else if (fromInside && isLowerAtPinch(from, to, face))
      {
        // Both cells' caps could share both ends of this edge. A point between them tells the two edges
        // apart.
        const Edge edge = edgeOf(lowest(from, to), highest(from, to) - lowest(from, to), 0);
        apex = count;
        polygon[count++] =
            ownPoint(keyOf(edge.from, middleKinds + numberOfStep(edge.step())), {edge, 0.5}, face);
      }
    }
    if (count == 4 && face.cube.level > 0 && !source_.space().even())
      apex = reflexCorner(polygon, face);
    // Any other polygon is convex, and a fan from the middle of a side has no flat triangle.
    for (int i = 1; i + 1 < count; ++i)
    {
      triangles_.insert(triangles_.end(),
                        {polygon[apex], polygon[(apex + i) % count], polygon[(apex + i + 1) % count]});
      ways_.push_back(static_cast<std::uint8_t>(1 + 2 * face.axis + face.upper));
    }
  }

  /// To be joined after the surface.
  [[nodiscard]] Surface piece(PointLayout layout) const
  {
    Surface piece = allocateSurface(std::ssize(places_), std::ssize(ways_), layout);
    writePoints(places_, normals_, source_.space(), domain_, piece, 0);
    std::ranges::transform(triangles_, piece.triangles.begin(),
                           [&](std::int32_t point) { return point - base_; });
    piece.caps = Buffer<std::uint8_t>(ways_.size());
    std::ranges::copy(ways_, piece.caps.begin());
    return piece;
  }

private:
  // A point's key is a sample and a kind: first the 24 sheets, then three times the 27 steps.
  static constexpr int crossingKinds = 32;
  static constexpr int twinKinds = 64;
  static constexpr int middleKinds = 96;

  [[nodiscard]] std::int64_t keyOf(Int3 sample, int kind) const
  {
    return 128 * domain_.held.index(sample) + kind;
  }

  [[nodiscard]] bool isLowerAtPinch(Int3 a, Int3 b, const Face& face) const
  {
    const int axis =
        face.cube.level == 0 && !source_.coverage().complete() ? pinchAxis(a, b, source_.coverage()) : -1;
    return axis >= 0 && face.cube.position[axis] < a[axis];
  }

  [[nodiscard]] std::int32_t crossingPoint(Int3 inside, Int3 below, const Face& face) const
  {
    const Diamond span = Diamond::at(below - inside);
    const Edge edge = edgeOf(inside, span.position, span.scale);
    Crossing crossing{};
    source_.cross({&edge, 1}, &crossing);
    const int kinds = isLowerAtPinch(inside, below, face) ? twinKinds : crossingKinds;
    return numbers_.at(keyOf(crossing.edge.from, kinds + numberOfStep(span.position)));
  }

  std::int32_t ownPoint(std::int64_t key, const Crossing& place, const Face& face)
  {
    checkSize(base_ + std::ssize(places_) + 1, std::ssize(ways_));
    const auto [entry, added] = numbers_.try_emplace(key, base_ + static_cast<std::int32_t>(places_.size()));
    if (added)
    {
      const Space& space = source_.space();
      const double rise = space.coordinate(face.axis, 1) - space.coordinate(face.axis, 0);
      const Double3 outward = space.gradientDirection(cornerOf(1 << face.axis).as<double>());
      places_.push_back(place);
      normals_.push_back(
          (outward * (((rise > 0) == (face.upper == 1) ? 1 : -1) / length(outward))).as<float>());
    }
    return entry->second;
  }

  const Source& source_;
  const Stencil* stencils_;
  Domain domain_;
  std::int32_t base_;
  std::unordered_map<std::int64_t, std::int32_t> numbers_;
  std::vector<Crossing> places_;
  std::vector<Float3> normals_;
  std::vector<std::int32_t> triangles_;
  std::vector<std::uint8_t> ways_;
};

} // namespace

Surface addCaps(Surface surface, const Source& source, const SplitSet& splits, PointLayout layout, Job& job)
{
  std::vector<std::vector<Face>> faces(splits.tiles().size());
  job.forEach(std::ssize(faces),
              [&](std::int64_t tile)
              {
                splits.tiles()[tile]->forEach([&](const Diamond& diamond)
                                              { addFacesOf(diamond, source, splits, faces[tile]); });
              });
  CapBuilder builder(surface, source);
  for (const std::vector<Face>& ofTile : faces)
  {
    job.poll(1);
    for (const Face& face : ofTile)
      builder.add(face);
  }
  surface.caps = Buffer<std::uint8_t>(surface.triangleCount(), 0);
  std::vector<Surface> pieces;
  pieces.push_back(std::move(surface));
  pieces.push_back(builder.piece(layout));
  return join(std::move(pieces), layout, job);
}

} // namespace isodiamond
