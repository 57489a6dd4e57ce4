#include "Core/Isopoint/Finest.h"

#include "Core/Patch/CrossedEdges.h"

namespace isodiamond::isopoint
{
namespace
{

class FinestBuilder
{
public:
  FinestBuilder(const EditedField& whole, Tree& tree, Finest& finest)
      : coverage_(whole.field.coverage()), field_(whole, tree.first), tree_(tree), finest_(finest),
        placer_(tree, whole.field.domain(), whole.field.space()),
        cells_(lowest(whole.field.domain().last() - tree.first, Int3{1, 1, 1} * brickSide))
  {
  }

  void build()
  {
    for (int z = 0; z <= cells_.z; ++z)
      for (int y = 0; y <= cells_.y; ++y)
        findCrossings(y, z);
    for (int z = 0; z < cells_.z && !finest_.links.empty(); ++z)
      for (int y = 0; y < cells_.y; ++y)
      {
        const CornerWords words{
            {field_.row(y, z), field_.row(y + 1, z), field_.row(y, z + 1), field_.row(y + 1, z + 1)}};
        forEachBit((words.mixed() >> 1) & lowBits(cells_.x), [&](int x) { addCell({x, y, z}); });
      }
    for (const auto& [cell, face] : forks_)
      addFork(cell, face);
  }

private:
  /// The crossed edges along one axis that start in one row.
  struct Row
  {
    std::uint64_t crossed;
    std::int32_t first;
  };

  [[nodiscard]] bool isValid(Int3 cell) const { return coverage_.isWhole({0, tree_.first + cell}); }

  void findCrossings(int y, int z)
  {
    const std::uint64_t own = field_.row(y, z) >> 1;
    const std::uint64_t samples = lowBits(cells_.x + 1);
    const std::array crossed{(own ^ own >> 1) & samples >> 1,
                             y < cells_.y ? (own ^ field_.row(y + 1, z) >> 1) & samples : 0,
                             z < cells_.z ? (own ^ field_.row(y, z + 1) >> 1) & samples : 0};
    for (int axis = 0; axis < 3; ++axis)
    {
      Row& row = rows_[z][y][axis] = {crossed[axis], static_cast<std::int32_t>(finest_.links.size())};
      forEachBit(crossed[axis],
                 [&](int x)
                 {
                   if (coverage_.complete() || validRing(tree_.first + Int3{x, y, z}, axis, coverage_) != 0)
                     addCrossing({x, y, z}, axis);
                   else
                     row.crossed &= ~(std::uint64_t{1} << x);
                 });
    }
  }

  void addCrossing(Int3 start, int axis)
  {
    const Hermite crossing = field_.cross(start, axis);
    const Float3 indices =
        start.as<float>() + cornerOf(1 << axis).as<float>() * static_cast<float>(crossing.fraction);
    finest_.planes.push_back({placer_.positionOf(indices), crossing.normal});
    finest_.links.push_back({{-1, -1, -1, -1},
                             static_cast<std::uint8_t>(axis),
                             static_cast<std::uint8_t>(start[(axis + 1) % 3]),
                             static_cast<std::uint8_t>(start[(axis + 2) % 3])});
  }

  [[nodiscard]] std::int32_t crossingOn(Int3 cell, int edge) const
  {
    static constexpr auto starts = []
    {
      std::array<Int3, 12> all{};
      for (int i = 0; i < 12; ++i)
        all[i] = startOf(i);
      return all;
    }();
    const Int3 start = cell + starts[edge];
    const Row& row = rows_[start.z][start.y][edge / 4];
    return row.first + std::popcount(row.crossed & lowBits(start.x));
  }

  [[nodiscard]] bool neighborPassesTwice(Int3 cell, int face) const
  {
    return isValid(across(cell, face)) &&
           sheetsOf(field_.cornersOf(across(cell, face))).doubledFace == (face ^ 1);
  }

