#include "Core/Patch/BandPiece.h"

#include "Core/Patch/Patch.h"

#include <algorithm>
#include <vector>

namespace isodiamond
{
namespace
{

/// A patch on its way through a tetrahedron.
class Sweep
{
public:
  /// `upward` if the patch moves toward higher values.
  Sweep(const Patch& patch, int firstName, bool upward, BandPiece& piece) : piece_(piece)
  {
    const auto name = [&](int corner) { return static_cast<std::uint8_t>(firstName + patch.edges[corner]); };
    if (patch.corners == 2)
      triangles_.push_back({name(upward ? 0 : 1), name(upward ? 1 : 0), none});
    for (int i = 0; i + 2 < patch.corners; ++i)
      triangles_.push_back({name(0), name(upward ? i + 2 : i + 1), name(upward ? i + 1 : i + 2)});
  }

  void move(int corner, int target)
  {
    const auto has = [](const Triangle& triangle, int name)
    { return std::ranges::count(triangle, name) != 0; };
    std::erase_if(triangles_,
                  [&](const Triangle& triangle) { return has(triangle, corner) && has(triangle, target); });
    const auto to = static_cast<std::uint8_t>(target);
    for (Triangle& triangle : triangles_)
      if (has(triangle, corner))
      {
        piece_.tetrahedra[piece_.count++] = {triangle[0], triangle[1], triangle[2] == none ? to : triangle[2],
                                             to};
        std::ranges::replace(triangle, corner, to);
      }
  }

private:
  static constexpr std::uint8_t none = 0xff;    ///< The third corner of a line.
  using Triangle = std::array<std::uint8_t, 3>; ///< Counter-clockwise from ahead.
  std::vector<Triangle> triangles_;
  BandPiece& piece_;
};

BandPiece derivePiece(unsigned fromLower, unsigned beyondUpper, bool positive, bool is2D)
{
  BandPiece piece;
  if (fromLower == 15 && beyondUpper == 0)
  {
    piece = {1, is2D ? 7U : 15U, {{{0, 1, 2, static_cast<std::uint8_t>(is2D ? 2 : 3)}}}};
    if (!positive)
      std::swap(piece.tetrahedra[0][0], piece.tetrahedra[0][1]);
    return piece;
  }
  Sweep lower(patchOf(fromLower, positive, is2D), BandPiece::lowerCrossing, true, piece);
  Sweep upper(patchOf(beyondUpper, positive, is2D), BandPiece::upperCrossing, false, piece);
  // Both surfaces first shrink onto the vertices between them. What is left of one then moves onto the other.
  for (int edge = 0; edge < 6; ++edge)
    for (const int end : tetrahedronEdges[edge])
      if ((((fromLower & ~beyondUpper) >> end) & 1) != 0)
      {
        lower.move(BandPiece::lowerCrossing + edge, end);
        upper.move(BandPiece::upperCrossing + edge, end);
      }
  for (int edge = 0; edge < 6; ++edge)
    lower.move(BandPiece::lowerCrossing + edge, BandPiece::upperCrossing + edge);
  for (int i = 0; i < piece.count; ++i)
    for (const int corner : piece.tetrahedra[i])
      piece.corners |= 1U << corner;
  return piece;
}

} // namespace

const BandPiece& bandPieceOf(unsigned fromLower, unsigned beyondUpper, bool positive, bool is2D)
{
  static const std::array<BandPiece, 1024> pieces = []
  {
    std::array<BandPiece, 1024> table{};
    for (unsigned i = 0; i < table.size(); ++i)
      if (((i >> 4) & 15 & ~i) == 0)
        table[i] = derivePiece(i & 15, (i >> 4) & 15, (i & 256) != 0, i >= 512);
    return table;
  }();
  return pieces[fromLower | beyondUpper << 4 | unsigned{positive} << 8 | unsigned{is2D} << 9];
}

} // namespace isodiamond
