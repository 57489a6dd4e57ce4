#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/ModelOracle.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Support/MemoryCap.h"
#include "Testing/Support/Scan.h"

#include <malloc.h>

#include <thread>

namespace isodiamond
{
namespace
{

/// Balls of up to a few cells in empty space. Each is born in a creation diamond, far below the root.
Grid<float> bubbles(GridSize size, std::uint64_t seed)
{
  Random random(seed);
  std::vector<std::pair<Double3, double>> balls(5 + random.below(30));
  for (auto& [centre, radius] : balls)
  {
    for (int axis = 0; axis < 3; ++axis)
      centre[axis] = random.uniform(0, static_cast<double>(size[axis] - 1));
    radius = random.uniform(0.4, random.below(6) == 0 ? 4 : 1.3);
  }
  return sampled(size,
                 [&](Double3 p)
                 {
                   double value = -1;
                   for (const auto& [centre, radius] : balls)
                     value = std::max(value, radius - length(p - centre));
                   return value;
                 });
}

/// A smooth field with a pocket of noise, so that the finest diamonds lie beside coarse ones.
Grid<float> patchyField(GridSize size, std::uint64_t seed)
{
  Random random(seed);
  const Grid<float> pocket = bubbles(size, seed + 1);
  Grid<float> grid = smoothField(size, seed, 25);
  for (std::size_t i = 0; i < grid.values.size(); ++i)
    if (pocket.values[i] > -0.8)
      grid.values[i] = static_cast<float>(random.uniform(-1, 1));
  return grid;
}

class ModelsOf : public ::testing::TestWithParam<Dimensions>
{
protected:
  static int seeds(int ofVolumes, int ofImages) { return GetParam().is2D() ? ofImages : ofVolumes; }

