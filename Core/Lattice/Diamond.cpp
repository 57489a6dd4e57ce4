#include "Core/Lattice/Diamond.h"
#include "Core/Support/Bits.h"

#include <algorithm>
#include <span>
#include <vector>

namespace isodiamond
{
namespace
{

/// Shapes are read off diamonds of this scale, whose children's centres are still samples.
constexpr int modelScale = 1;

/// The index of `value` among the first `count` of `list`, to which it is added if it is new.
template <class List, class Value>
std::uint8_t findOrAdd(List& list, int& count, const Value& value)
{
  const auto index = std::find(list.begin(), list.begin() + count, value) - list.begin();
  if (index == count)
    list[count++] = value;
  return static_cast<std::uint8_t>(index);
}

bool standsOnWall(const Tetrahedron& tetrahedron)
{
  return tetrahedron.cube.position.z == 0 && std::ranges::count(tetrahedron.vertices(), 0, &Int3::z) == 3;
}

std::vector<Tetrahedron> tetrahedraOf(const Diamond& diamond, bool is2D)
{
  std::vector<Tetrahedron> tetrahedra;
  const Int3 first = (diamond.position - Int3{1, 1, 1}) >> 1;
  for (int corner = 0; corner < 8; ++corner)
  {
    if ((corner & parityOf(diamond.position)) != 0)
      continue;
    for (int number = 0; number < tetrahedraInCube; ++number)
    {
      const Tetrahedron tetrahedron{{diamond.scale + 1, first + cornerOf(corner)}, number};
      if (tetrahedron.centre() == diamond.centre() && (!is2D || standsOnWall(tetrahedron)))
        tetrahedra.push_back(tetrahedron);
    }
  }
  return tetrahedra;
}

class ShapeReader
{
public:
  ShapeReader(const Diamond& diamond, bool is2D) : diamond_(diamond), is2D_(is2D)
  {
    const std::vector<Tetrahedron> tetrahedra = tetrahedraOf(diamond, is2D);
    shape_.childrenFiner = tetrahedra[0].number >= lastTilingStart ? 1 : 0;
    shape_.parentsCoarser = tetrahedra[0].number < (is2D ? lastTilingStart : firstTiling) ? 1 : 0;
    readVertices(tetrahedra);
    for (int vertex = 0; vertex < shape_.vertexCount; ++vertex)
      if (vertex != shape_.centreVertex)
        addEdge(shape_.centreVertex, vertex);
    for (const Tetrahedron& tetrahedron : tetrahedra)
    {
      // The split of a cube's diagonal leaves its faces as they are.
      const Tetrahedron parent = tetrahedron.parent();
      findOrAdd(shape_.parents, shape_.parentCount,
                offsetOf((is2D && parent.number < firstTiling ? parent.parent() : parent).centre()));
      addLongEdge(tetrahedron.vertex(0), tetrahedron.vertex(spineEnd(tetrahedron.number)));
      for (const auto& [a, b] : tetrahedronEdges)
        addLongEdge(cornersOf(tetrahedron)[a], cornersOf(tetrahedron)[b]);
      addHalf(tetrahedron.half(0));
      addHalf(tetrahedron.half(1));
    }
    shape_.spine = shape_.longEdges[0];
    readRing();
    listEdges();
    listHalves();
  }

  [[nodiscard]] const DiamondShape& shape() const { return shape_; }

private:
  [[nodiscard]] Int3 offsetOf(Int3 sample) const { return (sample >> modelScale) - diamond_.position; }

  /// In lattice order.
  [[nodiscard]] std::array<Int3, 4> cornersOf(const Tetrahedron& tetrahedron) const
  {
    std::array<Int3, 4> vertices = tetrahedron.vertices();
    std::sort(vertices.begin(), vertices.end(), inLatticeOrder);
    if (is2D_)
      vertices[3] = vertices[2];
    return vertices;
  }

  std::uint8_t numberOf(Int3 vertex)
  {
    return findOrAdd(shape_.vertices, shape_.vertexCount, offsetOf(vertex));
  }

  void readVertices(const std::vector<Tetrahedron>& tetrahedra)
  {
    std::vector<Int3> vertices{diamond_.centre()};
    for (const Tetrahedron& tetrahedron : tetrahedra)
      for (const Int3 vertex : cornersOf(tetrahedron))
        vertices.push_back(vertex);
    std::sort(vertices.begin(), vertices.end(), inLatticeOrder);
    for (const Int3 vertex : vertices)
      shape_.steps |= 1U << numberOfStep(shape_.vertices[numberOf(vertex)]);
    shape_.centreVertex = numberOf(diamond_.centre());
    std::ranges::transform(shape_.vertices, shape_.vertexSteps.begin(),
                           [](Int3 step) { return static_cast<std::uint8_t>(numberOfStep(step)); });
  }

  void listEdges()
  {
    for (int some = 0; some < 16; ++some)
    {
      forEachBit(shape_.allHalves,
                 [&](int half)
                 {
                   for (int i = 0; i < (is2D_ ? 5 : 6); ++i)
                     shape_.edgesOfFour[half / 4][some] |= std::uint64_t{(some >> half % 4) & 1U}
                                                           << shape_.halves[half].edges[i];
                 });
      for (int edge = 0; edge < shape_.edgeCount; ++edge)
        for (const int end : edgeEnds_[edge])
          shape_.edgesAcrossFour[end / 4][some] ^= std::uint64_t{(some >> end % 4) & 1U} << edge;
    }
  }

