#include "Core/Labels/CellWalls.h"

#include "Core/Patch/CubeCases.h"

namespace isodiamond::labels
{
namespace
{

// Polygons also have the cell's corners. Each point of theirs has a copy that is nearer the centre.
constexpr int centrePoint = CellWalls::firstOwn;
constexpr int firstCorner = -8;
constexpr int toCopy = CellWalls::firstOwn + 9;

/// How far from the centre the copies of crossings and junctions are, and those of corners, as shares of the
/// way.
constexpr double copyShare = 0.4;
constexpr double cornerCopyShare = 0.15;

} // namespace

Double3 CellWalls::position(int point) const
{
  if (point < 0)
    return cornerOf(point - firstCorner).as<double>();
  if (point < firstJunction)
    return cornerOf(point / 3).as<double>() +
           cornerOf(1 << point % 3).as<double>() * double{(*weights_)[point]};
  if (point == centrePoint)
    return centre_;
  if (point > centrePoint)
    return centre_ + (position(point - toCopy) - centre_) * (point < toCopy ? cornerCopyShare : copyShare);
  const CellFace face(*labels_, point - firstJunction);
  const auto at = [&](int side) { return position(face.edge(side)); };
  if (face.junctionWalls() == 4)
    return ((at(0) + at(2)) + (at(1) + at(3))) / 4.0;
  // The third wall ends on the surface of the label with two corners, and leaves no groove in that.
  const int open = std::countr_one(face.crossedSides());
  const int axis = face.edge(open) % 3;
  return at(open + 1) + (at(open + 3) - at(open + 1)) * std::abs(at(open + 2)[axis] - at(open + 1)[axis]);
}

void CellWalls::add(Number leaving, Number entering, int a, int b, int c)
{
  if (leaving < entering)
    std::swap(b, c);
  triangles_.push_back(
      {{static_cast<std::uint8_t>(a), static_cast<std::uint8_t>(b), static_cast<std::uint8_t>(c)},
       std::max(leaving, entering),
       std::min(leaving, entering)});
}

/// False unless the label is at all crossed edges, and is joined wherever a face is ambiguous.
bool CellWalls::march(Number around)
{
  const CornerLabels& labels = *labels_;
  unsigned pattern = 0;
  Number lowest = around;
  for (int corner = 0; corner < 8; ++corner)
  {
    pattern |= unsigned{labels[corner] != around} << corner;
    lowest = std::min(lowest, labels[corner]);
  }
  for (const int edge : cellEdges)
    if (const auto [a, b] = endsOf(labels, edge); a != b && a != around && b != around)
      return false;
  for (int number = 0; number < 6 && lowest < around; ++number)
    if (const CellFace face(labels, number);
        face.joinedCorner() >= 0 && face.label(face.joinedCorner()) != around)
      return false;
  const CellCase& cell = cubeCases(false)[0][pattern];
  const auto edgeAt = [&](int i) { return 3 * (cell.corners[i] >> 3) + ((cell.corners[i] & 7) >> 1); };
  for (int i = 0; i < 3 * cell.triangles; i += 3)
  {
    const auto [a, b] = endsOf(labels, edgeAt(i));
    add(a != around ? a : b, around, edgeAt(i), edgeAt(i + 1), edgeAt(i + 2));
  }
  return true;
}

void CellWalls::addPolygons(int number)
{
  const CellFace face(*labels_, number);
  if (face.junctionWalls() > 0)
    junctions_.push_back(firstJunction + number);
  const int joined = face.joinedCorner();
  for (int start = 0; start < 4; ++start)
  {
    if (face.crossedSides() == 0 ? start > 0
                                 : !face.isCrossed(start + 3) || (joined >= 0 && start == joined + 2))
      continue;
    Polygon& polygon = polygons_.emplace_back(Polygon{face.label(start), 0, {}});
    const auto push = [&](int point) { polygon.points[polygon.count++] = static_cast<std::int8_t>(point); };
    // It starts at a corner, from which a fan has no flat triangle.
    int last = start;
    for (push(firstCorner + face.corner(start)); !face.isCrossed(last) && last < start + 3;)
      push(firstCorner + face.corner(++last));
    if (face.crossedSides() != 0)
    {
      push(face.edge(last));
      if (face.junctionWalls() > 0)
        push(firstJunction + number);
      if (start == joined)
        for (const int point :
             {face.edge(start + 1), firstCorner + face.corner(start + 2), face.edge(start + 2)})
          push(point);
      push(face.edge(start + 3));
    }
    if (number % 2 == 0)
      std::reverse(polygon.points.begin() + 1, polygon.points.begin() + polygon.count);
  }
}

template <class Visit>
void CellWalls::forBorders(const Visit& visit) const
{
  for (const Polygon& polygon : polygons_)
    for (int i = 2; i < polygon.count; ++i)
      if (const auto [from, to] = std::pair(polygon.points[i - 1], polygon.points[i]);
          std::min(from, to) >= 0)
      {
        const auto [a, b] = endsOf(*labels_, std::min(from, to));
        visit(from, to, polygon.label, a != polygon.label ? a : b);
      }
}

bool CellWalls::isCone() const
{
  const CornerLabels& labels = *labels_;
  // By Euler's formula, the borders hang together just if they part the faces into this many regions.
  int twiceConnected = 4;
  // For each corner, a bit for each corner that is known to be in its region.
  std::array<unsigned, 8> regions{1, 2, 4, 8, 16, 32, 64, 128};
  const auto unite = [&](int a, int b)
  {
    const unsigned both = regions[a] | regions[b];
    forEachBit(both, [&](int corner) { regions[corner] = both; });
  };
  for (const int edge : cellEdges)
    if (const auto [a, b] = endsOf(labels, edge); a == b)
      unite(edge / 3, edge / 3 | 1 << edge % 3);
  for (int number = 0; number < 6; ++number)
  {
    const CellFace face(labels, number);
    if (const int joined = face.joinedCorner(); joined >= 0)
      unite(face.corner(joined), face.corner(joined + 2));
    twiceConnected += std::max(face.junctionWalls() - 2, 0);
  }
  int count = 0;
  for (int corner = 0; corner < 8; ++corner)
  {
    if (std::popcount(regions[corner]) != std::ranges::count(labels, labels[corner]))
      return false;
    count += int{std::countr_zero(regions[corner]) == corner};
  }
  return !junctions_.empty() && 2 * count == twiceConnected;
}

void CellWalls::addCone()
{
  // One line that passes through needs no point in the cell.
  const int apex = junctions_.size() == 2 ? junctions_[0] : centrePoint;
  forBorders(
      [&](int from, int to, Number left, Number right)
      {
        if (left > right && from != apex && to != apex)
          add(left, right, to, from, apex);
      });
}

void CellWalls::addBlocks()
{
  const CornerLabels& labels = *labels_;
  const Number core = std::ranges::min(
      labels, {}, [&](Number label) { return std::pair(-std::ranges::count(labels, label), label); });
  forBorders(
      [&](int from, int to, Number left, Number right)
      {
        if (left == core || (right != core && left < right))
          return;
        add(left, right, to, from, from + toCopy);
        add(left, right, to, from + toCopy, to + toCopy);
      });
  for (const Polygon& polygon : polygons_)
    for (int i = 2; i < polygon.count && polygon.label != core; ++i)
      add(polygon.label, core, polygon.points[0] + toCopy, polygon.points[i] + toCopy,
          polygon.points[i - 1] + toCopy);
}

void CellWalls::build(const CornerLabels& labels, const std::array<float, edgeNumbers>& weights)
{
  labels_ = &labels;
  weights_ = &weights;
  triangles_.clear();
  const auto isCrossed = [&](int edge) { return endsOf(labels, edge).first != endsOf(labels, edge).second; };
  const auto [a, b] = endsOf(labels, *std::ranges::find_if(cellEdges, isCrossed));
  if (march(std::min(a, b)) || march(std::max(a, b)))
    return;

  polygons_.clear();
  junctions_.clear();
  for (int face = 0; face < 6; ++face)
    addPolygons(face);
  const bool cone = isCone();
  if (!cone)
  {
    junctions_.clear();
    std::ranges::copy_if(cellEdges, std::back_inserter(junctions_), isCrossed);
  }
  centre_ = {};
  for (const int point : junctions_)
    centre_ = centre_ + position(point);
  centre_ = centre_ / static_cast<double>(junctions_.size());
  cone ? addCone() : addBlocks();
}

} // namespace isodiamond::labels