  void addCell(Int3 cell)
  {
    if (!coverage_.complete() && !isValid(cell))
      return;
    unsigned corners = field_.cornersOf(cell);
    const Sheets& plain = sheetsOf(corners);
    forEachBit(plain.ambiguousFaces,
               [&](int face)
               {
                 if (!neighborPassesTwice(cell, face))
                   return;
                 if (plain.doubledFace == face)
                   corners |= joinedCorners;
                 else
                   forks_.emplace_back(cell, face);
               });
    const Sheets& sheets = sheetsOf(corners);
    const Int3 sample = tree_.first + cell;
    const bool inner =
        coverage_.complete() && Box{coverage_.domain().size - Int3{3, 3, 3}}.contains(sample - Int3{1, 1, 1});
    unsigned rimEdges = 0;
    unsigned ownRimEdges = 0;
    for (int sheet = 0; sheet < sheets.count && !inner; ++sheet)
      forEachBit(sheets.edges[sheet],
                 [&](int edge)
                 {
                   const unsigned ring = validRing(sample + startOf(edge), edge / 4, coverage_);
                   if (ring == 15)
                     return;
                   rimEdges |= 1U << edge;
                   ownRimEdges |= (~(ring >> (ringQuadrant(edge) + 3) % 4) & 1) << edge;
                   tree_.triangles += ((ring >> (ringQuadrant(edge) + 1) % 4) & 1) +
                                      int{!isValid(across(cell, sheets.faceAfter[edge]))};
                 });
    tree_.hasRim = tree_.hasRim || rimEdges != 0;

    for (int sheet = 0; sheet < sheets.count; ++sheet)
    {
      const unsigned edges = sheets.edges[sheet];
      Quadric quadric;
      forEachBit(edges,
                 [&](int edge)
                 {
                   const std::int32_t crossing = crossingOn(cell, edge);
                   quadric += Quadric::of(finest_.planes[crossing].point, finest_.planes[crossing].normal);
                   finest_.links[crossing].ring[ringQuadrant(edge)] =
                       static_cast<std::int32_t>(tree_.cellVertices.size());
                 });
      tree_.triangles += 2 * std::int64_t{std::popcount(edges & ~rimEdges & 0x111)};
      add({cell, corners, sheet, (edges & rimEdges) != 0},
          placer_.nodeFor(quadric, cell, cell + Int3{1, 1, 1}, sheet), quadric);
    }
    forEachBit(ownRimEdges, [&](int edge) { addRimPoint(cell, corners, edge); });
  }

  /// The first of each run of valid cells around an edge has the crossing there.
  void addRimPoint(Int3 cell, unsigned corners, int edge)
  {
    const Int3 start = cell + startOf(edge);
    const Hermite crossing = field_.cross(start, edge / 4);
    const auto fraction =
        static_cast<float>(std::clamp(crossing.fraction, crossingMargin, 1 - crossingMargin));
    // Its position is in indices, so that it comes to lie exactly in the wall.
    Node node{start.as<float>() + cornerOf(1 << edge / 4).as<float>() * fraction, 0, 0, -1};
    node.setNormal(crossing.normal);
    add({cell, corners, CellVertex::rimSlots + edge, true}, node, {});
  }

  void add(CellVertex cellVertex, const Node& node, const Quadric& quadric)
  {
    tree_.cellVertices.push_back(cellVertex);
    tree_.nodes.push_back(node);
    finest_.quadrics.push_back(quadric);
  }

  void addFork(Int3 cell, int face)
  {
    const int edge = std::countr_zero(edgesOf(face));
    const auto vertexOn = [&](int onFace, Int3 of)
    {
      const Link& link = finest_.links[crossingOn(cell, onFace)];
      for (int quadrant = 0; quadrant < 4; ++quadrant)
        if (cell + startOf(onFace) + ringOffset(link.axis, quadrant) == of)
          return link.ring[quadrant];
      return -1;
    };
    Fork fork{vertexOn(edge, cell), -1, vertexOn(edge, across(cell, face))};
    forEachBit(edgesOf(face), [&](int other)
               { fork.second = vertexOn(other, cell) != fork.first ? vertexOn(other, cell) : fork.second; });
    finest_.forks.push_back(fork);
  }

  const Coverage& coverage_;
  BrickField field_;
  Tree& tree_;
  Finest& finest_;
  Placer placer_;
  /// How many cells the brick has along each axis.
  Int3 cells_;
  // NOLINTNEXTLINE(*-member-init): written before read
  std::array<std::array<std::array<Row, 3>, brickSide + 1>, brickSide + 1> rows_;
  /// Cells and their faces.
  std::vector<std::pair<Int3, int>> forks_;
};

} // namespace

unsigned validRing(Int3 start, int axis, const Coverage& coverage)
{
  unsigned ring = 0;
  for (int quadrant = 0; quadrant < 4; ++quadrant)
    ring |= unsigned{coverage.isWhole({0, start + ringOffset(axis, quadrant)})} << quadrant;
  return ring;
}

void findFinest(const EditedField& whole, Tree& tree, Finest& finest)
{
  finest.links.clear();
  finest.planes.clear();
  finest.quadrics.clear();
  finest.forks.clear();
  FinestBuilder(whole, tree, finest).build();
}

} // namespace isodiamond::isopoint