  static void judgeSparseFields(Grid<float> (*make)(GridSize, std::uint64_t))
  {
    forSeeds(seeds(6, 6),
             [&](std::uint64_t seed)
             {
               Random random(seed + 5000);
               const std::int64_t side = GetParam().is2D() ? 65 : 17;
               const auto extent = [&] { return seed % 3 == 0 ? side : side - 4 + random.below(12); };
               const std::array extents{extent(), extent(), extent()};
               const Grid<float> grid = make(GetParam().size(extents[0], extents[1], extents[2]), seed);
               const bool band = seed % 2 == 1;
               ModelJudge oracle(grid.volume(), band ? bandOf({0, 0.4}) : surfaceAt(0));
               for (int step = 0; step < 4 && !HasFailure(); ++step)
               {
                 IntervalOptions options = step % 2 == 0
                                               ? bandByDistance({}, random.uniform(0.2, 2) * (1 + 2 * step))
                                               : bandByFieldValue({}, random.uniform(0.02, 0.3) * step);
                 options.preserveTopology = random.below(3) == 0;
                 if (band)
                   oracle.run(options);
                 else
                   oracle.run(surfacesOf(options));
               }
             });
  }
};

TEST_P(ModelsOf, RandomSurfacesKeepThePromises)
{
  forFramedCases(GetParam(), seeds(7, 12),
                 [](const FramedCase& c)
                 { ModelJudge(c.volume(), surfaceAt(0)).runEveryQuery(c.data.distance, c.data.field); });
}

TEST_P(ModelsOf, RandomBandsKeepThePromises)
{
  forFramedCases(GetParam(), seeds(11, 12),
                 [](const FramedCase& c) {
                   ModelJudge(c.volume(), bandOf(c.interval)).runEveryQuery(c.data.distance, c.data.field);
                 });
}

TEST_P(ModelsOf, CleanedFieldsKeepThePromises)
{
  int turn = 0;
  forFramedCases(GetParam(), seeds(3, 6),
                 [&](const FramedCase& c)
                 {
                   const ModelSubject subject = ++turn % 3 == 0 ? bandOf(c.interval, 4) : surfaceAt(0, 6);
                   ModelJudge(c.volume(), subject).runEveryQuery(c.data.distance, c.data.field);
                 });
}

TEST_P(ModelsOf, ManySmallComponentsNeitherCrackNorOverlap)
{
  judgeSparseFields(bubbles);
}

TEST_P(ModelsOf, RegionsOfDifferentDetailNeitherCrackNorOverlap)
{
  judgeSparseFields(patchyField);
}

TEST_P(ModelsOf, FieldsWithoutASurfaceAreEmptyOrSolid)
{
  for (const float value : {-1.0F, 1.0F, std::numeric_limits<float>::quiet_NaN()})
    for (const ModelSubject& subject : {surfaceAt(0), bandOf({0, 2})})
    {
      SCOPED_TRACE(value);
      const Grid<float> grid(GetParam().size(9, 6, 5), value);
      ModelJudge oracle(grid.volume(), subject);
      oracle.runEveryQuery(0.5, 0.05);
      ASSERT_FALSE(HasFailure());
      EXPECT_EQ(oracle.models().minimal.counts().isovertices, 0);
    }
}

TEST_P(ModelsOf, OneCellKeepThePromises)
{
  forSeeds(4,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = noiseField(GetParam().size(2, 2, 2), seed);
             for (const ModelSubject& subject : {surfaceAt(0), bandOf({-0.3, 0.3})})
               ModelJudge(grid.volume(), subject).runEveryQuery(0.5, 0.05);
           });
}

INSTANTIATE_TEST_SUITE_P(, ModelsOf, ::testing::ValuesIn(volumeAndPlanes),
                         ::testing::PrintToStringParamName());

TEST(Model, OfSeveralBricksKeepsThePromises)
{
  forSeeds(1,
           [](std::uint64_t seed)
           {
             Grid<float> grid = smoothField({70, 37, 35}, seed, 30);
             scatter(grid, 0.7F, 0.0003, seed);
             ModelJudge oracle(grid.volume(), surfaceAt(0));
             oracle.run(fullResolution({}));
             oracle.run(capped(keepingTopology(byDistance({}, 1.5))));
             oracle.run(byFieldValue({}, 0.05));
             ModelJudge(grid.volume(), bandOf({0, 0.2})).run(bandByDistance({}, 1));
           });
}

TEST(Model, NeedsMoreThanSixteenBitsForALongAxis)
{
  Grid<float> grid({3, 70'001, 3}, -1);
  grid.at(1, 69'999, 1) = grid.at(1, 4'463, 1) = 1;
  ModelJudge oracle(grid.volume(), surfaceAt(0));
  EXPECT_EQ(validate(viewOf(oracle.run(fullResolution({})))).components, 2);
  EXPECT_LT(oracle.models().relevant.bytes(), 64U << 10);
}

TEST(Model, DecimationSharesTheToleranceWithTheSelection)
{
  forSeeds(6,
           [](std::uint64_t seed)
           {
             const GridSize size{23, 20, 18};
             const Grid<float> grid =
                 seed % 3 == 0 ? terracedField(size, seed) : smoothField(size, seed, 5 + seed % 9);
             ModelJudge oracle(grid.volume(frameKinds[seed % 6].make(size)), surfaceAt(0.01));
             const SurfaceOptions options = byDistance({}, Random(seed).uniform(0.3, 1 + seed % 4));
             EXPECT_LE(oracle.run(decimated(options)).triangleCount(), oracle.run(options).triangleCount());
           });
}

TEST(Model, AToleranceBelowItsRoundingGivesFullResolution)
{
  const Grid<float> grid = smoothField({12, 11, 10}, 1, 6);
  ModelJudge oracle(grid.volume(), surfaceAt(0));
  const Surface full = oracle.run(fullResolution({}));
  EXPECT_GT(full.distanceBound, 0);
  for (const double tolerance : {0.0, 1e-3})
  {
    const Surface surface = oracle.run(byDistance({}, tolerance));
    EXPECT_EQ(surface.triangleCount(), full.triangleCount());
    EXPECT_EQ(surface.distanceBound, full.distanceBound);
  }
}

TEST(Model, TakesADistanceInTheWorld)
{
  const Grid<float> grid = ballField();
  ModelJudge oracle(grid.volume(frameOf({}, {0.25, 0, 0}, {0, 0.25, 0}, {0, 0, 0.5})), surfaceAt(0));
  SurfaceOptions options = byDistance({}, 0.125);
  options.distanceUnit = DistanceUnit::World;
  EXPECT_EQ(oracle.run(options).triangleCount(), oracle.run(byDistance({}, 0.5)).triangleCount());
}

TEST(Model, NormalsOfABallPointOutward)
{
  const Double3 centre{16.2, 15.7, 16.4};
  const Grid<float> grid = ballField({33, 33, 33}, centre, 12);
  // These kinds of frame keep it a ball.
  for (const std::size_t kind : {0, 3, 9})
  {
    const Volume volume = grid.volume(frameKinds[kind].make(grid.size));
    const Double3 middle = ReferenceField(volume).toWorld(centre);
    const double voxel = ReferenceField(volume).voxel();
    const Model model = buildModels(volume, surfaceAt(0)).minimal;
    for (const SurfaceOptions& options :
         {fullResolution({}), byDistance({}, 0.25), decimated(byDistance({}, 0.25))})
    {
      const Surface surface = valueOf(model.isosurface(options));
      ASSERT_GT(surface.pointCount(), 0U);
      const MeshView mesh = viewOf(surface);
      for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
      {
        // Rounding tilts the specks of triangles around a sample that is almost on the surface.
        const auto [a, b, c] = mesh.corners(triangle);
        const double least = length(cross(b - a, c - a)) > 0.01 * voxel * voxel ? 0.9 : 0;
        for (const std::int32_t point : mesh.indices(triangle))
        {
          const Double3 radial = mesh.point(point) - middle;
          ASSERT_GT(dot(normalAt(surface, point), radial / length(radial)), least)
              << frameKinds[kind] << ", " << describe(options);
        }
      }
    }
  }
}

TEST(Model, NormalsOfADiscPointOutward)
{
  for (const Dimensions& plane : planes)
    for (const Frame& frame : {Frame{}, frameKinds[0].make({})})
    {
      const GridSize size = plane.size(33, 33);
      const Double3 centre = Vector<std::int64_t>{size[0] - 1, size[1] - 1, size[2] - 1}.as<double>() * 0.51;
      const Grid<float> grid = ballField(size, centre, 12);
      const Surface surface = ModelJudge(grid.volume(frame), surfaceAt(0)).run(byDistance({}, 0.25));
      const Double3 middle = ReferenceField(grid.volume(frame)).toWorld(centre);
      ASSERT_GT(surface.pointCount(), 0U);
      for (std::size_t point = 0; point < surface.pointCount(); ++point)
        ASSERT_GT(dot(normalAt(surface, point), linesOf(surface).point(point) - middle), 11) << plane;
    }
}

TEST(Model, DoesNotReadTheOptionsThatItFixes)
{
  const Grid<float> grid = speckledField({17, 17, 17}, 3);
  const Model model = buildModels(grid.volume(), surfaceAt(0)).minimal;
  SurfaceOptions other = cleaned(byFieldValue({nan, 3}, 0.05, VertexPlacement::Interpolated), 50);
  other.criticalPoints = true;
  EXPECT_TRUE(
      haveSameBytes(valueOf(model.isosurface(other)), valueOf(model.isosurface(byFieldValue({}, 0.05)))));
}

TEST(Model, RefusesWhatItCannotDo)
{
  const Grid<float> grid = ballField();
  Hierarchy hierarchy(grid.volume());
  for (const ModelSubject& subject : {surfaceAt(nan), surfaceAt(infinity), bandOf({1, 0}), bandOf({nan, 1})})
  {
    const Result<Model> result = Model::build(hierarchy, ModelKind::Minimal, subject);
    EXPECT_EQ(result.status, Status::InvalidOption);
    EXPECT_TRUE(result.value.empty());
  }
  Hierarchy nothing{Volume{}};
  EXPECT_EQ(Model::build(nothing, ModelKind::Relevant, surfaceAt(0)).status, Status::InvalidVolume);

  const Model surface = buildModels(grid.volume(), surfaceAt(0)).minimal;
  const Model band = buildModels(grid.volume(), bandOf({0, 1})).minimal;
  EXPECT_EQ(surface.intervalVolume({}).status, Status::InvalidOption);
  EXPECT_EQ(band.isosurface({}).status, Status::InvalidOption);
  for (const double tolerance : {-1.0, nan})
  {
    EXPECT_EQ(surface.isosurface(byDistance({}, tolerance)).status, Status::InvalidOption);
    EXPECT_EQ(band.intervalVolume(bandByFieldValue({}, tolerance)).status, Status::InvalidOption);
  }
  const Grid<float> image = smoothField({9, 9, 1}, 1, 4);
  EXPECT_EQ(buildModels(image.volume(), surfaceAt(0)).minimal.isosurface(capped({})).status,
            Status::InvalidOption);

  EXPECT_FALSE(Model().isosurface({}).ok());
  EXPECT_FALSE(Model().intervalVolume({}).ok());
  EXPECT_FALSE(encodeModel(Model()).ok());
}

/// Of several bricks, with missing samples.
Grid<float> wideField()
{
  Grid<float> grid = smoothField({70, 40, 20}, 1, 20);
  scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.0005, 2);
  return grid;
}

TEST(Model, CapsOnlyTheHolesOfAThickSolid)
{
  const Grid<float> grid = wideField();
  ModelJudge oracle(grid.volume(), surfaceAt(0));
  for (const SurfaceOptions& options : {byDistance({}, 1), fullResolution({}), byFieldValue({}, 0.1)})
    oracle.run(capped(options));
}

TEST(Model, GivesTheSameBytesOnAnyNumberOfThreads)
{
  const Grid<float> grid = wideField();
  const Control one{1, {}};
  const Control many{4, {}};
  const Models surface = buildModels(grid.volume(), surfaceAt(0), one);
  const Models again = buildModels(grid.volume(), surfaceAt(0), many);
  EXPECT_TRUE(surface.file == again.file);
  for (const SurfaceOptions& plain :
       {fullResolution({}), byFieldValue({}, 0.05), capped(decimated(byDistance({}, 1)))})
  {
    const SurfaceOptions options = withEveryArray(plain);
    const Surface expected = valueOf(surface.minimal.isosurface(options, one));
    EXPECT_TRUE(haveSameBytes(valueOf(again.relevant.isosurface(options, many)), expected));
    EXPECT_TRUE(haveSameBytes(
        valueOf(valueOf(ModelFile::fromBytes(again.file, many)).isosurface(options, many)), expected));
  }

  const Models band = buildModels(grid.volume(), bandOf({0, 0.2}), one);
  const Models bandAgain = buildModels(grid.volume(), bandOf({0, 0.2}), many);
  EXPECT_TRUE(band.file == bandAgain.file);
  EXPECT_TRUE(haveSameBytes(valueOf(band.minimal.intervalVolume(bandByDistance({}, 0.5), one)),
                            valueOf(bandAgain.minimal.intervalVolume(bandByDistance({}, 0.5), many))));
}

TEST(Model, AnswersSeveralThreadsAtOnce)
{
  const Grid<float> grid = wideField();
  const Model model = buildModels(grid.volume(), surfaceAt(0)).minimal;
  const auto optionsOf = [](std::size_t i) { return byDistance({}, 0.3 * static_cast<double>(i)); };
  std::array<Surface, 4> surfaces;
  {
    std::vector<std::jthread> threads;
    threads.reserve(surfaces.size());
    for (std::size_t i = 0; i < surfaces.size(); ++i)
      threads.emplace_back([&, i] { surfaces[i] = valueOf(model.isosurface(optionsOf(i))); });
  }
  for (std::size_t i = 0; i < surfaces.size(); ++i)
    EXPECT_TRUE(haveSameBytes(surfaces[i], valueOf(model.isosurface(optionsOf(i)))));
}

/// Cancels `call(control)`, which returns a status, at reports from its first to its last.
TEST(Model, ACancelAtAnyPointLeavesAllUsable)
{
  const Grid<float> grid = smoothField({35, 20, 18}, 2, 14);
  const Models models = buildModels(grid.volume(), surfaceAt(0));
  expectCancellable(8,
                    [&](const Control& control)
                    {
                      Hierarchy hierarchy(grid.volume());
                      const Result<Model> result =
                          Model::build(hierarchy, ModelKind::Minimal, surfaceAt(0), control);
                      EXPECT_EQ(result.value.empty(), !result.ok());
                      EXPECT_TRUE(valueOf(encodeModel(valueOf(Model::build(hierarchy, ModelKind::Minimal,
                                                                           surfaceAt(0))))) == models.file);
                      return result.status;
                    });
  expectCancellable(8, [&](const Control& control) { return encodeModel(models.minimal, control).status; });

  const SurfaceOptions options = byDistance({}, 0.05);
  const Surface expected = valueOf(models.minimal.isosurface(options));
  expectCancellable(8, [&](const Control& control)
                    { return models.minimal.isosurface(options, control).status; });
  expectCancellable(8,
                    [&](const Control& control)
                    {
                      ModelFile file = valueOf(ModelFile::fromBytes(models.file));
                      const Status status = file.isosurface(options, control).status;
                      EXPECT_TRUE(haveSameBytes(valueOf(file.isosurface(options)), expected));
                      return status;
                    });
  const Model band = buildModels(grid.volume(), bandOf({0, 0.2})).minimal;
  expectCancellable(8, [&](const Control& control) { return band.intervalVolume({}, control).status; });
}

/// Frees what `owner` holds, and expects the heap to shrink by what it claimed.
template <class Owner>
void expectTrueBytes(Owner& owner)
{
  const auto allocated = []
  {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
  };
  const auto claimed = static_cast<double>(owner.bytes());
  const double before = allocated();
  owner = Owner();
  // The allocator keeps small blocks for reuse, and rounds large ones up to pages.
  EXPECT_NEAR(before - allocated(), claimed, 0.03 * claimed + 8192);
}

TEST(Model, BytesAreWhatItHoldsOfTheHeap)
{
  if (sanitized)
    GTEST_SKIP() << "The address sanitizer has a heap of its own.";
  const Grid<float> grid = smoothField({65, 60, 50}, 1, 8);
  for (const ModelSubject& subject : {surfaceAt(0), bandOf({0, 0.2})})
  {
    Models models = buildModels(grid.volume(), subject);
    expectTrueBytes(models.relevant);
    expectTrueBytes(models.minimal);
    for (const double tolerance : {2.0, 0.0})
    {
      ModelFile file = valueOf(ModelFile::fromBytes(models.file));
      EXPECT_TRUE(subject.interval ? file.intervalVolume(bandByDistance({}, tolerance)).ok()
                                   : file.isosurface(byDistance({}, tolerance)).ok());
      expectTrueBytes(file);
    }
  }
}

/// 12 bytes a diamond and one an isovertex.
void expectSmallerThanThePapers(const Models& models)
{
  const ModelCounts counts = models.minimal.counts();
  EXPECT_LT(models.minimal.bytes(),
            12 * (counts.activeDiamonds + counts.creationDiamonds) + counts.isovertices);
  EXPECT_LT(models.relevant.bytes(),
            12 * (counts.activeDiamonds + counts.relevantDiamonds) + counts.isovertices);
}

class ModelOfRealVolume : public ::testing::Test
{
protected:
  void SetUp() override
  {
    for (const char* name : {"neghip", "hydrogenAtom", "engine", "fuel", "aneurism"})
      if (!std::filesystem::exists(dataDirectory() / (std::string(name) + ".nrrd")))
        GTEST_SKIP() << "No real volumes in " << dataDirectory();
  }

  /// The counts are from an independent, literal implementation, on volumes padded as in the paper.
  static void expectReferenceTable(const char* name, std::int64_t side, double isovalue,
                                   const ModelCounts& known)
  {
    const Scan scan = padded(findScan(name).value(), {side, side, side});
    ModelJudge oracle(scan.volume(), surfaceAt(isovalue));
    ASSERT_FALSE(HasFailure());
    const Models& models = oracle.models();
    const ModelCounts counts = models.minimal.counts();
    EXPECT_EQ(counts.activeDiamonds, known.activeDiamonds);
    EXPECT_EQ(counts.relevantDiamonds, known.relevantDiamonds);
    EXPECT_EQ(counts.creationDiamonds, known.creationDiamonds);
    EXPECT_EQ(counts.isovertices, known.isovertices);
    // The table leaves out the seven roots. MI also keeps the few relevant diamonds that lead to a stored
    // one, or whose error a query needs.
    EXPECT_EQ(models.relevant.diamonds(), known.activeDiamonds + known.relevantDiamonds + 7);
    EXPECT_GE(models.minimal.diamonds(), known.activeDiamonds + known.creationDiamonds);
    EXPECT_LE(models.minimal.diamonds(), known.activeDiamonds + known.relevantDiamonds / 20);
    expectSmallerThanThePapers(models);

    oracle.run(byDistance({}, 0.5));
    oracle.run(capped(decimated(keepingTopology(byDistance({}, 2)))));
    oracle.run(keepingTopology(byFieldValue({}, 0.1)));

    SurfaceOptions full = fullResolution({});
    full.frontDiamonds = true;
    EXPECT_LT(valueOf(models.minimal.isosurface(full)).frontDiamonds,
              valueOf(models.relevant.isosurface(full)).frontDiamonds / 2);
  }
};

TEST_F(ModelOfRealVolume, NeghipMeetsTheReferenceTable)
{
  expectReferenceTable("neghip", 65, 59.1, {24'523, 14'942, 17, 56'331});
}

TEST_F(ModelOfRealVolume, HydrogenAtomMeetsTheReferenceTable)
{
  expectReferenceTable("hydrogenAtom", 129, 24.5, {33'596, 22'314, 1, 75'792});
}

/// Weiss and De Floriani's Table 2 has these to three digits.
TEST_F(ModelOfRealVolume, IntervalsMeetThePapersTable)
{
  for (const auto& [name, side, interval, known] :
       {std::tuple("fuel", 65, ValueRange{7.2, 11.4}, ModelCounts{10'770, 5'449, 2, 45'818}),
        {"aneurism", 257, {118, 128}, {122'568, 143'959, 1'340, 556'777}}})
  {
    SCOPED_TRACE(name);
    const Scan scan = padded(findScan(name).value(), {side, side, side});
    Hierarchy hierarchy(scan.volume());
    const Model model = valueOf(Model::build(hierarchy, ModelKind::Minimal, {0, interval, 0, ""}));
    ASSERT_FALSE(model.empty());
    EXPECT_EQ(model.counts().isovertices, known.isovertices);
    EXPECT_EQ(model.counts().relevantDiamonds, known.relevantDiamonds);
    EXPECT_EQ(model.counts().creationDiamonds, known.creationDiamonds);
    EXPECT_EQ(model.counts().activeDiamonds, known.activeDiamonds);
  }
}

TEST_F(ModelOfRealVolume, EngineIsSmallAtEveryLevel)
{
  const Scan scan = findScan("engine").value();
  const Models models = buildModels(scan.volume(), surfaceAt(100.5));
  ASSERT_FALSE(HasFailure());
  expectSmallerThanThePapers(models);
  EXPECT_LE(models.file.size(), 690'000U);
  ModelFile file = valueOf(ModelFile::fromBytes(models.file));
  Hierarchy hierarchy(scan.volume());
  for (const SurfaceOptions& options :
       {byDistance({100.5}, 8), byDistance({100.5}, 2), byDistance({100.5}, 0.5), byFieldValue({100.5}, 0.1),
        fullResolution({100.5})})
    EXPECT_LE(valueOf(file.isosurface(options)).triangleCount(),
              valueOf(hierarchy.isosurface(options)).triangleCount() * 6 / 5)
        << describe(options);
}

} // namespace
} // namespace isodiamond
