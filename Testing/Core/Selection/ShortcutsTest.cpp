// Quick paths that the promises rest on, each against the plain path that it stands for.
#include "Core/Patch/Patch.h"
#include "Core/Selection/Leaves.h"
#include "Core/Selection/Tables.h"
#include "Core/Support/Job.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Support/Fields.h"
#include "Testing/Support/Random.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

void inJob(const std::function<void(Job&)>& work)
{
  EXPECT_TRUE(Job::run<bool>({},
                             [&](Job& job)
                             {
                               work(job);
                               return true;
                             })
                  .ok());
}

/// Returns how many crossings it compared.
int compareCrossings(const VolumeSource& source, const Diamond& diamond)
{
  const DiamondShape& shape = source.domain().shapeOf(diamond);
  const unsigned inside = source.sides(diamond, shape).inside;
  const std::uint64_t edges = shape.edgesAcross(inside);
  std::array<Float3, DiamondShape::maxEdges> quick{};
  std::array<Float3, DiamondShape::maxEdges> plain{};
  source.placeCrossings(diamond, shape, inside, edges, quick.data());
  source.SurfaceSource::placeCrossings(diamond, shape, inside, edges, plain.data());
  forEachBit(edges, [&](int edge)
             { EXPECT_LE(length((quick[edge] - plain[edge]).as<double>()), 1e-6 * (1 << diamond.scale)); });
  return std::popcount(edges);
}

TEST(Shortcuts, TheDistanceIsProvenAtTheCrossingsOfTheMesh)
{
  // Noise crosses a long edge many times, and some samples equal the isovalue.
  const Grid<std::uint8_t> grid =
      mapped<std::uint8_t>(speckledField({33, 33, 33}, 1), [](float value) { return 128 + 20 * value; });
  inJob(
      [&](Job& job)
      {
        Tables tables(grid.volume(frameOf({1, 2, 3}, {1, 0, 0}, {0.3, 1, 0}, {0, 0, -1.2})));
        tables.field(job);
        tables.setSurfaces({{128}});
        const std::unique_ptr<VolumeSource> source = tables.source(0, false, job);
        for (int scale = 0; scale < 4; ++scale)
        {
          int compared = 0;
          const int inner = (32 >> scale) - 1;
          const Box box{{inner, inner, inner}};
          for (std::int64_t i = 0; i < box.count(); ++i)
            if (const Int3 position = box.at(i) + Int3{1, 1, 1}; parityOf(position) != 0)
              compared += compareCrossings(*source, {scale, position});
          EXPECT_GT(compared, 50) << "at scale " << scale;
        }
      });
}

TEST(Shortcuts, ADiamondHasThePatchesOfItsHalves)
{
  for (int type = 0; type < diamondTypes; ++type)
  {
    const DiamondShape& shape = diamondShapes()[type];
    for (unsigned inside = 0; inside < 1U << shape.vertexCount; ++inside)
      for (const unsigned some : {0xFFFFU, 0x5A3CU})
      {
        std::pair<unsigned, int> plain;
        forEachBit(shape.allHalves & some,
                   [&](int half)
                   {
                     const int triangles = patchOf(shape.halves[half], inside).triangles();
                     plain = {plain.first | unsigned{triangles != 0} << half, plain.second + triangles};
                   });
        const Patches quick = patchesOf(shape, shape.allHalves & some, inside);
        ASSERT_EQ(std::pair(quick.halves, quick.triangles), plain) << "type " << type << ", sides " << inside;
      }
  }
}

TEST(Shortcuts, WallsBreakTheSameHalvesAxisByAxisAsOneByOne)
{
  for (const Int3 size : {Int3{12, 7, 18}, Int3{2, 9, 3}, Int3{11, 6, 1}})
  {
    const Coverage coverage(Domain{{size}}, HoleTree());
    const Domain& domain = coverage.domain();
    unsigned broken = 0;
    for (int scale = 0; scale <= domain.topLevel(); ++scale)
      for (std::int64_t i = 0; i < domain.diamonds(scale).count(); ++i)
      {
        const Diamond diamond{scale, domain.diamonds(scale).at(i)};
        const Leaves quick = halvesAtWalls(diamond, domain.shapeOf(diamond), domain);
        const Leaves plain = halvesOneByOne(diamond, domain.shapeOf(diamond), coverage);
        ASSERT_EQ(std::pair(quick.whole, quick.broken), std::pair(plain.whole, plain.broken))
            << "diamond " << i << " of scale " << scale << ", in a width of " << size.x;
        broken |= plain.broken;
      }
    EXPECT_NE(broken, 0U);
  }
}

} // namespace
} // namespace isodiamond
