// Diamonds, duets and their dependencies, after Weiss and De Floriani, "Isodiamond Hierarchies" (2010).
#pragma once

#include "Core/Lattice/Tetrahedron.h"

#include <array>
#include <bit>
#include <cstdint>

namespace isodiamond
{

/// The tetrahedra that share a spine, named by its middle: the sample `position << scale`. At least one
/// coordinate of the position is odd: three for a cube's diagonal, two for a face's, and one for an edge.
struct Diamond
{
  int scale;
  Int3 position;

  [[nodiscard]] constexpr Int3 centre() const { return position << scale; }

  friend constexpr bool operator==(const Diamond&, const Diamond&) = default;

  /// How many bisections the diamond is above the finest ones.
  [[nodiscard]] constexpr int height() const
  {
    return 3 * scale + std::popcount(static_cast<unsigned>(parityOf(position))) - 1;
  }

  static constexpr Diamond at(Int3 centre)
  {
    const int scale = std::countr_zero(static_cast<std::uint32_t>(centre.x | centre.y | centre.z));
    return {scale, centre >> scale};
  }
};

/// The number, 0 to 26, of a step with coordinates of -1, 0 and 1.
constexpr int numberOfStep(Int3 step)
{
  return (step.x + 1) + 3 * (step.y + 1) + 9 * (step.z + 1);
}

inline constexpr std::array<Int3, 27> stepOfNumber = []
{
  std::array<Int3, 27> steps{};
  for (int number = 0; number < 27; ++number)
    steps[number] = {number % 3 - 1, number / 3 % 3 - 1, number / 9 - 1};
  return steps;
}();

/// What all diamonds with the same two lowest bits of their position have in common, once they are split.
/// Offsets are from the centre, in steps of 2^scale unless they say otherwise.
///
/// A 2D image is the wall z = 0 of the lattice, whose tetrahedra bisect it as triangles. There a half is a
/// tetrahedron's face in that wall, with its last vertex repeated, and only the even halves exist.
struct DiamondShape
{
  static constexpr int maxVertices = 11;
  static constexpr int maxEdges = 34;
  static constexpr int maxHalves = 16;
  static constexpr int maxRing = 8;
  static constexpr int maxLongEdges = 19;

  /// An edge belongs to the diamond of its younger end.
  struct OwnedEdge
  {
    std::array<std::uint8_t, 2> ends; ///< The younger one first.
    std::uint8_t coarser;             ///< 1 if its length and its owner are of the next scale up, else 0.
    std::uint8_t stepNumber;
    Int3 step; ///< From the younger end.
  };

  /// One of the tetrahedra that the split creates. Halves 2i and 2i + 1 are the duet in child i.
  struct Half
  {
    std::array<std::uint8_t, 4> vertices; ///< In lattice order.
    std::array<std::uint8_t, 6> edges;    ///< In the order of tetrahedronEdges.
    bool positive;
    bool is2D;
    std::uint8_t number; ///< In its cube.
    Int3 cubeCentre;     ///< In the children's steps.
  };

  int vertexCount = 0;
  int centreVertex = 0;
  /// The edges from the centre come first, one for each other vertex.
  int edgeCount = 0;
  int childCount = 0;
  unsigned allHalves = 0; ///< A bit for each half that exists.
  /// For each axis, the halves in the upper of the two layers of cubes, if there are two.
  std::array<unsigned, 3> upperHalves{};
  int parentCount = 0;
  /// 1 if the children are of the next scale down, else 0; and likewise for the parents, up.
  int childrenFiner = 0;
  int parentsCoarser = 0;

  std::array<Int3, maxVertices> vertices{}; ///< In lattice order.
  /// numberOfStep() of each vertex, padded with the centre's.
  std::array<std::uint8_t, maxVertices> vertexSteps{};
  std::array<OwnedEdge, maxEdges> edges{};
  std::array<Half, maxHalves> halves{};
  std::array<Int3, maxHalves / 2> children{}; ///< In the children's steps.
  std::array<Int3, 4> parents{};

  /// The vertices at the ends of the spine, and the others but the centre, in their order around it.
  std::array<std::uint8_t, 2> spine{};
  int ringSize = 0;
  std::array<std::uint8_t, maxRing> ring{};

  /// At scale 0 the unsplit diamond's samples are its vertices and the middles of these edges, spine first.
  int longEdgeCount = 0;
  std::array<std::array<std::uint8_t, 2>, maxLongEdges> longEdges{};

  /// A bit for the step to each vertex.
  std::uint32_t steps = 0;

  /// Looked up by four bits at a time. For a set of halves: a bit for each of their edges. For a set of
  /// vertices: a bit for each edge with exactly one end in the set.
  std::array<std::array<std::uint64_t, 16>, maxHalves / 4> edgesOfFour{};
  std::array<std::array<std::uint64_t, 16>, (maxVertices + 3) / 4> edgesAcrossFour{};

