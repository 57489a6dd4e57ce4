#include "Testing/Core/Oracles/SolidOracle.h"

#include "Testing/Core/Oracles/FinishChecks.h"
#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Support/Mesh.h"
#include "Testing/Support/ReferenceCells.h"

#include <numeric>

namespace isodiamond
{
namespace
{

/// How far a crossing may be moved along its finest edge: off its end, and away from the other surface.
constexpr double solidMargin = 2.0 / 512;

bool isInValidCell(const ReferenceField& field, Int3 sample)
{
  return !std::isnan(field.interpolate(sample.as<double>()));
}

/// The samples of valid cells with values in `interval` that are in no cell of the mesh.
std::int64_t countLeftOut(const Probe& found, const ReferenceField& field, ValueRange interval)
{
  std::int64_t count = 0;
  for (std::int64_t i = 0; i < std::ssize(found.covered.values); ++i)
  {
    const Int3 sample = sampleOf(field, i);
    count += int{found.covered.values[i] == 0 && field.at(sample) >= interval.low &&
                 field.at(sample) <= interval.high && isInValidCell(field, sample)};
  }
  return count;
}

void expectFieldWithin(const Solid& solid, const ReferenceField& field, ValueRange interval, double tolerance)
{
  const Probe found = probe(solid, field);
  EXPECT_LE(found.largestError, tolerance + solidMargin);
  const double rim = tolerance == 0 ? 0 : (tolerance + solidMargin) * field.span();
  EXPECT_EQ(countLeftOut(found, field, {interval.low + rim, interval.high - rim}), 0);
}

void expectSurfaces(const Solid& solid, const Volume& volume, const ReferenceField& field,
                    const IntervalOptions& options)
{
  SurfaceOptions asked = surfacesOf(options);
  asked.refinement = Refinement::FullResolution;
  asked.preserveTopology = false;
  asked.stencils = true;
  const bool is2D = std::ranges::min(volume.size) == 1;
  Surface parted = Hierarchy(volume).isosurface(asked).value;
  const Surface full = is2D ? std::move(parted) : withPinchesClosed(std::move(parted), field);
  EXPECT_EQ(solid.removedComponents, full.removedComponents);
  const double rounding = roundingIn(field, cellsOf(solid));
  const bool exact = options.refinement == Refinement::FullResolution;
  for (const std::size_t part : {0, 1})
  {
    SCOPED_TRACE(part == 0 ? "the lower surface" : "the upper surface");
    const Cells surface = surfaceOf(solid, part == 0 ? Solid::LowerSurface : Solid::UpperSurface);
    const Cells reference =
        part < full.parts.size() ? cellsOfPart(full, part) : Cells{surface.corners, {}, {}};
    if (options.refinement != Refinement::FieldValue)
    {
      EXPECT_EQ(countUnmatchedPoints(surface.mesh(), reference.mesh(), rounding), 0);
    }
    if (exact)
    {
      EXPECT_EQ(surface.cells.size(), reference.cells.size());
    }
    if (options.refinement == Refinement::Distance)
    {
      const double unit = options.distanceUnit == DistanceUnit::Voxels ? field.voxel() : 1;
      EXPECT_TRUE(areWithin(surface, reference, options.distanceTolerance * unit + rounding));
    }
    // Where valid cells touch at an edge, a surface doubles the point that a solid shares.
    if ((exact || options.preserveTopology) &&
        (reference.corners == 2 || validate(reference.mesh()).coincidentPoints == 0))
    {
      EXPECT_EQ(topologyOf(surface), topologyOf(reference));
    }
  }
}

} // namespace

void forEachSampleIn(const std::array<Double3, 4>& p, Int3 last, const SampleVisitor& visit)
{
  const Double3 a = p[1] - p[0];
  const Double3 b = p[2] - p[0];
  const Double3 c = p[3] - p[0];
  const double volume = dot(cross(a, b), c);
  const std::array slopes{cross(b, c) / volume, cross(c, a) / volume, cross(a, b) / volume};
  const Int3 from = highest(Int3{}, lowest(lowest(p[0], p[1]), lowest(p[2], p[3])).as<std::int32_t>());
  const Int3 to = lowest(last, highest(highest(p[0], p[1]), highest(p[2], p[3])).as<std::int32_t>());
  for (int z = from.z; z <= to.z; ++z)
    for (int y = from.y; y <= to.y; ++y)
      for (int x = from.x; x <= to.x; ++x)
      {
        const Double3 offset = Int3{x, y, z}.as<double>() - p[0];
        std::array weights{1.0, dot(slopes[0], offset), dot(slopes[1], offset), dot(slopes[2], offset)};
        weights[0] -= weights[1] + weights[2] + weights[3];
        if (std::ranges::min(weights) >= -1e-9)
          visit(Int3{x, y, z}, weights);
      }
}

Probe probe(const Solid& solid, const ReferenceField& field, const Isovalues& isovalues)
{
  const CellView mesh = cellsOf(solid);
  const Int3 last = field.last();
  const double span = field.span() > 0 ? field.span() : 1;
  Probe found{0, Grid<std::uint8_t>({last.x + 1, last.y + 1, last.z + 1})};
  for (std::size_t cell = 0; cell < mesh.cellCount(); ++cell)
  {
    std::array<Double3, 4> corners{};
    std::array<double, 4> values{};
    for (int i = 0; i < mesh.corners; ++i)
    {
      corners[i] = indexOf(field, solid.stencils[mesh.cells[cell * mesh.corners + i]]);
      values[i] = scalarAt(solid, mesh.cells[cell * mesh.corners + i]);
    }
    if (mesh.corners == 3)
      corners[3] = corners[0] + (Int3{1, 1, 1} - lowest(last, Int3{1, 1, 1})).as<double>();
    double error = 0;
    ValueRange range{infinity, -infinity};
    forEachSampleIn(corners, last,
                    [&](Int3 sample, const std::array<double, 4>& weights)
                    {
                      const double value = field.at(sample);
                      const double coarse =
                          std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0);
                      error = std::isnan(value) ? infinity : std::max(error, std::abs(coarse - value));
                      range = {std::min(range.low, value), std::max(range.high, value)};
                      found.covered.at(sample.x, sample.y, sample.z) = 1;
                    });
    if (isovalues.empty() ||
        std::ranges::any_of(isovalues, [&](double v) { return range.low <= v && v <= range.high; }))
      found.largestError = std::max(found.largestError, error / span);
  }
  return found;
}

