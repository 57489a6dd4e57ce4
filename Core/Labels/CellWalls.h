// The triangles between the labels in one cell. Wherever the crossings lie on their edges, no triangles
// cross, and each label's are part of a manifold.
//
// Where all walls are of one label, they are those of marching cubes. Where each label has one region on the
// cell's faces, and their borders hang together, the walls are the cone over those borders. In any other cell
// one label takes the centre, and each other region becomes a block that reaches part of the way to it.
#pragma once

#include "Core/Labels/CellFace.h"

namespace isodiamond::labels
{

class CellWalls
{
public:
  /// A cell's points are numbered: the crossings as their edges, then the junctions in its faces, then its
  /// own.
  static constexpr int firstJunction = edgeNumbers;
  static constexpr int firstOwn = firstJunction + 6;

  /// Its normal points out of the `inner` label, whose number is the higher.
  struct Triangle
  {
    std::array<std::uint8_t, 3> points;
    Number inner;
    Number outer;
  };

  /// `weights` has the share of each crossed edge at which it is crossed.
  void build(const CornerLabels& labels, const std::array<float, edgeNumbers>& weights);

  [[nodiscard]] std::span<const Triangle> triangles() const { return triangles_; }
  /// In the unit cube.
  [[nodiscard]] Double3 position(int point) const;

private:
  /// Counter-clockwise from outside the cell, and convex.
  struct Polygon
  {
    Number label;
    int count;
    std::array<std::int8_t, 8> points;
  };

  void add(Number leaving, Number entering, int a, int b, int c);
  bool march(Number around);
  void addPolygons(int number);
  /// Calls `visit(from, to, left, right)` for each piece of a border between regions, once from each side.
  template <class Visit>
  void forBorders(const Visit& visit) const;
  [[nodiscard]] bool isCone() const;
  void addCone();
  void addBlocks();

  const CornerLabels* labels_ = nullptr;
  const std::array<float, edgeNumbers>* weights_ = nullptr;
  std::vector<Triangle> triangles_;
  std::vector<Polygon> polygons_;
  std::vector<int> junctions_;
  Double3 centre_{};
};

} // namespace isodiamond::labels
