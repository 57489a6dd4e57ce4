#include "Testing/Core/Oracles/ModelOracle.h"

#include "Core/Model/ModelSelection.h"
#include "Core/Patch/Band.h"
#include "Core/Selection/Leaves.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/FinishChecks.h"
#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Core/Oracles/SolidOracle.h"
#include "Testing/Support/Mesh.h"

#include <map>
#include <numeric>

namespace isodiamond
{
namespace
{

/// The most that a model moves a vertex, as a fraction of its finest edge.
constexpr double quantum = 1.0 / 256;

/// A point by its finest edge, or twice its sample, and the surface or wall that it is on.
using PointName = std::array<std::int64_t, 3>;

template <class Mesh>
PointName nameOf(const Mesh& mesh, std::size_t point)
{
  const Stencil& stencil = mesh.stencils[point];
  PointName name{std::min(stencil.from, stencil.to), std::max(stencil.from, stencil.to), 0};
  if constexpr (std::is_same_v<Mesh, Solid>)
    name[2] = mesh.boundary[point];
  return name;
}

/// In no order, and without orientation, which the validator sees to.
template <class Mesh>
std::vector<std::array<PointName, 4>> namedCells(const Mesh& mesh)
{
  const CellView view = cellsOf(mesh);
  std::vector<std::array<PointName, 4>> cells(view.cellCount());
  for (std::size_t i = 0; i < view.cells.size(); ++i)
    cells[i / view.corners][i % view.corners] = nameOf(mesh, view.cells[i]);
  for (auto& cell : cells)
    std::ranges::sort(cell);
  std::ranges::sort(cells);
  return cells;
}

template <class Mesh>
void expectSameCells(const Mesh& mesh, const Mesh& expected)
{
  ASSERT_EQ(mesh.pointCount(), expected.pointCount());
  ASSERT_EQ(cellsOf(mesh).cellCount(), cellsOf(expected).cellCount());
  ASSERT_TRUE(namedCells(mesh) == namedCells(expected));
  const auto fractionOf = [](const Stencil& s) { return s.from <= s.to ? s.weight : 1 - s.weight; };
  std::map<PointName, double> fractions;
  for (std::size_t point = 0; point < expected.pointCount(); ++point)
    fractions[nameOf(expected, point)] = fractionOf(expected.stencils[point]);
  for (std::size_t point = 0; point < mesh.pointCount(); ++point)
    ASSERT_NEAR(fractionOf(mesh.stencils[point]), fractions[nameOf(mesh, point)], quantum + 1e-6);
}

/// In a tiny mesh, one more split and the parents that it needs are more than a fifth.
void expectFewCells(const CellView& mesh, const CellView& hierarchy)
{
  const std::size_t cells = hierarchy.cellCount();
  const std::size_t oneSplit = mesh.corners == 4 ? 48 : 8;
  EXPECT_LE(mesh.cellCount(), cells + std::max(cells / 5, oneSplit)) << "Hierarchy has " << cells;
}

/// Whatever the weights of a point's triangles, its normal is on the outer side of one of them.
void expectNormalsFromTriangles(const Surface& surface)
{
  const MeshView mesh = viewOf(surface);
  std::vector<bool> agrees(mesh.pointCount());
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
  {
    const auto [a, b, c] = mesh.corners(triangle);
    for (const std::int32_t point : mesh.indices(triangle))
      agrees[point] = agrees[point] || dot(cross(b - a, c - a), normalAt(surface, point)) > 0;
  }
  EXPECT_EQ(std::count(agrees.begin(), agrees.end(), false), 0) << "normals that point inward";
}

/// The leaves that a query meshes, whole or clamped to the box, by their vertices in the lattice.
std::vector<Simplex> simplicesOf(const ModelData& model, const SurfaceOptions& options)
{
  const ModelBase& base = *model.base;
  SplitSet splits(base.domain());
  const auto selection = [&](Job& job)
  {
    select(goalOf(model, Demand(Plan(options, base.domain(), base.space), base)), splits, job);
    return splits.list();
  };
  std::vector<Simplex> simplices;
  for (const Diamond& diamond : valueOf(Job::run<std::vector<Diamond>>({}, selection)))
  {
    const DiamondShape& shape = base.domain().shapeOf(diamond);
    const Leaves leaves = leavesOf(diamond, shape, splits, base.coverage);
    forEachBit(base.interval() ? leaves.all() : leaves.whole,
               [&](int half)
               {
                 if (const auto simplex = clampedLeaf(shape.half(diamond, half), base.coverage))
                   simplices.push_back(*simplex);
               });
  }
  return simplices;
}

/// An image's own axes are the lattice's first two.
Int3 sampleAt(Int3 vertex, Int3 last)
{
  return last.x == 0 ? Int3{0, vertex.x, vertex.y} : last.y == 0 ? Int3{vertex.x, 0, vertex.y} : vertex;
}

/// The largest error of the coarse field at a sample, in the leaves that have a sample in the interval or one
/// of the full surface's edges. The test fails if one of those edges is in no leaf.
double largestFieldError(const std::vector<Simplex>& leaves, const ReferenceField& field,
                         const std::optional<ValueRange>& interval, const CrossedSamples& edges)
{
  const Int3 last = field.last();
  const std::int64_t row = last.x + 1;
  CrossedSamples unmet = edges;
  double largest = 0;
  for (const Simplex& leaf : leaves)
  {
    std::array<Double3, 4> corners{};
    std::array<double, 4> atCorners{};
    for (int i = 0; i < 4; ++i)
    {
      corners[i] = sampleAt(leaf[i], last).as<double>();
      atCorners[i] = field.at(sampleAt(leaf[i], last));
    }
    if (leaf[2] == leaf[3])
      corners[3] = corners[0] + (Int3{1, 1, 1} - lowest(last, Int3{1, 1, 1})).as<double>();
    double error = 0;
    bool counts = false;
    std::vector<std::int64_t> samples;
    forEachSampleIn(corners, last,
                    [&](Int3 sample, const std::array<double, 4>& weights)
                    {
                      const double value = field.at(sample);
                      const double coarse =
                          std::inner_product(weights.begin(), weights.end(), atCorners.begin(), 0.0);
                      error = std::max(error, std::abs(coarse - value));
                      counts = counts || (interval && interval->low <= value && value <= interval->high);
                      samples.push_back(sample.x + row * (sample.y + std::int64_t{last.y + 1} * sample.z));
                    });
    for (const std::int64_t sample : samples)
      for (auto edge = edges.lower_bound({sample, 0}); edge != edges.end() && edge->first == sample; ++edge)
        if (std::ranges::binary_search(samples, edge->second))
        {
          counts = true;
          unmet.erase(*edge);
        }
    if (counts)
      largest = std::max(largest, error);
  }
  EXPECT_EQ(unmet.size(), 0U) << "edges of the full surface that no leaf holds";
  return largest;
}

bool modelDecimates(const SurfaceOptions& options)
{
  return options.decimate && options.distanceTolerance > 0;
}

} // namespace

CellView cellsOf(const Surface& surface)
{
  const MeshView mesh = viewOf(surface);
  return surface.lines.empty() ? CellView{mesh.points, mesh.triangles, 3} : linesOf(surface);
}

ModelSubject surfaceAt(double isovalue, std::int64_t minimumComponentSize)
{
  return {isovalue, {}, minimumComponentSize, "density"};
}

ModelSubject bandOf(ValueRange interval, std::int64_t minimumComponentSize)
{
  return {0, interval, minimumComponentSize, "density"};
}

Models buildModels(const Volume& volume, const ModelSubject& subject, const Control& control)
{
  Volume copy = volume;
  const auto [x, y, z] = volume.size;
  const auto* first = static_cast<const std::uint8_t*>(volume.components[0].data);
  const auto sampleBytes = withType(volume.components[0], [](const auto* data) { return sizeof(*data); });
  std::vector<std::uint8_t> samples(first, first + x * y * z * sampleBytes);
  copy.components[0].data = samples.data();
  std::vector<std::uint8_t> hidden;
  if (const std::uint8_t* marks = volume.hiddenCells.bytes)
  {
    const auto cells = [](std::int64_t count) { return std::max<std::int64_t>(count - 1, 1); };
    hidden.assign(marks, marks + cells(x) * cells(y) * cells(z));
    copy.hiddenCells.bytes = hidden.data();
  }

  Models models;
  {
    Hierarchy hierarchy(copy);
    models.relevant = valueOf(Model::build(hierarchy, ModelKind::Relevant, subject, control));
    models.minimal = valueOf(Model::build(hierarchy, ModelKind::Minimal, subject, control));
  }
  std::ranges::fill(samples, 0xff);
  std::ranges::fill(hidden, 0xff);
  models.file = valueOf(encodeModel(models.minimal, control));
  return models;
}

ModelJudge::ModelJudge(const Volume& volume, const ModelSubject& subject, const std::optional<Models>& made)
    : volume_(volume), subject_(subject), field_(volume), is2D_(std::ranges::count(volume.size, 1) > 0),
      hierarchy_(volume), light_(!made), models_(made ? *made : buildModels(volume, subject)),
      step_(quantum * longestFinestEdge(field_))
{
  SurfaceOptions options =
      subject.interval ? surfacesOf(completed(fullBand({}))) : completed(fullResolution({}));
  options.precision = Precision::Double;
  options.stencils = true;
  Surface full = valueOf(hierarchy_.isosurface(options));
  if (subject.interval && !is2D_)
    full = withPinchesClosed(std::move(full), field_);
  full_ = sheetsOf(full);
  for (const Stencil& stencil : full.stencils)
    fullEdges_.emplace(stencil.from, stencil.to);

  const Result<ModelFile> file = ModelFile::fromBytes(models_.file);
  EXPECT_TRUE(file.ok()) << file.message;
  if (::testing::Test::HasFailure())
    return;
  EXPECT_TRUE(valueOf(encodeModel(models_.relevant)) == models_.file);
  EXPECT_FALSE(file.value.cutShort());
  for (const ModelSubject& kept :
       {models_.relevant.subject(), models_.minimal.subject(), file.value.subject()})
    EXPECT_TRUE(kept == subject);
  EXPECT_TRUE(models_.relevant.counts() == models_.minimal.counts());
  EXPECT_TRUE(file.value.counts() == models_.minimal.counts());
  EXPECT_LE(models_.minimal.diamonds(), models_.relevant.diamonds());
}

Surface ModelJudge::run(SurfaceOptions options)
{
  options = completed(options);
  SCOPED_TRACE(describe(options));
  Surface surface = validated(models_.minimal.isosurface(options), options);
  if (::testing::Test::HasFailure())
    return surface;
  const Surface relevant = valueOf(models_.relevant.isosurface(options));
  const Surface read = valueOf(valueOf(ModelFile::fromBytes(models_.file)).isosurface(options));
  EXPECT_TRUE(haveSameBytes(relevant, surface));
  EXPECT_TRUE(haveSameBytes(read, surface));
  EXPECT_EQ(read.frontDiamonds, surface.frontDiamonds);
  EXPECT_LE(surface.frontDiamonds, relevant.frontDiamonds);

  const Surface direct = valueOf(hierarchy_.isosurface(options));
  EXPECT_EQ(surface.removedComponents, direct.removedComponents);
  if (light_ && !modelDecimates(options))
    expectFewCells(cellsOf(surface), cellsOf(direct));
  if (options.refinement == Refinement::FullResolution && !options.capping && !modelDecimates(options))
    expectSameCells(surface, direct);
  checkPromises(surface, options);
  if (options.refinement == Refinement::FieldValue && modelDecimates(options))
  {
    options.decimate = false;
    expectWithin(sheetsOf(surface), sheetsOf(valueOf(models_.minimal.isosurface(options))),
                 options.distanceTolerance * unitOf(options), roundingIn(field_, cellsOf(surface)));
  }
  return surface;
}

Solid ModelJudge::run(IntervalOptions options)
{
  options = completed(options);
  SCOPED_TRACE("the band by " + describe(options));
  Solid solid = validated(models_.minimal.intervalVolume(options));
  if (::testing::Test::HasFailure())
    return solid;
  const Solid relevant = valueOf(models_.relevant.intervalVolume(options));
  const Solid read = valueOf(valueOf(ModelFile::fromBytes(models_.file)).intervalVolume(options));
  EXPECT_TRUE(haveSameBytes(relevant, solid));
  EXPECT_TRUE(haveSameBytes(read, solid));
  EXPECT_EQ(read.frontDiamonds, solid.frontDiamonds);
  EXPECT_LE(solid.frontDiamonds, relevant.frontDiamonds);

  const Solid direct = valueOf(hierarchy_.intervalVolume(options));
  EXPECT_EQ(solid.removedComponents, direct.removedComponents);
  if (light_)
    expectFewCells(cellsOf(solid), cellsOf(direct));
  if (options.refinement == Refinement::FullResolution)
    expectSameCells(solid, direct);
  checkPromises(solid, surfacesOf(options));
  return solid;
}

void ModelJudge::runEveryQuery(double distance, double field)
{
  for (const bool topology : {false, true})
  {
    if (subject_.interval)
    {
      for (IntervalOptions options : everyBand({}, distance, field))
      {
        options.preserveTopology = topology;
        if (!::testing::Test::HasFailure() && !(topology && options.refinement == Refinement::FullResolution))
          run(options);
      }
      continue;
    }
    for (SurfaceOptions options : {fullResolution({}), byDistance({}, distance), byFieldValue({}, field)})
      for (int finish = 0; finish < (is2D_ ? 1 : 4); ++finish)
      {
        options.distanceTolerance = distance;
        options.preserveTopology = topology;
        options.capping = finish % 2 == 1;
        options.decimate = finish >= 2;
        if (!::testing::Test::HasFailure() && !(topology && options.refinement == Refinement::FullResolution))
          run(options);
      }
  }
}

double ModelJudge::runCutShort(ModelFile& file, double distance)
{
  const auto check = [&](const auto& mesh)
  {
    EXPECT_GT(mesh.distanceBound, 0);
    if (!::testing::Test::HasFailure() && std::isfinite(mesh.distanceBound))
      expectWithin(sheetsOf(mesh), full_, mesh.distanceBound * field_.voxel(),
                   roundingIn(field_, cellsOf(mesh)));
    return mesh.distanceBound;
  };
  if (subject_.interval)
    return check(validated(file.intervalVolume(completed(bandByDistance({}, distance)))));
  SurfaceOptions options = completed(byDistance({}, distance));
  if (!is2D_)
    for (const SurfaceOptions& finished : {capped(options), decimated(keepingTopology(options))})
    {
      SCOPED_TRACE(describe(finished));
      Result<Surface> result = file.isosurface(finished);
      if (finished.capping && result.status == Status::DamagedFile)
        EXPECT_NE(result.message.find("Capping"), std::string::npos) << result.message;
      else
        check(validated(std::move(result), finished));
    }
  return check(validated(file.isosurface(options), options));
}

SurfaceOptions ModelJudge::completed(SurfaceOptions options) const
{
  options.isovalues = {subject_.isovalue};
  options.frontDiamonds = true;
  return withEveryArray(cleaned(options, subject_.minimumComponentSize));
}

IntervalOptions ModelJudge::completed(IntervalOptions options) const
{
  options.interval = subject_.interval.value();
  options.minimumComponentSize = subject_.minimumComponentSize;
  options.layout.frontDiamonds = true;
  return options;
}

Surface ModelJudge::validated(Result<Surface> result, const SurfaceOptions& options) const
{
  if (is2D_)
    return checkedLines(std::move(result), volume_).surface;
  auto [surface, report] = checked(std::move(result), volume_, options);
  if (::testing::Test::HasFailure())
    return std::move(surface);
  expectStencilsAtPoints(surface, field_,
                         roundingIn(field_, cellsOf(surface)) +
                             (options.decimate ? options.distanceTolerance * unitOf(options) : 0));
  if (!modelDecimates(options))
    expectNormalsFromTriangles(surface);
  // Uneven axes bend the coarse tetrahedra, so that their flat triangles may cross.
  if (std::ranges::all_of(volume_.frame.coordinates, &std::vector<double>::empty))
  {
    EXPECT_EQ(countCrossingPairs(viewOf(surface)), 0);
  }
  if (options.capping)
  {
    EXPECT_TRUE(report.closed()) << report.description();
    expectCapsInWalls(surface, field_);
  }
  return std::move(surface);
}

Solid ModelJudge::validated(Result<Solid> result) const
{
  Solid solid = checked(std::move(result), volume_, field_).solid;
  EXPECT_EQ(solid.boundary.size(), solid.pointCount());
  EXPECT_TRUE(std::visit([](const auto& scalars) { return scalars.empty(); }, solid.scalars));
  return solid;
}

ModelJudge::Sheets ModelJudge::sheetsOf(const Surface& surface) const
{
  if (!surface.caps.empty())
    return sheetsOf(withoutCaps(surface));
  Sheets sheets(subject_.interval ? 2 : 1, Cells{is2D_ ? 2 : 3, {}, {}});
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
    if (surface.parts[part].triangles > 0)
      sheets.at(part) = cellsOfPart(surface, part);
  return sheets;
}

ModelJudge::Sheets ModelJudge::sheetsOf(const Solid& solid)
{
  return {surfaceOf(solid, Solid::LowerSurface), surfaceOf(solid, Solid::UpperSurface)};
}

template <class Mesh>
void ModelJudge::checkPromises(const Mesh& mesh, const SurfaceOptions& options)
{
  const Sheets sheets = sheetsOf(mesh);
  const double rounding = roundingIn(field_, cellsOf(mesh));
  const bool isFull = options.refinement == Refinement::FullResolution;
  for (std::size_t i = 0; i < sheets.size(); ++i)
  {
    EXPECT_TRUE(modelDecimates(options) ||
                countUnmatchedPoints(sheets[i].mesh(), full_[i].mesh(), step_ + rounding) == 0)
        << "vertices off the full surface";
    // Where valid cells touch at an edge, a surface doubles the point that a solid shares.
    if ((isFull || options.preserveTopology) &&
        (!subject_.interval || is2D_ || validate(full_[i].mesh()).coincidentPoints == 0) &&
        !full_[i].cells.empty())
    {
      EXPECT_EQ(topologyOf(sheets[i]), topologyOf(full_[i]));
    }
  }

  if (options.refinement != Refinement::FieldValue)
  {
    const double tolerance = isFull && !modelDecimates(options) ? 0 : options.distanceTolerance;
    EXPECT_LE(mesh.distanceBound, std::max(tolerance, step_ / unitOf(options) * (1 + 1e-6)));
    expectWithin(sheets, full_, mesh.distanceBound * unitOf(options), rounding);
  }
  else if (modelDecimates(options))
  {
    EXPECT_TRUE(std::isnan(mesh.fieldBound));
  }
  else
  {
    expectFieldWithin(mesh.fieldBound, options);
  }
}

void ModelJudge::expectFieldWithin(double bound, const SurfaceOptions& options) const
{
  // As from Hierarchy: a cleaned interval holds samples whose values are not in it.
  if (subject_.interval && subject_.minimumComponentSize > 1)
  {
    EXPECT_TRUE(std::isnan(bound));
    return;
  }
  EXPECT_LE(bound, options.fieldTolerance);
  // A mesh does not tell its leaves, so they are selected again.
  EXPECT_LE(
      largestFieldError(simplicesOf(models_.relevant.data(), options), field_, subject_.interval, fullEdges_),
      (bound + 1e-12) * field_.span());
}

void ModelJudge::expectWithin(const Sheets& sheets, const Sheets& reference, double distance,
                              double rounding) const
{
  for (std::size_t i = 0; i < sheets.size(); ++i)
    EXPECT_TRUE(areWithin(sheets[i], reference[i], distance + rounding))
        << "surface " << i << " strays beyond " << distance / field_.voxel() << " voxels";
}

double ModelJudge::unitOf(const SurfaceOptions& options) const
{
  return options.distanceUnit == DistanceUnit::Voxels ? field_.voxel() : 1;
}

} // namespace isodiamond