CheckedSolid oracle(const Volume& volume, const IntervalOptions& options, std::optional<Solid> made)
{
  CheckedSolid result = query(volume, options, std::move(made));
  if (::testing::Test::HasFailure())
    return result;
  SCOPED_TRACE(describe(options));
  const Solid& solid = result.solid;
  const ReferenceField field(volume);
  expectSurfaces(solid, volume, field, options);
  if (options.refinement == Refinement::Distance)
  {
    EXPECT_EQ(solid.distanceBound, options.distanceTolerance);
  }
  else if (options.minimumComponentSize > 1)
  {
    EXPECT_TRUE(std::isnan(solid.fieldBound));
  }
  else if (options.refinement == Refinement::FieldValue)
  {
    EXPECT_EQ(solid.fieldBound, std::min(options.fieldTolerance, 1.0));
    EXPECT_TRUE(std::isnan(solid.distanceBound));
    expectFieldWithin(solid, field, options.interval, options.fieldTolerance);
  }
  else
  {
    EXPECT_EQ(solid.fieldBound, 0);
    EXPECT_EQ(solid.distanceBound, 0);
    expectFieldWithin(solid, field, options.interval, 0);
    const BandSize expected = referenceBandSize(field, options.interval);
    EXPECT_NEAR(result.report.size, expected.size, 3 * solidMargin * expected.cut + 1e-7 * expected.size);
  }
  return result;
}

CheckedSolid oracle(const Volume& volume, const FieldMeshOptions& options, std::optional<Solid> made)
{
  CheckedSolid result = query(volume, options, std::move(made));
  if (::testing::Test::HasFailure())
    return result;
  SCOPED_TRACE(::testing::Message() << "a mesh within " << options.fieldTolerance << " at "
                                    << ::testing::PrintToString(options.isovalues));
  const ReferenceField field(volume);
  const double size = referenceBandSize(field, {-infinity, infinity}).size;
  EXPECT_NEAR(result.report.size, size, (result.solid.points.index() == 0 ? 1e-5 : 1e-7) * size);
  const double tolerance = options.refinement == Refinement::FieldValue ? options.fieldTolerance : 0;
  const Probe found = probe(result.solid, field, options.isovalues);
  EXPECT_LE(found.largestError, tolerance + 1e-6);
  EXPECT_EQ(countLeftOut(found, field, {-infinity, infinity}), 0);
  EXPECT_TRUE(!options.isovalues.empty() || result.solid.fieldBound == std::min(tolerance, 1.0));
  return result;
}

} // namespace isodiamond
