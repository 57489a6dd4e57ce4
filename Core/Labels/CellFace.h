// How the walls between labels meet one face of a cell. That depends on the face's corners alone, so both
// cells agree.
#pragma once

#include "Core/Labels/LabelRuns.h"

namespace isodiamond::labels
{

/// At a cell's corners, which have a bit for each axis.
using CornerLabels = std::array<Number, 8>;

/// A cell's edges are numbered 3 times their lower corner, plus their axis.
inline constexpr int edgeNumbers = 24;
inline constexpr std::array<int, 12> cellEdges{0, 6, 12, 18, 1, 4, 13, 16, 2, 5, 8, 11};

inline std::pair<Number, Number> endsOf(const CornerLabels& labels, int edge)
{
  return {labels[edge / 3], labels[edge / 3 | 1 << edge % 3]};
}

/// Faces are numbered twice their axis, plus 1 for the upper one. Side i runs from corner i to the next,
/// counter-clockwise around the axis.
class CellFace
{
public:
  CellFace(const CornerLabels& labels, int face) : face_(face)
  {
    for (int i = 0; i < 4; ++i)
      ring_[i] = labels[corner(i)];
    for (int i = 0; i < 4; ++i)
      crossed_ |= unsigned{label(i) != label(i + 1)} << i;
  }

  /// These take any number from 0, and go round.
  [[nodiscard]] int corner(int i) const
  {
    const int axis = face_ / 2;
    return (face_ & 1) << axis | ((i + 1) >> 1 & 1) << (axis + 1) % 3 | (i >> 1 & 1) << (axis + 2) % 3;
  }
  [[nodiscard]] int edge(int side) const
  {
    return 3 * (corner(side) & corner(side + 1)) + (face_ / 2 + 1 + (side & 1)) % 3;
  }
  [[nodiscard]] Number label(int i) const { return ring_[i & 3]; }
  [[nodiscard]] bool isCrossed(int side) const { return label(side) != label(side + 1); }

  /// A bit for each side with two labels.
  [[nodiscard]] unsigned crossedSides() const { return crossed_; }

  /// Where all four sides are crossed: 0 or 1 if that corner is joined to the opposite one, and else -1. Of
  /// two labels the lower number is joined, so the background is, as in marching cubes.
  [[nodiscard]] int joinedCorner() const
  {
    const bool even = crossed_ == 15 && ring_[0] == ring_[2];
    const bool odd = crossed_ == 15 && ring_[1] == ring_[3];
    return even && odd ? int{ring_[1] < ring_[0]} : even ? 0 : odd ? 1 : -1;
  }

  /// The walls that meet in a point of the face: 3 or 4, one for each crossed side, or else 0.
  [[nodiscard]] int junctionWalls() const
  {
    return std::popcount(crossed_) > 2 && joinedCorner() < 0 ? std::popcount(crossed_) : 0;
  }

  /// Which of those is between two labels.
  [[nodiscard]] int wallBetween(Number a, Number b) const
  {
    int side = 0;
    while (side < 3 && (label(side) != a || label(side + 1) != b) &&
           (label(side) != b || label(side + 1) != a))
      ++side;
    return std::popcount(crossed_ & lowBits(side));
  }

  /// Calls `visit` with each two edges whose crossings follow each other on a smooth surface. At a junction
  /// of three labels, that is the surface of the label with two corners.
  template <class Visit>
  void forSmoothPairs(const Visit& visit) const
  {
    const int count = std::popcount(crossed_);
    if (const int joined = joinedCorner(); joined >= 0)
      for (const int side : {joined, joined + 2})
        visit(edge(side), edge(side + 1));
    else if (count == 2)
      visit(edge(std::countr_zero(crossed_)), edge(static_cast<int>(std::bit_width(crossed_)) - 1));
    else if (count == 3)
      visit(edge(std::countr_one(crossed_) + 1), edge(std::countr_one(crossed_) + 3));
  }

private:
  int face_;
  std::array<Number, 4> ring_{};
  unsigned crossed_ = 0;
};

} // namespace isodiamond::labels
