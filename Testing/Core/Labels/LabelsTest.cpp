#include "Core/Query/Hierarchy.h"
#include "Core/Support/Calls.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/LabelOracle.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Support/Assertions.h"
#include "Testing/Support/DenseDistance.h"
#include "Testing/Support/Scan.h"

#include <numbers>

namespace isodiamond
{
namespace
{

LabelSurfaces labelsOf(const LabelMap& map, const LabelOptions& options = {}, const Frame& frame = {},
                       const Control& control = {})
{
  return valueOf(labelSurfaces(map.volume(frame), options, control));
}

/// For each label, its surfaces and its Euler number.
std::vector<std::int64_t> topologyOf(const LabelSurfaces& surfaces)
{
  std::vector<std::int64_t> numbers;
  for (const auto& [label, mesh] : meshesOfLabels(surfaces))
  {
    const MeshReport report = validate(mesh.view());
    numbers.insert(numbers.end(), {label, report.components, report.eulerNumber});
  }
  return numbers;
}

LabelMap ballMask(double radius, double thickness = 1)
{
  const auto side = static_cast<std::int64_t>(2 * radius + 6);
  return sampled<std::int16_t>({side, side, static_cast<std::int64_t>(2 * radius / thickness) + 4},
                               [&](Double3 p)
                               {
                                 return length(Double3{p.x - 2.3, p.y - 2.6, (p.z - 1.4) * thickness} -
                                               Double3{radius, radius, radius}) < radius;
                               });
}

double areaOfBall(double radius)
{
  return 4 * std::numbers::pi * radius * radius;
}

/// Those can be counted on either side.
std::int64_t voxelsOnWalls(const LabelSurfaces& surfaces, const LabelMap& map, const Frame& frame)
{
  const NearbyTriangles walls(viewOf(surfaces.surface));
  const auto isOnWall = [&](Double3 index)
  {
    Double3 point = frame.origin;
    for (int axis = 0; axis < 3; ++axis)
      point = point + frame.axes[axis] * (frame.coordinates[axis].empty()
                                              ? index[axis]
                                              : frame.coordinates[axis][std::lround(index[axis])]);
    return walls.distanceTo(point) < 2e-5 * surfaces.surface.voxelSize;
  };
  return std::ranges::count(sampled<int>(map.size, isOnWall).values, 1);
}

/// A box of label 1 beside one of label 2, in background.
LabelMap twoBoxes()
{
  return sampled<std::int16_t>(
      {16, 9, 9},
      [](Double3 p) {
        return std::min({p.x, p.y, p.z, 15 - p.x, 8 - p.y, 8 - p.z}) < 1 ? 0 : p.x < 8 ? 1 : 2;
      });
}

TEST(Labels, AreClosedManifoldsAroundTheirVoxelsWithTheFullTopology)
{
  forSeeds(96,
           [](int seed)
           {
             const LabelMap map = randomLabelMap(seed);
             LabelOptions options{
                 .sharedWalls = seed / 6 % 2 == 1, .smooth = seed / 12 % 4 != 3, .distanceTolerance = 0};
             const LabelSurfaces full = labelsOf(map, options);
             EXPECT_EQ(expectSoundLabels(full, map), 0);
             options.distanceTolerance = std::array{0.5, 0.1, 5.0}[seed / 24 % 3];
             const LabelSurfaces light = labelsOf(map, options);
             EXPECT_EQ(expectSoundLabels(light, map), 0);
             EXPECT_EQ(topologyOf(light), topologyOf(full));
             EXPECT_EQ(light.surface.fullCells, full.surface.triangleCount());
             if (seed % 5 == 0 && !light.labels.empty())
             {
               EXPECT_LE(denseDistance(viewOf(light.surface), viewOf(full.surface), 0.5),
                         options.distanceTolerance);
             }
           });
}

TEST(Labels, StaySoundInAnyFrame)
{
  forSeeds(72,
           [](int seed)
           {
             const LabelMap map = randomLabelMap(seed);
             const Frame frame = frameKinds[seed / 6 % frameKinds.size()].make(map.size);
             EXPECT_EQ(expectSoundLabels(labelsOf(map, {.sharedWalls = seed % 4 == 0}, frame), map, frame),
                       0);
           });
}

TEST(Labels, StaySoundAcrossBlocksOfTheDecimator)
{
  const LabelMap map =
      sampled<std::int16_t>({40, 36, 32},
                            [](Double3 p)
                            {
                              return std::floor(1.6 + std::sin(p.x / 3 + std::cos(p.y / 4)) +
                                                std::cos(p.z / 2.5 + p.y / 5) + std::sin(p.y / 2));
                            });
  const LabelSurfaces surfaces = labelsOf(map);
  EXPECT_EQ(expectSoundLabels(surfaces, map), 0);
  EXPECT_LT(5 * surfaces.surface.triangleCount(), surfaces.surface.fullCells);
}

TEST(Labels, OfTheRealVolumeOfAnAtlasAreManifoldsThatDoNotCross)
{
  const std::optional<Scan> atlas = findScan("labels/hncma-atlas");
  if (!atlas)
    GTEST_SKIP() << "It needs the real label maps.";
  const LabelSurfaces surfaces = valueOf(labelSurfaces(atlas->volume(), {.sharedWalls = true}));
  EXPECT_EQ(countCrossingPairs(viewOf(surfaces.surface)), 0);
  for (const auto& [label, mesh] : meshesOfLabels(surfaces))
    EXPECT_TRUE(isValid(validate(mesh.view()))) << label;
}

TEST(Labels, KeepTheirTopologyWhenShiftedOrTurned)
{
  forSeeds(36,
           [](int seed)
           {
             const LabelMap map = randomLabelMap(seed);
             const auto [x, y, z] = map.size;
             const LabelMap moved = sampled<std::int16_t>({z + 1, x, y + 2},
                                                          [&](Double3 point)
                                                          {
                                                            const Int3 p = point.as<std::int32_t>();
                                                            return p.x == 0 || p.z == 0 || p.z > y
                                                                       ? 0
                                                                       : map.at(p.y, p.z - 1, p.x - 1);
                                                          });
             EXPECT_EQ(topologyOf(labelsOf(moved)), topologyOf(labelsOf(map)));
           });
}

TEST(Labels, OfAMaskHaveContoursTopology)
{
  forSeeds(
      20,
      [](int seed)
      {
        Random random(seed);
        const LabelMap mask = sampled<std::int16_t>(
            {8, 8, 8},
            [&](Double3 p) {
              return std::min({p.x, p.y, p.z}) > 0 && std::max({p.x, p.y, p.z}) < 7 && random.below(2) == 0;
            });
        const Surface contour = valueOf(
            Hierarchy(mask.volume())
                .isosurface({.isovalues = {0.5}, .refinement = Refinement::Contour, .distanceTolerance = 0}));
        const MeshReport report = validate(viewOf(contour));
        EXPECT_EQ(topologyOf(labelsOf(mask)),
                  (std::vector<std::int64_t>{1, report.components, report.eulerNumber}));
      });
}

TEST(Labels, ABallHasItsAreaInFewTriangles)
{
  const LabelMap ball = ballMask(20);
  const LabelSurfaces surfaces = labelsOf(ball);
  EXPECT_LE(surfaces.surface.triangleCount(), 1000);
  EXPECT_NEAR(surfaces.labels.at(0).area / areaOfBall(20), 1, 0.02);
  EXPECT_NEAR(surfaces.labels[0].volume / static_cast<double>(surfaces.labels[0].voxels), 1, 0.005);
  EXPECT_GT(labelsOf(ball, {.smooth = false, .distanceTolerance = 0}).labels.at(0).area / areaOfBall(20),
            1.08);
  const Frame thick = frameOf({}, {1, 0, 0}, {0, 1, 0}, {0, 0, 6});
  EXPECT_NEAR(labelsOf(ballMask(30, 6), {}, thick).labels.at(0).area / areaOfBall(30), 1, 0.02);
}

TEST(Labels, ThinOnesKeepTheirVolume)
{
  const LabelMap map = sampled<std::int16_t>({124, 16, 16},
                                             [](Double3 p)
                                             {
                                               return p.x < 2 || p.x > 121              ? 0
                                                      : p.y == 3 && p.z == 3            ? 1
                                                      : p.z == 7 && p.y > 2 && p.y < 13 ? 2
                                                      : p.y == 5 && p.z == 8            ? 3
                                                                                        : 0;
                                             });
  const LabelSurfaces surfaces = labelsOf(map);
  ASSERT_EQ(surfaces.labels.size(), 3);
  for (const LabelSurfaces::Label& label : surfaces.labels)
    EXPECT_NEAR(label.volume / static_cast<double>(label.voxels), 1, 0.1) << label.value;
}

TEST(Labels, EndFlatAtTheVoxelsOuterFaces)
{
  const LabelSurfaces surfaces =
      labelsOf(sampled<std::int16_t>({12, 10, 8}, [](Double3 p) { return p.x + p.y < 9 ? 1 : 2; }));
  const MeshView mesh = viewOf(surfaces.surface);
  Double3 low = mesh.point(0);
  Double3 high = low;
  for (std::size_t i = 0; i < mesh.pointCount(); ++i)
    std::tie(low, high) = std::pair(lowest(low, mesh.point(i)), highest(high, mesh.point(i)));
  EXPECT_EQ(low, (Double3{-0.5, -0.5, -0.5}));
  EXPECT_EQ(high, (Double3{11.5, 9.5, 7.5}));
  EXPECT_LT(mesh.triangleCount(), 200);
}

TEST(Labels, ABudgetKeepsAllPartsAndCountsTheStrayVoxels)
{
  std::int64_t strays = 0;
  forSeeds(
      24,
      [&](int seed)
      {
        const LabelMap map = randomLabelMap(seed % 3 == 0 ? seed / 3 : 6 * seed + 5);
        const Frame frame = frameKinds[seed % frameKinds.size()].make(map.size);
        LabelOptions options{.sharedWalls = seed % 2 == 0};
        const LabelSurfaces free = labelsOf(map, options, frame);
        options.maximumCells = static_cast<std::int64_t>(free.surface.triangleCount()) * 3 / 4;
        const LabelSurfaces tight = labelsOf(map, options, frame);
        EXPECT_LE(std::abs(expectSoundLabels(tight, map, frame) - tight.strayVoxels),
                  voxelsOnWalls(tight, map, frame));
        EXPECT_EQ(topologyOf(tight), topologyOf(free));
        EXPECT_TRUE(seed % 3 == 0 || std::cmp_less_equal(tight.surface.triangleCount(), options.maximumCells))
            << tight.surface.triangleCount() << " triangles, for " << options.maximumCells;
        strays += tight.strayVoxels;
      });
  EXPECT_GT(strays, 0);
}

TEST(Labels, AnAmpleBudgetIsUsedAndMovesNoVoxel)
{
  const LabelMap ball = ballMask(12);
  const LabelSurfaces surfaces = labelsOf(ball, {.distanceTolerance = 0, .maximumCells = 1500});
  EXPECT_NEAR(surfaces.surface.triangleCount(), 1450, 50);
  EXPECT_EQ(expectSoundLabels(surfaces, ball), 0);
}

TEST(Labels, CleaningGivesPartsToTheirSurroundings)
{
  const LabelMap boxes = twoBoxes();
  LabelMap map = boxes;
  map.at(3, 4, 4) = 2;
  map.at(11, 4, 4) = 0;
  map.at(0, 0, 0) = 9;
  const LabelSurfaces cleaned = labelsOf(map, {.minimumComponentSize = 2});
  EXPECT_EQ(expectSoundLabels(cleaned, boxes), 0);
  EXPECT_EQ(cleaned.surface.removedComponents, 3);
  EXPECT_EQ(labelsOf(map).labels.at(1).components, 2);

  LabelMap expected = map;
  expected.at(11, 4, 4) = 2;
  EXPECT_EQ(expectSoundLabels(labelsOf(map, {.fillCavities = true}), expected), 0);
  expected = map;
  expected.at(3, 4, 4) = 1;
  EXPECT_EQ(expectSoundLabels(labelsOf(map, {.keepLargest = 1}), expected), 0);
  EXPECT_TRUE(labelsOf(map, {.minimumComponentSize = 5000}).labels.empty());
}

TEST(Labels, OthersAndMissingSamplesAreBackground)
{
  const LabelMap boxes = twoBoxes();
  const LabelMap second = mapped<std::int16_t>(boxes, [](int label) { return label == 2 ? 2 : 0; });
  EXPECT_EQ(expectSoundLabels(labelsOf(boxes, {.labels = {2, 8}}), second), 0);
  const Grid<float> floats = mapped<float>(boxes, [](int label) { return label == 1 ? nan : label; });
  EXPECT_EQ(expectSoundLabels(valueOf(labelSurfaces(floats.volume(), {})), second), 0);

  constexpr std::int64_t large = (std::int64_t{1} << 62) + 1;
  const Grid<std::int64_t> wide = mapped<std::int64_t>(boxes, [](int label) { return large + label; });
  const LabelSurfaces surfaces = valueOf(labelSurfaces(wide.volume(), {.background = large + 1}));
  ASSERT_EQ(surfaces.labels.size(), 2);
  EXPECT_EQ(surfaces.labels[0].value, large);
  EXPECT_EQ(surfaces.labels[1].value, large + 2);
}

TEST(Labels, ASingleSliceIsOneVoxelThick)
{
  for (const GridSize size : {GridSize{9, 8, 1}, GridSize{1, 9, 8}, GridSize{9, 1, 8}})
  {
    const LabelMap map = sampled<std::int16_t>(size, [](Double3 p) { return length(p) / 4; });
    EXPECT_EQ(expectSoundLabels(labelsOf(map), map), 0);
  }
}

TEST(Labels, RefuseWhatIsNoLabelMap)
{
  const auto ramp = [](Double3 p) { return 3.7 * length(p); };
  const Grid<float> fractions = sampled({20, 20, 20}, ramp);
  EXPECT_NE(labelSurfaces(fractions.volume(), {}).message.find("it has the value 3.7"), std::string::npos);
  const LabelMap intensities = sampled<std::int16_t>({20, 20, 20}, ramp);
  EXPECT_NE(labelSurfaces(intensities.volume(), {}).message.find("intensities"), std::string::npos);
  EXPECT_EQ(labelsOf(intensities, {.labels = {40}}).labels.size(), 1);
  Random random(1);
  EXPECT_EQ(labelsOf(sampled<std::int16_t>({9, 9, 9}, [&](Double3) { return random.below(50); }),
                     {.distanceTolerance = 0})
                .labels.size(),
            49);
  for (const LabelOptions& wrong : {LabelOptions{.labels = {0}}, LabelOptions{.distanceTolerance = nan},
                                    LabelOptions{.maximumCells = -1}})
    EXPECT_EQ(labelSurfaces(intensities.volume(), wrong).status, Status::InvalidOption);
}

TEST(Labels, AreTheSameOnAnyThreadsAndInstructions)
{
  const LabelMap map = randomLabelMap(11);
  const auto meshOn = [&](int threads)
  {
    const LabelSurfaces surfaces = labelsOf(map, {.sharedWalls = true}, {}, {threads, {}});
    const Buffer<float>& points = std::get<0>(surfaces.surface.points);
    return std::pair(std::vector(points.begin(), points.end()),
                     std::vector(surfaces.surface.triangles.begin(), surfaces.surface.triangles.end()));
  };
  const auto expected = meshOn(1);
  onEverySimdTarget([&] { EXPECT_EQ(meshOn(4), expected); });
}

TEST(Labels, CanBeCancelled)
{
  const LabelMap map = randomLabelMap(5);
  expectCancellable(
      12,
      [&](const Control& control) {
        return labelSurfaces(map.volume(), {.maximumCells = 300, .minimumComponentSize = 2}, control).status;
      });
}

TEST(SmoothContour, RemovesTheStaircaseOfAMask)
{
  const LabelMap ball = ballMask(20);
  SurfaceOptions options{.isovalues = {0.5}, .refinement = Refinement::Contour, .smooth = true};
  const Surface surface = valueOf(Hierarchy(ball.volume()).isosurface(options));
  EXPECT_NEAR(validate(viewOf(surface)).area / areaOfBall(20), 1, 0.02);
  EXPECT_LE(surface.triangleCount(), 1000);
  options.budget.maximumCells = 60;
  EXPECT_LE(valueOf(Hierarchy(ball.volume()).isosurface(options)).triangleCount(), 60);
}

TEST(SmoothContour, KeepsEachSampleOnItsSideAndTheSurfacesApart)
{
  forSeeds(
      60,
      [](int seed)
      {
        // A rim of zeros closes the surfaces, unless caps do.
        const LabelMap inner = randomLabelMap(seed);
        const int rim = seed / 6 % 2;
        const auto [x, y, z] = inner.size;
        const LabelMap field =
            sampled<std::int16_t>({x + 2 * rim, y + 2 * rim, z + 2 * rim},
                                  [&](Double3 point)
                                  {
                                    const Int3 p = point.as<std::int32_t>() - Int3{rim, rim, rim};
                                    return std::min({p.x, p.y, p.z}) < 0 || p.x == x || p.y == y || p.z == z
                                               ? 0
                                               : inner.at(p.x, p.y, p.z);
                                  });
        const Frame frame = frameKinds[seed / 5 % frameKinds.size()].make(field.size);
        SurfaceOptions options{.isovalues = {0.5, 2},
                               .refinement = Refinement::Contour,
                               .distanceTolerance = seed % 4 == 0 ? 0 : 0.7,
                               .capping = rim == 0,
                               .smooth = true};
        const Surface surface = valueOf(Hierarchy(field.volume(frame)).isosurface(options));
        options.smooth = false;
        options.distanceTolerance = 0;
        const Surface plain = valueOf(Hierarchy(field.volume(frame)).isosurface(options));
        const MeshReport report = validate(viewOf(surface));
        EXPECT_TRUE(report.closed());
        EXPECT_EQ(report.degenerateTriangles, 0);
        EXPECT_EQ(report.eulerNumber, validate(viewOf(plain)).eulerNumber);
        for (std::size_t part = 0; part < 2 && rim == 1; ++part)
        {
          const std::vector<int> windings = windingsOf(viewOf(surface, part), field.size, frame);
          EXPECT_EQ(windings,
                    mapped<int>(field, [&](int value) { return value >= options.isovalues[part]; }).values);
        }
        // Marching cubes' own surfaces of two isovalues can cross within a cell.
        EXPECT_LE(countCrossingPairs(rim == 1 ? viewOf(surface) : viewOf(surface, 0)),
                  rim == 1 ? countCrossingPairs(viewOf(plain)) : 0);
      });
}

TEST(SmoothContour, KeepsThePixelsOfAnImageOnTheirSides)
{
  const LabelMap disc = sampled<std::int16_t>({50, 50, 1},
                                              [](Double3 p) {
                                                return length(p - Double3{24.3, 24.6, 0}) < 20;
                                              });
  const Surface surface = valueOf(Hierarchy(disc.volume())
                                      .isosurface({.isovalues = {0.5},
                                                   .refinement = Refinement::Contour,
                                                   .distanceTolerance = 2,
                                                   .smooth = true}));
  // A fan over the lines, below the image.
  Mesh fan;
  double perimeter = 0;
  for (std::size_t i = 0; i < surface.lines.size(); i += 2)
  {
    const Double3 a = viewOf(surface).point(surface.lines[i]);
    const Double3 b = viewOf(surface).point(surface.lines[i + 1]);
    fan.addTriangle(fan.addPoint({-7, -3, -1}), fan.addPoint(b - Double3{0, 0, 1}),
                    fan.addPoint(a - Double3{0, 0, 1}));
    perimeter += length(b - a);
  }
  const std::vector<int> windings = windingsOf(fan.view(), disc.size, {});
  EXPECT_TRUE(std::ranges::equal(windings, disc.values,
                                 [](int winding, int value) { return std::abs(winding) == value; }));
  EXPECT_NEAR(perimeter / (40 * std::numbers::pi), 1, 0.01);
}

} // namespace
} // namespace isodiamond
