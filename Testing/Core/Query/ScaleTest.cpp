// Faults that show only far from the origin, on many threads, or past a limit.
#include "Core/Decimation/Blocks.h"
#include "Core/Field/Field.h"
#include "Core/Meshing/VertexWriter.h"
#include "Core/Support/Limits.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Support/Fields.h"

#include <tbb/global_control.h>

namespace isodiamond
{
namespace
{

TEST(Scale, SixteenThreadsGiveTheBytesOfOne)
{
  const tbb::global_control oversubscribed(tbb::global_control::max_allowed_parallelism, 16);
  const Grid<float> field = speckledField({50, 41, 35}, 1);
  for (const SurfaceOptions& options : {fullResolution({0}), byFieldValue({0}, 0.02),
                                        decimated(capped(keepingTopology(byDistance({0}, 0.2))))})
    EXPECT_TRUE(haveSameBytes(query(field.volume(), options, {16, {}}).surface,
                              query(field.volume(), options, {1, {}}).surface))
        << describe(options);
}

TEST(Scale, DecimationWorksOnUnevenAxesFarFromTheOrigin)
{
  const Grid<float> ball = ballField();
  Frame frame = unevenFrame(ball.size, {1, 1, 1});
  const std::size_t near = query(ball.volume(frame), decimated(byDistance({0}, 0.5))).surface.triangleCount();
  for (double& y : frame.coordinates[1])
    y += 5'846'925;
  EXPECT_LE(query(ball.volume(frame), decimated(byDistance({0}, 0.5))).surface.triangleCount(),
            near + near / 4);
}

TEST(Scale, AMeshThatLiesMostlyInOnePlaneIsStillCutIntoBlocks)
{
  const Grid<float> sheet = sampled({33, 33, 2}, [](Double3 p) { return 0.5 - p.z; });
  Surface surface = query(sheet.volume(), fullResolution({0})).surface;
  // Lifting a strip makes z the longest axis.
  auto& points = std::get<Buffer<float>>(surface.points);
  for (std::size_t i = 0; i < points.size(); i += 3)
    points[i + 2] += points[i] > 26 ? 100.0F : 0.0F;
  const auto largestBlock = [&](Job& job)
  {
    const MeshView view = viewOf(surface);
    const decimation::Reference reference(view, {}, decimation::FixedPoint({{{0, 0, 0}, {32, 32, 101}}}),
                                          job);
    const decimation::WorkingMesh mesh(reference, view.triangles);
    decimation::Blocks blocks(mesh, 1000, 0, job);
    std::size_t largest = 0;
    for (const decimation::Block& block : blocks.all())
      largest = std::max(largest, block.own.size());
    return largest;
  };
  const std::size_t largest = Job::run<std::size_t>({}, largestBlock).value;
  EXPECT_GT(largest, 0U);
  EXPECT_LE(largest, 1000U);
}

TEST(Scale, CapsDoNotFoldWhereAnUnevenAxisBendsTheirEdges)
{
  Frame frame;
  for (int i = 0; i <= 16; ++i)
    frame.coordinates[0].push_back(i <= 8 ? 1.8 * i : 14.4 + 0.2 * (i - 8));
  for (const double rise : {0.5, -0.5})
    for (const double sign : {1.0, -1.0})
    {
      const Grid<float> ramp =
          sampled({17, 17, 17}, [&](Double3 p) { return sign * (8.1 + rise * (p.x - 8) - p.y); });
      const Surface solid = query(ramp.volume(frame), capped(byFieldValue({0}, 0.1))).surface;
      const MeshView mesh = viewOf(solid);
      for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
      {
        const auto [a, b, c] = mesh.corners(triangle);
        if (solid.caps[triangle] != 0)
        {
          EXPECT_GT(dot(cross(b - a, c - a), a - Double3{8, 8, 8}), 0)
              << "rise " << rise << ", sign " << sign;
        }
      }
    }
}

TEST(Scale, AMeshPastTheLimitIsRefusedBeforeItIsAllocated)
{
  const Result<Surface> result =
      Job::run<Surface>({}, [](Job&) { return allocateSurface(3, limits::triangles + 1, {}); });
  EXPECT_EQ(result.status, Status::TooLarge);
  EXPECT_NE(result.message.find(std::to_string(limits::triangles)), std::string::npos) << result.message;
}

TEST(Scale, AnExceptionFromTheProgressFunctionBecomesAStatus)
{
  const Grid<float> ball = ballField();
  const Result<Surface> result =
      Hierarchy(ball.volume()).isosurface(fullResolution({0}), {0, [](double) -> bool {
                                                                  throw std::runtime_error("no bar");
                                                                }});
  EXPECT_EQ(result.status, Status::InternalError);
  EXPECT_NE(result.message.find("no bar"), std::string::npos) << result.message;
}

} // namespace
} // namespace isodiamond
