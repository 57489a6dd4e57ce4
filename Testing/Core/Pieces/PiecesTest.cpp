#include "Core/Validation/MeshDistance.h"
#include "Testing/Core/Oracles/FinishChecks.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/ModelOracle.h"
#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Core/Oracles/SolidOracle.h"
#include "Testing/Core/Oracles/Spread.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Cells.h"
#include "Testing/Support/Fields.h"
#include "Testing/Support/Scan.h"

#include <map>
#include <ranges>

namespace isodiamond
{
namespace
{

constexpr float nan = std::numeric_limits<float>::quiet_NaN();

struct SpreadCase
{
  HoledCase data;
  Frame frame;
  Spread spread;

  [[nodiscard]] Volume volume() const { return data.volume(frame); }
};

/// Of odd sizes, long enough for a few seams. Fields, holes, frames and spreads take turns.
void forSpreadCases(Dimensions dimensions, int count, const std::function<void(const SpreadCase&)>& test)
{
  forSeeds(count,
           [&](std::uint64_t seed)
           {
             Random random(seed + 6000);
             const std::int64_t some = 18 + random.below(22);
             const std::int64_t many = 33 + random.below(38);
             const std::int64_t few = 2 + random.below(4);
             GridSize size = dimensions.is2D()
                                 ? dimensions.size(some, many)
                                 : std::array{GridSize{few, some, many}, GridSize{some, few, many},
                                              GridSize{many, some, few}, GridSize{some / 3, some / 3, many},
                                              GridSize{19, 18, 21}}[seed % 5];
             SpreadCase c{{randomCase(seed, size), {}},
                          seed % 11 < 4 ? Frame{} : frameKinds[random.below(frameKinds.size())].make(size),
                          Spread::ofSeed(size, seed)};
             if (seed % 4 == 1)
               scatter(c.data.grid, nan, seed % 8 == 1 ? 0.003 : 0.05, seed);
             if (seed % 8 == 2)
             {
               std::ranges::transform(size, size.begin(),
                                      [](std::int64_t n) { return std::max<std::int64_t>(n - 1, 1); });
               c.data.hiddenCells = randomMarks(size[0] * size[1] * size[2], 0.2, seed);
             }
             SCOPED_TRACE(::testing::Message() << c.data.description << ", " << c.spread);
             test(c);
           });
}

Surface judged(const SurfaceOracle& oracle, SpreadVolume& spread, const Volume& volume,
               SurfaceOptions options)
{
  options = withEveryArray(options);
  auto [surface, report] = checked({Status::Ok, {}, spread.isosurface(options)}, volume, options);
  if (!::testing::Test::HasFailure())
    oracle.check(surface, options);
  if (options.capping && !::testing::Test::HasFailure())
  {
    EXPECT_TRUE(report.closed()) << describe(options) << ": " << report.description();
    expectCapsInWalls(surface, ReferenceField(volume));
  }
  return std::move(surface);
}

/// The normal at each place.
std::map<std::array<double, 3>, Double3> normalsOf(const Surface& surface)
{
  std::map<std::array<double, 3>, Double3> normals;
  for (std::size_t point = 0; point < surface.pointCount(); ++point)
    normals[std::bit_cast<std::array<double, 3>>(viewOf(surface).point(point))] = normalAt(surface, point);
  return normals;
}

TEST(Pieces, SurfacesKeepThePromises)
{
  forSpreadCases(volumeAndPlanes[0], 18,
                 [](const SpreadCase& c)
                 {
                   const Volume volume = c.volume();
                   const SurfaceOracle oracle(volume, {0});
                   SpreadVolume spread(volume, c.spread);
                   judged(oracle, spread, volume, fullResolution({0}));
                   judged(oracle, spread, volume, byDistance({0}, c.data.distance));
                   judged(oracle, spread, volume, keepingTopology(byDistance({0}, 4 * c.data.distance)));
                   judged(oracle, spread, volume,
                          keepingTopology(byFieldValue({0}, c.data.field, VertexPlacement::Interpolated)));
                 });
}

TEST(Pieces, CappedAndDecimatedSurfacesKeepThePromises)
{
  forSpreadCases(volumeAndPlanes[0], 19,
                 [](const SpreadCase& c)
                 {
                   const Volume volume = c.volume();
                   const SurfaceOracle oracle(volume, {0});
                   SpreadVolume spread(volume, c.spread);
                   const SurfaceOptions options = keepingTopology(byDistance({0}, c.data.distance));
                   for (const SurfaceOptions& finished :
                        {capped(options), decimated(options), capped(decimated(options))})
                     judged(oracle, spread, volume, finished);
                 });
}

TEST(Pieces, StacksOfThinSlabsKeepThePromises)
{
  int turn = 0;
  forSpreadCases(
      volumeAndPlanes[0], 10,
      [&](const SpreadCase& c)
      {
        const Volume volume = c.volume();
        const Isovalues isovalues = turn % 3 == 0 ? Isovalues{-0.1, 0.25} : Isovalues{0};
        const SurfaceOptions options = decimated(keepingTopology(byDistance(isovalues, c.data.distance)));
        SpreadVolume spread(volume, Spread::slabs(1));
        judged(SurfaceOracle(volume, isovalues), spread, volume, turn++ % 4 < 2 ? options : capped(options));
      });
}

TEST(Pieces, ThinSlabsDecimateAboutAsFarAsOnePiece)
{
  const Grid<float> grid = smoothField({97, 97, 129}, 5, 24);
  const SurfaceOptions options = decimated(byDistance({0}, 0.5));
  const auto serial = static_cast<double>(valueOf(Hierarchy(grid.volume()).isosurface(options)).cellCount());
  const auto thin =
      static_cast<double>(SpreadVolume(grid.volume(), Spread::slabs(1)).isosurface(options).cellCount());
  EXPECT_LE(thin, 1.15 * serial);
}

TEST(Pieces, DecimatedSlabsAreTheSameAgainAndOnOneCore)
{
  const Grid<float> grid = smoothField({49, 49, 65}, 7, 6);
  const Volume volume = grid.volume();
  const SurfaceOptions options = decimated(byDistance({0}, 0.5));
  SpreadVolume spread(volume, Spread::slabs(1));
  EXPECT_TRUE(haveSameBytes(spread.isosurface(options, 1), spread.isosurface(options)));
}

TEST(Pieces, SeveralCleanedSurfacesKeepThePromises)
{
  int turn = 0;
  forSpreadCases(volumeAndPlanes[0], 9,
                 [&](const SpreadCase& c)
                 {
                   const Volume volume = c.volume();
                   const Isovalues isovalues{-0.1, 0.25};
                   const std::int64_t size = std::array{2, 12, 300, 5000}[turn++ % 4];
                   const SurfaceOracle oracle(volume, isovalues, size);
                   SpreadVolume spread(volume, c.spread);
                   judged(oracle, spread, volume,
                          cleaned(capped(keepingTopology(byDistance(isovalues, c.data.distance))), size));
                   judged(oracle, spread, volume, cleaned(byFieldValue(isovalues, c.data.field), size));
                 });
}

TEST(Pieces, PointsAndNormalsAreThoseOfOnePiece)
{
  forSpreadCases(
      volumeAndPlanes[0], 9,
      [](const SpreadCase& c)
      {
        const Volume volume = c.volume();
        const auto expected = normalsOf(valueOf(Hierarchy(volume).isosurface(fullResolution({0}))));
        EXPECT_TRUE(normalsOf(SpreadVolume(volume, c.spread).isosurface(fullResolution({0}))) == expected);
      });
}

class PiecesOf : public ::testing::TestWithParam<Dimensions>
{
};

TEST_P(PiecesOf, SolidsKeepThePromises)
{
  int turn = 0;
  forSpreadCases(GetParam(), 9,
                 [&](const SpreadCase& c)
                 {
                   const Volume volume = c.volume();
                   SpreadVolume spread(volume, c.spread);
                   IntervalOptions band = everyBand({-0.1, 0.4}, c.data.distance, c.data.field)[turn % 4 % 3];
                   band.preserveTopology = turn % 2 == 1;
                   band.minimumComponentSize = turn % 5 == 3 ? 6 : 0;
                   oracle(volume, band, spread.intervalVolume(band));
                   const FieldMeshOptions mesh =
                       meshWithin(c.data.field, turn++ % 3 == 0 ? Isovalues{0} : Isovalues{});
                   oracle(volume, mesh, spread.fieldMesh(mesh));
                 });
}

TEST_P(PiecesOf, ModelsKeepThePromises)
{
  int turn = 0;
  forSpreadCases(
      GetParam(), GetParam().is2D() ? 9 : 5,
      [&](const SpreadCase& c)
      {
        const Volume volume = c.volume();
        const std::int64_t size = turn % 5 == 4 ? 6 : 0;
        const ModelSubject subject = turn++ % 3 == 2 ? bandOf({0, 0.2}, size) : surfaceAt(0, size);
        SpreadVolume spread(volume, c.spread);
        Models models{
            spread.model(ModelKind::Relevant, subject), spread.model(ModelKind::Minimal, subject), {}};
        models.file = valueOf(encodeModel(models.minimal));
        ASSERT_FALSE(HasFailure());
        Hierarchy hierarchy(volume);
        const ModelCounts counts = valueOf(Model::build(hierarchy, ModelKind::Minimal, subject)).counts();
        EXPECT_EQ(models.minimal.counts().activeDiamonds, counts.activeDiamonds);
        EXPECT_EQ(models.minimal.counts().isovertices, counts.isovertices);

        ModelJudge oracle(volume, subject, models);
        IntervalOptions options = bandByDistance({}, c.data.distance);
        options.preserveTopology = true;
        for (const IntervalOptions& asked : {options, bandByFieldValue({}, c.data.field), fullBand({})})
          if (subject.interval)
            oracle.run(asked);
          else
            oracle.run(GetParam().is2D() || !asked.preserveTopology ? surfacesOf(asked)
                                                                    : capped(surfacesOf(asked)));
      });
}

INSTANTIATE_TEST_SUITE_P(, PiecesOf, ::testing::ValuesIn(volumeAndPlanes),
                         ::testing::PrintToStringParamName());

TEST(Pieces, IsolinesKeepTheirTopology)
{
  for (const Dimensions& plane : planes)
    forSpreadCases(
        plane, 9,
        [](const SpreadCase& c)
        {
          const Volume image = c.volume();
          const SurfaceOptions options =
              withEveryArray(cleaned(keepingTopology(byDistance({0}, c.data.distance)), 4));
          const CellReport expected = queryLines(image, options).report;
          const CellReport found =
              checkedLines({Status::Ok, {}, SpreadVolume(image, c.spread).isosurface(options)}, image).report;
          EXPECT_EQ(std::tuple(found.components, found.loops, found.boundaryFaces),
                    std::tuple(expected.components, expected.loops, expected.boundaryFaces));
        });
}

TEST(Pieces, LargeCubesAcrossSeamsKeepThePromises)
{
  forSeeds(3,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = smoothField({67, 50, 99}, seed, 70);
             const Volume volume = grid.volume();
             const SurfaceOracle oracle(volume, {0});
             SpreadVolume spread(volume, std::array{Spread::blocks(grid.size, 11, 3), Spread::slabs(4),
                                                    Spread::blocks(grid.size, 3, 3)}[seed % 3]);
             judged(oracle, spread, volume, keepingTopology(byDistance({0}, 6)));
             judged(oracle, spread, volume, capped(decimated(byDistance({0}, 1))));
             const FieldMeshOptions mesh = meshWithin(0.1);
             isodiamond::oracle(volume, mesh, spread.fieldMesh(mesh));

             Models models{spread.model(ModelKind::Relevant, surfaceAt(0)),
                           spread.model(ModelKind::Minimal, surfaceAt(0)),
                           {}};
             models.file = valueOf(encodeModel(models.minimal));
             ModelJudge(volume, surfaceAt(0), models).run(capped(byDistance({}, 5)));
           });
}

TEST(Pieces, BudgetsAreForTheWhole)
{
  const Grid<float> grid = smoothField({65, 33, 65}, 3, 24);
  const Volume volume = grid.volume();
  const Surface full = valueOf(Hierarchy(volume).isosurface(fullResolution({0})));
  for (const Spread& way : {Spread::blocks(grid.size, 3, 3), Spread::slabs(4)})
  {
    SpreadVolume spread(volume, way);
    for (SurfaceOptions options :
         {byDistance({0}, 0.02), fullResolution({0}), capped(decimated(byDistance({0}, 0.01)))})
    {
      SCOPED_TRACE(describe(options));
      options.budget.maximumCells = 5000;
      options.stencils = true;
      const Surface surface = checked({Status::Ok, {}, spread.isosurface(options)}, volume, options).surface;
      EXPECT_LE(surface.triangleCount(), 5000U);
      EXPECT_GE(surface.triangleCount(), 4500U);
      const Surface open = options.capping ? withoutCaps(surface) : Surface();
      EXPECT_LE(measureDistance(viewOf(options.capping ? open : surface), viewOf(full)).largest(),
                surface.distanceBound);
      EXPECT_TRUE(haveSameBytes(spread.isosurface(options, 1), surface));
    }

    FieldMeshOptions mesh = meshWithin(0);
    mesh.budget.maximumCells = 20'000;
    const Solid solid = query(volume, mesh, spread.fieldMesh(mesh)).solid;
    EXPECT_LE(solid.tetrahedronCount(), 20'000U);
    EXPECT_GE(solid.tetrahedronCount(), 18'000U);
    EXPECT_LE(probe(solid, ReferenceField(volume)).largestError, solid.fieldBound);

    // Out of time at once, and never.
    SurfaceOptions timed = byDistance({0}, 0.25);
    timed.stencils = true;
    const std::size_t unlimited = spread.isosurface(timed).triangleCount();
    timed.budget.milliseconds = 1e-3;
    EXPECT_LT(checked({Status::Ok, {}, spread.isosurface(timed)}, volume, timed).surface.triangleCount(),
              unlimited);
    timed.budget.milliseconds = 1e9;
    EXPECT_EQ(spread.isosurface(timed).triangleCount(), unlimited);
  }
}

TEST(Pieces, MayOverlapLeaveGapsOrBeEmpty)
{
  Grid<float> grid = smoothField({40, 21, 37}, 1);
  const Volume volume = grid.volume();
  // The third does not touch the first, as with samples at the cells' centres.
  SpreadVolume spread(
      volume, {3, {{{0, 0, 0}, {20, 21, 37}}, {}, {{20, 0, 0}, {20, 21, 12}}, {{13, 0, 9}, {27, 9, 28}}}});
  const Surface surface = spread.isosurface(fullResolution({0}));
  for (std::int64_t z = 12; z < 37; ++z)
    for (std::int64_t y = 9; y < 21; ++y)
      std::fill_n(&grid.at(20, y, z), 20, nan);
  const CheckedSurface expected = query(volume, fullResolution({0}));
  EXPECT_TRUE(haveSameTopology(expectValid(viewOf(surface), volume), expected.report));
  EXPECT_TRUE(normalsOf(surface) == normalsOf(expected.surface));
}

TEST(Pieces, AllInOneProcessGiveTheSameMesh)
{
  const Grid<float> grid = smoothField({40, 21, 37}, 2);
  const Volume volume = grid.volume();
  const SurfaceOptions options = byDistance({0}, 1);
  SpreadVolume spread(volume, {3, {{}, {{}, grid.size}}});
  EXPECT_TRUE(normalsOf(spread.isosurface(options)) ==
              normalsOf(valueOf(Hierarchy(volume).isosurface(options))));
  spread.inEach([](PiecedVolume& own, int)
                { EXPECT_TRUE(own.range().value.low < 0 && own.range().value.high > 0); });
}

TEST(Pieces, CancellingAnywhereStopsAllAndLosesNothing)
{
  const Grid<float> grid = smoothField({20, 35, 37}, 4);
  const Volume volume = grid.volume();
  const SurfaceOptions options = cleaned(decimated(byFieldValue({0}, 0.2)), 5);
  for (const Spread& way : {Spread::blocks(grid.size, 3, 3), Spread::slabs(1)})
  {
    SpreadVolume spread(volume, way);
    const Surface expected = SpreadVolume(volume, way).isosurface(options);
    for (const double stop : {0.0, 0.05, 0.2, 0.45, 0.6, 0.96, 1.0})
      spread.inEach(
          [&](PiecedVolume& own, int rank)
          {
            double last = 0;
            const auto progress = [&](double done)
            {
              EXPECT_GE(done, std::exchange(last, done));
              return rank + 1 < way.processes || done < stop;
            };
            EXPECT_EQ(own.isosurface(options, {0, progress}).status, Status::Cancelled) << "at " << stop;
          });
    EXPECT_TRUE(haveSameBytes(spread.isosurface(options), expected));
  }
}

TEST(Pieces, OfDifferentTypesAreRefusedInAll)
{
  const Grid<float> floats({40, 5, 5});
  const Grid<std::uint8_t> bytes({40, 5, 5});
  inProcesses(3,
              [&](const Team& team)
              {
                const SampleBox box{{10 * team.rank, 0, 0}, {20, 5, 5}};
                const auto result = PiecedVolume::ofPieces(
                    {floats.size, {}, {}}, {pieceOf(team.rank == 1 ? bytes.volume() : floats.volume(), box)},
                    team);
                EXPECT_EQ(result.status, Status::InvalidVolume);
                EXPECT_NE(result.message.find("different types"), std::string::npos) << result.message;
              });
}

TEST(Slabs, StayWithinTheirMemoryAndTakeMoreThanTheyAskFor)
{
  const Grid<float> grid = ballField({30, 30, 300}, {15, 15, 150}, 13.5);
  const Volume volume = grid.volume();
  const Outline outline{grid.size, {}, {}};
  const std::size_t limit = 4 * PiecedVolume::leastMemory(outline, 16);
  std::vector<std::weak_ptr<const void>> given;
  const auto read = [&](SampleBox box)
  {
    EXPECT_LE(std::ranges::count(given, false, &std::weak_ptr<const void>::expired), 1);
    EXPECT_LE(2U * 16 * 30 * 30 * box.size[2], limit);
    box.size[2] += std::min<std::int64_t>(box.first[2], 3);
    box.first[2] -= std::min<std::int64_t>(box.first[2], 3);
    Piece piece = pieceOf(volume, box);
    piece.carried.clear();
    given.push_back(piece.owner);
    return piece;
  };
  const auto pieces = valueOf(valueOf(PiecedVolume::ofSlabs(outline, {read, 16}, limit))
                                  .isosurface(keepingTopology(byDistance({0}, 0.5))));
  ASSERT_EQ(pieces.size(), 1U);
  EXPECT_EQ(expectValid(viewOf(pieces[0].mesh), volume).eulerNumber, 2);
  EXPECT_LE(given.size(), 2U * 10);
}

TEST(Slabs, ThatAreShortOrCannotBeReadAreAnError)
{
  const Grid<float> grid = smoothField({9, 9, 70}, 1);
  const auto resultOf = [&](const std::function<Piece(SampleBox)>& read) {
    return valueOf(PiecedVolume::ofSlabs({grid.size, {}, {}}, {read, 4}, 0)).isosurface(byDistance({0}, 1));
  };
  const auto shortOne = [&](SampleBox box)
  {
    box.size[2] -= int{box.first[2] > 0};
    return pieceOf(grid.volume(), box);
  };
  EXPECT_NE(resultOf(shortOne).message.find("did not give the slab"), std::string::npos);
  EXPECT_EQ(resultOf([](SampleBox) -> Piece { throw Failure(Status::FileError, "Gone."); }).message, "Gone.");
}

template <class Mesh, class Options, class Query>
Mesh mergedPortions(Options options, int count, const Query& query)
{
  std::vector<MeshPiece<Mesh>> pieces;
  for (int index = 0; index < count; ++index)
  {
    options.portion = {index, count};
    pieces.push_back({valueOf(query(options)), {}});
  }
  const std::size_t most = std::ranges::max(
      pieces | std::views::transform([](const auto& piece) { return piece.mesh.cellCount(); }));
  Mesh mesh = mergeEqualPoints(std::move(pieces), false).mesh;
  EXPECT_LE(most, options.budget.milliseconds > 0 ? mesh.cellCount() : 3 * mesh.cellCount() / 2 / count);
  return mesh;
}

TEST(Portions, MakeUpTheWholeMeshWithItsNormals)
{
  Grid<float> grid = smoothField({30, 150, 27}, 5, 20);
  scatter(grid, nan, 1e-4, 5);
  const Volume volume = grid.volume();
  const Model model = buildModels(volume, surfaceAt(0)).minimal;
  SurfaceOptions budgeted = byDistance({}, 0.1);
  budgeted.budget.maximumCells = 40'000;
  SurfaceOptions timed = byDistance({}, 1);
  timed.budget.milliseconds = 1e9;
  for (const SurfaceOptions& options :
       {byDistance({}, 0.5), byFieldValue({}, 0.1), capped(decimated(byDistance({}, 1))), budgeted, timed})
  {
    SCOPED_TRACE(describe(options));
    const Surface whole = valueOf(model.isosurface(options));
    const auto merged = mergedPortions<Surface>(
        options, 3, [&](const SurfaceOptions& asked) { return model.isosurface(asked); });
    EXPECT_EQ(expectValid(viewOf(merged), volume).triangles, whole.triangleCount());
    EXPECT_TRUE(normalsOf(merged) == normalsOf(whole));
  }

  const Model band = buildModels(volume, bandOf({0.2, 0.4})).minimal;
  const IntervalOptions options = bandByDistance({}, 1);
  const auto merged = mergedPortions<Solid>(
      options, 4, [&](const IntervalOptions& asked) { return band.intervalVolume(asked); });
  EXPECT_TRUE(isValid(validateCells(cellsOf(merged), volume, merged.boundary)));
  EXPECT_EQ(merged.cellCount(), valueOf(band.intervalVolume(options)).cellCount());

  SurfaceOptions beyond;
  beyond.portion = {2, 2};
  EXPECT_EQ(model.isosurface(beyond).status, Status::InvalidOption);
}

struct RealCase
{
  const char* name;
  double isovalue;
  double fieldTolerance;
  friend std::ostream& operator<<(std::ostream& stream, const RealCase& c) { return stream << c.name; }
};

class RealVolumeInPieces : public ::testing::TestWithParam<RealCase>
{
};

TEST_P(RealVolumeInPieces, HasTheSerialTopologyAndFewMoreCells)
{
  const std::optional<Scan> scan = findScan(GetParam().name);
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const Volume volume = scan->volume();
  const SurfaceOptions plain = keepingTopology(byDistance({GetParam().isovalue}, 0.5));
  Hierarchy hierarchy(volume);
  for (const Spread& way :
       {Spread::blocks(volume.size, 2, 2), Spread::blocks(volume.size, 3, 3),
        Spread::blocks(volume.size, 4, 4), Spread::slabs(1), Spread::slabs(2), Spread::slabs(3.6)})
  {
    SpreadVolume spread(volume, way);
    for (const SurfaceOptions& options : {plain, capped(decimated(cleaned(plain, 10)))})
    {
      SCOPED_TRACE(::testing::Message() << describe(options) << ", " << way);
      const MeshReport serial = query(hierarchy, volume, options).report;
      const MeshReport report = expectValid(viewOf(spread.isosurface(options)), volume);
      EXPECT_TRUE(haveSameTopology(report, serial));
      RecordProperty(
          ::testing::PrintToString(way) + (options.decimate ? ", decimated" : ""),
          std::to_string(static_cast<double>(report.triangles) / static_cast<double>(serial.triangles)));
      EXPECT_LE(static_cast<double>(report.triangles), 1.15 * static_cast<double>(serial.triangles));
    }
  }
}

TEST_P(RealVolumeInPieces, HasFewMoreCellsInSolidsAndModels)
{
  const std::optional<Scan> scan = findScan(GetParam().name);
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const Volume volume = scan->volume();
  const IntervalOptions band = bandByDistance({GetParam().isovalue, 2 * GetParam().isovalue}, 1);
  const FieldMeshOptions mesh = meshWithin(GetParam().fieldTolerance);
  const ModelSubject subject = surfaceAt(GetParam().isovalue);
  const auto cellsOfModel = [](const Model& model)
  { return valueOf(model.isosurface(byDistance({}, 0.5))).cellCount(); };
  Hierarchy hierarchy(volume);
  const std::array serial{valueOf(hierarchy.intervalVolume(band)).cellCount(),
                          valueOf(hierarchy.fieldMesh(mesh)).cellCount(),
                          cellsOfModel(valueOf(Model::build(hierarchy, ModelKind::Minimal, subject)))};
  for (const Spread& way : {Spread::blocks(volume.size, 3, 3), Spread::slabs(1), Spread::slabs(2)})
  {
    SpreadVolume spread(volume, way);
    const std::array cells{spread.intervalVolume(band).cellCount(), spread.fieldMesh(mesh).cellCount(),
                           cellsOfModel(spread.model(ModelKind::Minimal, subject))};
    for (std::size_t i = 0; i < cells.size(); ++i)
    {
      const double ratio = static_cast<double>(cells[i]) / static_cast<double>(serial[i]);
      RecordProperty(::testing::PrintToString(way) + std::array{", interval", ", field", ", model"}[i],
                     std::to_string(ratio));
      EXPECT_LE(ratio, 1.15) << way << ", mesh " << i;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, RealVolumeInPieces,
                         ::testing::Values(RealCase{"neghip", 59.1, 0.03},
                                           RealCase{"hydrogenAtom", 24.5, 0.01},
                                           RealCase{"engine", 100.5, 0.3}),
                         ::testing::PrintToStringParamName());

} // namespace
} // namespace isodiamond
