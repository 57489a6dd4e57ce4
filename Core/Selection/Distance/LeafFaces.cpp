#include "Core/Selection/Distance/LeafFaces.h"

#include "Core/Patch/Patch.h"

#include <vector>

namespace isodiamond
{
namespace
{

/// The faces of a half: dot(normal, offset from the diamond's centre) + constant, in the diamond's steps.
struct HalfPlanes
{
  std::array<Vector<std::int8_t>, 4> normals{};
  std::array<std::int8_t, 4> constants{};
  /// The same, a byte for each face.
  LeafFaces packed{};
};

HalfPlanes planesOf(const DiamondShape& shape, const DiamondShape::Half& half)
{
  HalfPlanes planes;
  const auto vertex = [&](int i) { return shape.vertices[half.vertices[i]]; };
  const int count = half.is2D ? 3 : 4;
  for (int face = 0; face < count; ++face)
  {
    const Int3 first = vertex((face + 1) % count);
    Int3 normal = cross(vertex((face + 2) % count) - first,
                        half.is2D ? Int3{0, 0, 1} : vertex((face + 3) % count) - first);
    normal = normal / std::max({std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)});
    normal = dot(normal, vertex(face) - first) < 0 ? -normal : normal;
    planes.normals[face] = normal.as<std::int8_t>();
    planes.constants[face] = static_cast<std::int8_t>(-dot(normal, first));
    for (int axis = 0; axis < 3; ++axis)
      planes.packed.perAxis[axis] += static_cast<std::uint32_t>(normal[axis]) << 8 * face;
    planes.packed.offset += static_cast<std::uint32_t>(-dot(normal, first)) << 8 * face;
  }
  return planes;
}

/// By the diamond's type, and then the half.
std::vector<HalfPlanes> derivePlanes()
{
  std::vector<HalfPlanes> planes(std::size_t{diamondTypes} * DiamondShape::maxHalves);
  for (int type = 0; type < diamondTypes; ++type)
  {
    const DiamondShape& shape = diamondShapes()[type];
    forEachBit(shape.allHalves, [&](int half)
               { planes[type * DiamondShape::maxHalves + half] = planesOf(shape, shape.halves[half]); });
  }
  return planes;
}

const HalfPlanes& planesOf(const Domain& domain, const Diamond& diamond, int half)
{
  static const std::vector<HalfPlanes> table = derivePlanes();
  return table[domain.typeOf(diamond) * DiamondShape::maxHalves + half];
}

constexpr PatchTargets targetsOf(const Patch& patch)
{
  PatchTargets targets{~0U, 0};
  const auto set = [&](unsigned apart, Target kind, unsigned number)
  {
    targets.kinds = (targets.kinds & ~(3U << 2 * apart)) | static_cast<unsigned>(kind) << 2 * apart;
    targets.numbers = (targets.numbers & ~(3U << 2 * apart)) | number << 2 * apart;
  };
  // An edge lies on all faces but those opposite its ends.
  const auto endsOf = [&](unsigned corner)
  {
    const auto [a, b] = tetrahedronEdges[patch.edges[corner % 4]];
    return 1U << a | 1U << b;
  };
  set(15, Target::Anywhere, 0);
  for (unsigned corner = 0; corner < 4; ++corner)
  {
    set(endsOf(corner) | endsOf(corner + 1), Target::Side, corner);
    set(endsOf(corner), Target::Corner, corner);
  }
  return targets;
}

constexpr auto patchTargets = []
{
  std::array<PatchTargets, 64> table{};
  for (unsigned i = 0; i < table.size(); ++i)
    table[i] = targetsOf(patchOf(i & 15, (i & 16) != 0, (i & 32) != 0));
  return table;
}();

} // namespace

LeafFaces LeafFaces::of(const Domain& domain, const Diamond& diamond, int half, Int3 brickOrigin)
{
  const HalfPlanes& planes = planesOf(domain, diamond, half);
  const Int3 origin = brickOrigin - diamond.centre();
  LeafFaces faces = planes.packed;
  if (diamond.scale < BrickOrder::level)
  {
    const auto o = origin.as<std::uint32_t>();
    faces.offset = onAll + 2 * (o.x * faces.perAxis[0] + o.y * faces.perAxis[1] + o.z * faces.perAxis[2] +
                                (faces.offset << diamond.scale));
    return faces;
  }
  // A face that is far from the brick is brought nearer, so that its form fits in a byte.
  faces.offset = onAll;
  for (int face = 0; face < 4; ++face)
  {
    const Int3 normal = planes.normals[face].as<std::int32_t>();
    const int clear = 1 - 2 * BrickOrder::side * dot(lowest(normal, Int3{}), Int3{1, 1, 1});
    const std::int64_t exact =
        2 * (std::int64_t{dot(normal, origin)} + (std::int64_t{planes.constants[face]} << diamond.scale));
    faces.offset += static_cast<std::uint32_t>(std::min<std::int64_t>(exact, clear)) << 8 * face;
  }
  return faces;
}

Int3 LeafFaces::inwardOf(const Domain& domain, const Diamond& diamond, int half, int face)
{
  return planesOf(domain, diamond, half).normals[face].as<std::int32_t>();
}

const PatchTargets& PatchTargets::of(const DiamondShape::Half& half, unsigned diamondInside)
{
  return patchTargets[bitsOf(half, diamondInside) | unsigned{half.positive} << 4 | unsigned{half.is2D} << 5];
}

} // namespace isodiamond
