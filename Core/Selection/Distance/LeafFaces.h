// Tells on which of a leaf's faces a vertex of the full surface lies, and what part of the patch is there.
#pragma once

#include "Core/Selection/Distance/PackedVertex.h"

namespace isodiamond
{

/// A leaf's four faces, as linear forms of the middles of one brick's edges. Each form takes a byte of one
/// word, and is 128 on its face and more inside. Face i is opposite vertex i. On a 2D image, face 3 is the
/// image.
struct LeafFaces
{
  static constexpr std::uint32_t onAll = 0x80808080;
  /// Moves the top bits of the four bytes, shifted down by 7, to the bits 25 to 28.
  static constexpr std::uint32_t gatherer = 0x02040810;

  std::array<std::uint32_t, 3> perAxis;
  std::uint32_t offset;

  /// The brick must overlap the leaf.
  static LeafFaces of(const Domain& domain, const Diamond& diamond, int half, Int3 brickOrigin);

  /// The normal of a face, by indices.
  static Int3 inwardOf(const Domain& domain, const Diamond& diamond, int half, int face);

  [[nodiscard]] constexpr std::uint32_t formsAt(PackedVertex vertex) const
  {
    const auto m = vertex.middle().as<std::uint32_t>();
    return m.x * perAxis[0] + m.y * perAxis[1] + m.z * perAxis[2] + offset;
  }

  /// Whether a vertex is in the leaf or on its boundary.
  [[nodiscard]] constexpr bool contain(PackedVertex vertex) const
  {
    return (formsAt(vertex) & onAll) == onAll;
  }

  /// For such a vertex, a bit for each face that it is not on.
  [[nodiscard]] constexpr unsigned apartFrom(PackedVertex vertex) const
  {
    return ((((formsAt(vertex) - 0x01010101) & onAll) >> 7) * gatherer) >> 25;
  }
};

/// The part of a patch that a vertex must be near.
enum class Target : std::uint8_t
{
  Anywhere, ///< The vertex is inside the leaf.
  Side,     ///< It is in a face that the patch meets.
  Corner,   ///< It is on an edge that the patch meets.
  Stray     ///< It is on a face or an edge that the patch does not meet. Any part will do.
};

/// For each value of LeafFaces::apartFrom(), two bits in each word. Side i runs from corner i to the next.
struct PatchTargets
{
  std::uint32_t kinds;
  std::uint32_t numbers;

  static const PatchTargets& of(const DiamondShape::Half& half, unsigned diamondInside);

  [[nodiscard]] constexpr Target kindOf(unsigned apart) const
  {
    return static_cast<Target>((kinds >> 2 * apart) & 3);
  }
  [[nodiscard]] constexpr int numberOf(unsigned apart) const
  {
    return static_cast<int>((numbers >> 2 * apart) & 3);
  }
};

} // namespace isodiamond
