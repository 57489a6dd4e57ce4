#include "Core/Isopoint/BrickMesher.h"

#include "Core/Isopoint/Finest.h"

namespace isodiamond::isopoint
{
namespace
{

constexpr int ownStep = numberOfStep({0, 0, 0});
/// A quad's diagonal follows a crease unless its smaller triangle would have less than this share of the area
/// that the other diagonal gives.
constexpr float leastCreaseArea = 0.01F;

/// Whether the lower end of one of a cell's edges is inside.
bool risesOutward(CellVertex cellVertex, int edge)
{
  return ((cellVertex.corners() >> parityOf(startOf(edge))) & 1) != 0;
}

} // namespace

bool BrickMesher::isStale(const Brick& brick, const Bricks& bricks)
{
  return std::ranges::any_of(stepOfNumber,
                             [&](Int3 step)
                             {
                               const Brick* other = bricks.at((brick.tree.first >> brickLevel) + step);
                               return other != nullptr && other->changed > brick.meshed &&
                                      (brick.tree.hasRim || highest(step, Int3{}) == Int3{});
                             });
}

std::vector<std::uint32_t> BrickMesher::mesh(const Brick& brick, const Bricks& bricks,
                                             const Coverage& coverage)
{
  const Tree& tree = brick.tree;
  coverage_ = &coverage;
  for (int step = 0; step < 27; ++step)
  {
    around_[step] = bricks.at((tree.first >> brickLevel) + stepOfNumber[step]);
    offsets_[step] =
        around_[step] != nullptr ? (around_[step]->tree.origin - tree.origin).as<float>() : Float3{};
  }
  const auto cellVertices = static_cast<std::int32_t>(tree.cellVertices.size());
  for (std::int32_t cellVertex = 0; cellVertex < cellVertices; ++cellVertex)
  {
    const unsigned cell = tree.cellVertices[cellVertex].cellNumber();
    const bool first = tree.cellVertices[cellVertex].slot() == 0;
    firstVertices_[cell] = first ? cellVertex : firstVertices_[cell];
    onlyCorners_[cell] = first ? cornerOf({ownStep, cellVertex}) : 0;
  }

  corners_.clear();
  const Sheets* table = &sheetsOf(0);
  for (std::int32_t number = 0; number < cellVertices; ++number)
  {
    const CellVertex cellVertex = tree.cellVertices[number];
    if (cellVertex.slot() >= CellVertex::rimSlots)
      continue;
    const std::uint32_t own = cornerOf({ownStep, number});
    const std::int32_t cluster = brick.active[brick.activeOf[number]] - cellVertices;
    const int within =
        cluster < 0 ? 0 : (1 << (tree.clusters[cluster].level - tree.clusters[cluster].selective)) - 1;
    // A cell has the quads around the three edges from its lowest corner.
    const Int3 cell = cellVertex.cell();
    const unsigned x = unsigned{(cell.x & within) == 0};
    const unsigned y = unsigned{(cell.y & within) == 0};
    const unsigned z = unsigned{(cell.z & within) == 0};
    const unsigned edges =
        table[cellVertex.corners()].edges[cellVertex.slot()] & ((y | z) | (z | x) << 4 | (x | y) << 8);
    if ((edges & 0x1) != 0)
      addQuadAround<0>(cellVertex, own);
    if ((edges & 0x10) != 0)
      addQuadAround<1>(cellVertex, own);
    if ((edges & 0x100) != 0)
      addQuadAround<2>(cellVertex, own);
    if (cellVertex.atRim())
      addRim(cellVertex, own);
  }
  return corners_;
}

template <int axis>
void BrickMesher::addQuadAround(CellVertex cellVertex, std::uint32_t own)
{
  const Int3 cell = cellVertex.cell();
  if (cellVertex.atRim() && validRing(around_[ownStep]->tree.first + cell, axis, *coverage_) != 15)
    return;
  constexpr unsigned u = 1U << brickLevel * ((axis + 1) % 3);
  constexpr unsigned v = 1U << brickLevel * ((axis + 2) % 3);
  std::array<std::uint32_t, 4> ring{0, 0, own, 0};
  if (const unsigned number = cellVertex.cellNumber(); cell[(axis + 1) % 3] > 0 && cell[(axis + 2) % 3] > 0)
    ring = {onlyCorners_[number - u - v], onlyCorners_[number - v], own, onlyCorners_[number - u]};
  for (const int quadrant : {0, 1, 3})
    if (ring[quadrant] == 0)
      ring[quadrant] = ringCorner(cell, axis, quadrant);
  if (int{ring[0] != ring[1]} + int{ring[1] != own} + int{own != ring[3]} + int{ring[3] != ring[0]} < 3)
    return;
  if (!risesOutward(cellVertex, 4 * axis))
    std::swap(ring[1], ring[3]);
  addQuad(ring);
}

BrickMesher::Found BrickMesher::firstIn(Int3 cell) const
{
  if (((cell.x | cell.y | cell.z) >> brickLevel) == 0)
    return {ownStep, firstVertices_[CellVertex::numberOf(cell)]};
  const Int3 step = cell >> brickLevel;
  const unsigned number = CellVertex::numberOf(cell - step * brickSide);
  if (const Brick* other = around_[numberOfStep(step)])
  {
    const std::vector<CellVertex>& cellVertices = other->tree.cellVertices;
    // A search without branches, since they could not be foreseen.
    std::size_t first = 0;
    for (std::size_t count = cellVertices.size(); count > 1; count -= count / 2)
      first += cellVertices[first + count / 2 - 1].cellNumber() < number ? count / 2 : 0;
    if (cellVertices[first].cellNumber() == number)
      return {numberOfStep(step), static_cast<std::int32_t>(first)};
  }
  throw Failure(Status::InvalidOption,
                "Two bricks disagree: the samples, or the function of an edit, changed while in use.");
}

std::uint32_t BrickMesher::cornerOf(Found vertex) const
{
  return static_cast<std::uint32_t>(vertex.step << Brick::stepShift |
                                    around_[vertex.step]->activeOf[vertex.cellVertex]);
}

std::uint32_t BrickMesher::ringCorner(Int3 start, int axis, int quadrant) const
{
  Found vertex = firstIn(start + ringOffset(axis, quadrant));
  vertex.cellVertex += sheetsOf(around_[vertex.step]->tree.cellVertices[vertex.cellVertex].corners())
                           .sheetOf[ringEdge(axis, quadrant)];
  return cornerOf(vertex);
}

std::uint32_t BrickMesher::rimCorner(Int3 cell, int edge) const
{
  const Int3 start = cell + startOf(edge);
  const int axis = edge / 4;
  const unsigned ring = validRing(around_[ownStep]->tree.first + start, axis, *coverage_);
  int quadrant = ringQuadrant(edge);
  while (((ring >> (quadrant + 3) % 4) & 1) != 0)
    quadrant = (quadrant + 3) % 4;
  Found vertex = firstIn(start + ringOffset(axis, quadrant));
  const std::vector<CellVertex>& cellVertices = around_[vertex.step]->tree.cellVertices;
  while (vertex.cellVertex + 1 < std::ssize(cellVertices) &&
         cellVertices[vertex.cellVertex].slot() != CellVertex::rimSlots + ringEdge(axis, quadrant))
    ++vertex.cellVertex;
  return cornerOf(vertex);
}

const Node& BrickMesher::nodeOf(std::uint32_t corner) const
{
  const Brick& brick = *around_[corner >> Brick::stepShift];
  return brick.tree.nodes[brick.active[corner & lowBits(Brick::stepShift)]];
}

void BrickMesher::addQuad(std::array<std::uint32_t, 4> ring)
{
  std::array<std::uint32_t, 4> distinct{};
  int count = 0;
  for (int i = 0; i < 4; ++i)
  {
    distinct[count] = ring[i];
    count += int{ring[i] != ring[(i + 1) % 4]};
  }
  if (count == 3)
  {
    addTriangle(distinct[0], distinct[1], distinct[2]);
    return;
  }

  std::array<Float3, 4> p{};
  std::array<unsigned, 2> sharpness{};
  for (int i = 0; i < 4; ++i)
  {
    const Node& node = nodeOf(ring[i]);
    p[i] = node.position + offsets_[ring[i] >> Brick::stepShift];
    sharpness[i % 2] += unsigned{node.sharpness != 0};
  }
  // For each diagonal, its smaller triangle's area as seen along the quad's normal: negative in a fold.
  const Float3 normal = cross(p[2] - p[0], p[3] - p[1]);
  const auto areaAt = [&](int i) { return dot(cross(p[(i + 1) % 4] - p[i], p[(i + 3) % 4] - p[i]), normal); };
  const std::array least{std::min(areaAt(1), areaAt(3)), std::min(areaAt(0), areaAt(2))};
  int diagonal = int{least[1] > least[0]};
  if (const int other = 1 - diagonal;
      sharpness[other] == 2 && sharpness[diagonal] < 2 && least[other] > leastCreaseArea * least[diagonal])
    diagonal = other;
  addTriangle(ring[diagonal], ring[diagonal + 1], ring[diagonal + 2]);
  addTriangle(ring[diagonal], ring[diagonal + 2], ring[(diagonal + 3) % 4]);
}

/// Where the data ends, the crossings themselves are the mesh's rim.
void BrickMesher::addRim(CellVertex cellVertex, std::uint32_t own)
{
  const Sheets& sheets = sheetsOf(cellVertex.corners());
  const Int3 first = around_[ownStep]->tree.first;
  const Int3 cell = cellVertex.cell();
  forEachBit(sheets.edges[cellVertex.slot()],
             [&](int edge)
             {
               const unsigned ring = validRing(first + cell + startOf(edge), edge / 4, *coverage_);
               if (ring == 15)
                 return;
               const std::uint32_t point = rimCorner(cell, edge);
               if (const int next = (ringQuadrant(edge) + 1) % 4; ((ring >> next) & 1) != 0)
               {
                 const std::uint32_t other = ringCorner(cell + startOf(edge), edge / 4, next);
                 risesOutward(cellVertex, edge) ? addTriangle(point, own, other)
                                                : addTriangle(point, other, own);
               }
               if (!coverage_->isWhole({0, first + across(cell, sheets.faceAfter[edge])}))
                 addTriangle(own, point, rimCorner(cell, sheets.next[edge]));
             });
}

} // namespace isodiamond::isopoint