  void listHalves()
  {
    for (int vertex = 0; vertex < shape_.vertexCount; ++vertex)
    {
      std::uint16_t halves = 0;
      forEachBit(shape_.allHalves, [&](int half)
                 { halves |= int{std::ranges::count(shape_.halves[half].vertices, vertex) != 0} << half; });
      for (int some = 0; some < 16; ++some)
        if (DiamondShape::OfVertices& entry = shape_.ofFour[vertex / 4][some];
            ((some >> vertex % 4) & 1) != 0)
        {
          entry.halves |= halves;
          entry.oddHalves ^= halves;
          entry.steps |= 1U << shape_.vertexSteps[vertex];
        }
    }
  }

  /// The ring's edges are those that end neither at the centre nor on the spine.
  void readRing()
  {
    const auto isOnRing = [&](int vertex)
    { return vertex != shape_.centreVertex && vertex != shape_.spine[0] && vertex != shape_.spine[1]; };
    for (std::uint8_t vertex = 0; is2D_ && vertex < shape_.vertexCount; ++vertex)
      if (isOnRing(vertex))
        shape_.ring[shape_.ringSize++] = vertex;
    while (shape_.ringSize < shape_.vertexCount - 3)
      for (const auto& [a, b] : std::span(edgeEnds_).first(shape_.edgeCount))
        if (isOnRing(a) && isOnRing(b))
        {
          if (shape_.ringSize == 0 || shape_.ring[shape_.ringSize - 1] == b)
            findOrAdd(shape_.ring, shape_.ringSize, a);
          if (shape_.ring[shape_.ringSize - 1] == a)
            findOrAdd(shape_.ring, shape_.ringSize, b);
        }
  }

  std::uint8_t addEdge(int a, int b)
  {
    if (Diamond::at(shape_.vertex(diamond_, a)).height() > Diamond::at(shape_.vertex(diamond_, b)).height())
      std::swap(a, b);
    const std::array ends{static_cast<std::uint8_t>(a), static_cast<std::uint8_t>(b)};
    const std::uint8_t number = findOrAdd(edgeEnds_, shape_.edgeCount, ends);
    const Int3 span = shape_.vertices[b] - shape_.vertices[a];
    const int coarser = parityOf(span) == 0 ? 1 : 0;
    const Int3 step = span >> coarser;
    shape_.edges[number] = {ends, static_cast<std::uint8_t>(coarser),
                            static_cast<std::uint8_t>(numberOfStep(step)), step};
    return number;
  }

  void addLongEdge(Int3 a, Int3 b)
  {
    if (a == b || parityOf(offsetOf(a) - offsetOf(b)) != 0)
      return;
    const std::uint8_t first = numberOf(a);
    const std::uint8_t second = numberOf(b);
    findOrAdd(shape_.longEdges, shape_.longEdgeCount,
              std::array{std::min(first, second), std::max(first, second)});
  }

  void addHalf(const Tetrahedron& tetrahedron)
  {
    const int childScale = modelScale - shape_.childrenFiner;
    const Int3 centre = diamond_.centre() >> childScale;
    Tetrahedron next = tetrahedron;
    if (is2D_ && next.number < firstTiling)
      next = next.half(standsOnWall(next.half(0)) ? 0 : 1);
    const int child = findOrAdd(shape_.children, shape_.childCount, (next.centre() >> childScale) - centre);
    const unsigned bit = 1U << (2 * child + halvesIn_[child]);
    shape_.allHalves |= bit;
    DiamondShape::Half& half = shape_.halves[2 * child + halvesIn_[child]++];
    std::array<Int3, 4> vertices = cornersOf(tetrahedron);
    for (int i = 0; i < 4; ++i)
      half.vertices[i] = numberOf(vertices[i]);
    for (int i = 0; i < (is2D_ ? 5 : 6); ++i)
      half.edges[i] = addEdge(half.vertices[tetrahedronEdges[i][0]], half.vertices[tetrahedronEdges[i][1]]);
    vertices[3].z += int{is2D_};
    half.positive = isPositive(vertices);
    half.is2D = is2D_;
    half.number = static_cast<std::uint8_t>(tetrahedron.number);
    half.cubeCentre = tetrahedron.cube.position * 2 + Int3{1, 1, 1} - centre;
    for (int axis = 0; axis < 3; ++axis)
      shape_.upperHalves[axis] |= half.cubeCentre[axis] > 0 ? bit : 0;
  }

  Diamond diamond_;
  bool is2D_;
  DiamondShape shape_;
  std::array<std::array<std::uint8_t, 2>, DiamondShape::maxEdges> edgeEnds_{};
  std::array<int, DiamondShape::maxHalves / 2> halvesIn_{};
};

} // namespace

std::array<DiamondShape, diamondTypes> deriveDiamondShapes()
{
  std::array<DiamondShape, diamondTypes> shapes{};
  for (int type = 0; type < diamondTypes; ++type)
  {
    // Away from the origin, so that no neighbour has a negative coordinate.
    const bool is2D = type >= first2DType;
    const Int3 position{8 + (type & 3), 8 + ((type >> 2) & 3), is2D ? 0 : 8 + (type >> 4)};
    if (parityOf(position) != 0)
      shapes[type] = ShapeReader({modelScale, position}, is2D).shape();
  }
  return shapes;
}

} // namespace isodiamond