  /// For a set of vertices: a bit for each half that has any of them, for each half that has an odd number of
  /// them, and for the step to each vertex. `ofFour` is looked up by four bits at a time.
  struct OfVertices
  {
    std::uint16_t halves;
    std::uint16_t oddHalves;
    std::uint32_t steps;
  };
  std::array<std::array<OfVertices, 16>, (maxVertices + 3) / 4> ofFour{};

  [[nodiscard]] constexpr OfVertices ofVertices(unsigned some) const
  {
    const OfVertices& a = ofFour[0][some & 15];
    const OfVertices& b = ofFour[1][(some >> 4) & 15];
    const OfVertices& c = ofFour[2][(some >> 8) & 15];
    return {static_cast<std::uint16_t>(a.halves | b.halves | c.halves),
            static_cast<std::uint16_t>(a.oddHalves ^ b.oddHalves ^ c.oddHalves), a.steps | b.steps | c.steps};
  }

  /// A bit for each edge of some halves.
  [[nodiscard]] constexpr std::uint64_t edgesOf(unsigned someHalves) const
  {
    return edgesOfFour[0][someHalves & 15] | edgesOfFour[1][(someHalves >> 4) & 15] |
           edgesOfFour[2][(someHalves >> 8) & 15] | edgesOfFour[3][someHalves >> 12];
  }

  /// A bit for each edge with exactly one end among some vertices.
  [[nodiscard]] constexpr std::uint64_t edgesAcross(unsigned someVertices) const
  {
    return edgesAcrossFour[0][someVertices & 15] ^ edgesAcrossFour[1][(someVertices >> 4) & 15] ^
           edgesAcrossFour[2][(someVertices >> 8) & 15];
  }

  [[nodiscard]] constexpr int vertexAt(int stepNumber) const
  {
    return std::popcount(steps & ((1U << stepNumber) - 1));
  }
  [[nodiscard]] constexpr int vertexAt(Int3 step) const { return vertexAt(numberOfStep(step)); }

  /// A spoke is the edge from the centre to another vertex.
  [[nodiscard]] constexpr int spokeNumber(int vertex) const { return vertex - int{vertex > centreVertex}; }
  [[nodiscard]] constexpr const OwnedEdge& spoke(int vertex) const { return edges[spokeNumber(vertex)]; }

  /// A bit for each spoke; and for the outer vertex of each spoke among some edges.
  [[nodiscard]] constexpr std::uint64_t spokes() const { return (1U << (vertexCount - 1)) - 1; }
  [[nodiscard]] constexpr unsigned endsOfSpokes(std::uint64_t someEdges) const
  {
    const auto some = static_cast<unsigned>(someEdges & spokes());
    return some + (some >> centreVertex << centreVertex);
  }

  [[nodiscard]] constexpr bool hasChildren(const Diamond& diamond) const
  {
    return diamond.scale >= childrenFiner;
  }

  /// The scale is -1 for the children of the finest diamonds, which do not exist.
  [[nodiscard]] constexpr Diamond child(const Diamond& diamond, int i) const
  {
    return {diamond.scale - childrenFiner, (diamond.position << childrenFiner) + children[i]};
  }

  [[nodiscard]] constexpr Diamond parent(const Diamond& diamond, int i) const
  {
    return {diamond.scale + parentsCoarser, (diamond.position + parents[i]) >> parentsCoarser};
  }

  [[nodiscard]] constexpr Tetrahedron half(const Diamond& diamond, int i) const
  {
    return {{diamond.scale - childrenFiner + 1,
             ((diamond.position << childrenFiner) + halves[i].cubeCentre) >> 1},
            halves[i].number};
  }

  [[nodiscard]] constexpr Int3 vertex(const Diamond& diamond, int i) const
  {
    return (diamond.position + vertices[i]) << diamond.scale;
  }

  [[nodiscard]] constexpr Diamond owner(const Diamond& diamond, const OwnedEdge& edge) const
  {
    return {diamond.scale + edge.coarser, (diamond.position + vertices[edge.ends[0]]) >> edge.coarser};
  }
};

/// A volume's types come first, by the two lowest bits of x, y and z; then a 2D image's, by x and y.
inline constexpr int first2DType = 64;
inline constexpr int diamondTypes = first2DType + 16;

std::array<DiamondShape, diamondTypes> deriveDiamondShapes();

/// By type. The shapes of positions without an odd coordinate are empty.
inline const std::array<DiamondShape, diamondTypes>& diamondShapes()
{
  static const std::array<DiamondShape, diamondTypes> shapes = deriveDiamondShapes();
  return shapes;
}

} // namespace isodiamond
