#include "Core/Patch/BandPiece.h"
#include "Testing/Support/Cells.h"
#include "Testing/Support/Random.h"

#include <gtest/gtest.h>

#include <bit>
#include <map>
#include <set>

namespace isodiamond
{
namespace
{

/// Each vertex is below the band, in it or beyond it: 0, 1 or 2.
struct Case
{
  std::array<int, 4> sides;
  bool positive;
  bool is2D;

  [[nodiscard]] int corners() const { return is2D ? 3 : 4; }

  [[nodiscard]] const BandPiece& piece() const
  {
    std::array<unsigned, 2> bits{};
    for (int vertex = 0; vertex < 4; ++vertex)
      for (int surface = 0; surface < sides[vertex]; ++surface)
        bits[surface] |= 1U << vertex;
    return bandPieceOf(bits[0], bits[1], positive, is2D);
  }
};

template <class Test>
void forEachCase(Test test)
{
  for (int number = 0; number < 81; ++number)
    for (const bool positive : {true, false})
      for (const bool is2D : {false, true})
        if (const Case one{{number % 3, number / 3 % 3, number / 9 % 3, number / 27}, positive, is2D};
            !is2D || one.sides[2] == one.sides[3])
        {
          SCOPED_TRACE(::testing::PrintToString(std::tuple(one.sides, positive, is2D)));
          test(one);
        }
}

/// A bit for each vertex that a corner is made from.
unsigned supportOf(int corner)
{
  if (corner < BandPiece::lowerCrossing)
    return 1U << corner;
  const auto [a, b] = tetrahedronEdges[(corner - BandPiece::lowerCrossing) % 6];
  return 1U << a | 1U << b;
}

/// With every corner as a point, and the crossings anywhere on their edges, in order.
Cells placed(const Case& one, Random& random)
{
  const double y = one.positive ? 1 : -1;
  const std::array<Double3, 4> vertices{{{0, 0, 0}, {1, 0, 0}, {0, y, 0}, {0, 0, 1}}};
  std::array<Double3, 16> points{vertices[0], vertices[1], vertices[2], vertices[3]};
  for (int edge = 0; edge < 6; ++edge)
  {
    auto [low, high] = tetrahedronEdges[edge];
    if (one.sides[low] > one.sides[high])
      std::swap(low, high);
    const auto share = [&] { return std::clamp(random.uniform(-0.5, 1.5), 0.002, 0.998); };
    const double first = share();
    const double second = one.sides[low] == 0 ? first + (1 - first) * share() : first;
    points[BandPiece::lowerCrossing + edge] = vertices[low] + (vertices[high] - vertices[low]) * first;
    points[BandPiece::upperCrossing + edge] = vertices[low] + (vertices[high] - vertices[low]) * second;
  }
  Cells cells{one.corners(), {}, {}};
  for (const Double3 point : points)
    cells.addPoint(point);
  for (int i = 0; i < one.piece().count; ++i)
    cells.cells.insert(cells.cells.end(), one.piece().tetrahedra[i].begin(),
                       one.piece().tetrahedra[i].begin() + one.corners());
  return cells;
}

/// The faces of one cell only, each as a bit for its corners.
std::set<unsigned> boundaryOf(const Case& one)
{
  std::set<unsigned> faces;
  for (int i = 0; i < one.piece().count; ++i)
  {
    const auto cell = std::span(one.piece().tetrahedra[i]).first(one.corners());
    unsigned all = 0;
    for (const int corner : cell)
      all |= 1U << corner;
    for (const int corner : cell)
      if (const auto [face, isNew] = faces.insert(all ^ 1U << corner); !isNew)
        faces.erase(face);
  }
  return faces;
}

TEST(BandPiece, IsPositiveAndConformingWhereverTheCrossingsLie)
{
  Random random(1);
  forEachCase(
      [&](const Case& one)
      {
        for (int trial = 0; trial < 60; ++trial)
        {
          const CellReport report = validateCells(placed(one, random).view());
          ASSERT_EQ(report.badIndices + report.nonPositiveCells + report.nonManifoldFaces +
                        report.misorientedFaces,
                    0)
              << report.description();
          ASSERT_LE(report.size, (one.is2D ? 0.5 : 1.0 / 6) + 1e-12);
        }
      });
}

TEST(BandPiece, UsesTheVerticesInTheBandAndEveryCrossing)
{
  forEachCase(
      [](const Case& one)
      {
        unsigned expected = 0;
        for (int vertex = 0; vertex < one.corners(); ++vertex)
          expected |= unsigned{one.sides[vertex] == 1} << vertex;
        for (int edge = 0; edge < 6; ++edge)
          if (const auto [a, b] = tetrahedronEdges[edge]; b < one.corners())
            expected |=
                unsigned{(one.sides[a] == 0) != (one.sides[b] == 0)} << (BandPiece::lowerCrossing + edge) |
                unsigned{(one.sides[a] == 2) != (one.sides[b] == 2)} << (BandPiece::upperCrossing + edge);
        unsigned used = 0;
        for (const unsigned face : boundaryOf(one))
          used |= face;
        EXPECT_EQ(one.piece().corners, expected);
        EXPECT_EQ(used, expected);
      });
}

/// Names each corner by its surface, or none, and by its vertices' ranks within the side.
std::set<std::pair<int, unsigned>> renamed(unsigned face, int opposite)
{
  std::set<std::pair<int, unsigned>> names;
  const unsigned below = (1U << opposite) - 1;
  for (int corner = 0; corner < 16; ++corner)
    if ((face >> corner & 1) != 0)
      names.emplace((corner + 2) / 6, (supportOf(corner) & below) | (supportOf(corner) >> 1 & ~below));
  return names;
}

TEST(BandPiece, CutsEachSideByItsOwnVerticesAloneAndEndsElsewhereOnASurface)
{
  using Cut = std::set<std::set<std::pair<int, unsigned>>>;
  std::map<std::vector<int>, Cut> known;
  forEachCase(
      [&](const Case& one)
      {
        std::array<Cut, 4> cuts;
        for (const unsigned face : boundaryOf(one))
        {
          unsigned support = 0;
          for (int corner = 0; corner < 16; ++corner)
            support |= (face >> corner & 1) != 0 ? supportOf(corner) : 0;
          if (const int opposite = std::countr_one(support); opposite < one.corners())
            cuts[opposite].insert(renamed(face, opposite));
          else
            EXPECT_TRUE((face & ~(63U << BandPiece::lowerCrossing)) == 0 ||
                        (face & ~(63U << BandPiece::upperCrossing)) == 0);
        }
        for (int opposite = 0; opposite < one.corners(); ++opposite)
        {
          std::vector<int> sides(one.sides.begin(), one.sides.begin() + one.corners());
          sides.erase(sides.begin() + opposite);
          EXPECT_EQ(known.try_emplace(sides, cuts[opposite]).first->second, cuts[opposite]);
        }
      });
}

} // namespace
} // namespace isodiamond
