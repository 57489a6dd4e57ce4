#pragma once

#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Support/Cells.h"
#include "Testing/Support/ReferenceField.h"

namespace isodiamond
{

// These ask for every optional array.
IntervalOptions fullBand(ValueRange interval);
IntervalOptions bandByDistance(ValueRange interval, double tolerance);
IntervalOptions bandByFieldValue(ValueRange interval, double tolerance);
std::vector<IntervalOptions> everyBand(ValueRange interval, double distance = 0.5, double field = 0.05);
FieldMeshOptions fullMesh();
FieldMeshOptions meshWithin(double tolerance, const Isovalues& isovalues = {});

/// The same query for the surfaces at the interval's ends, in double. An infinite upper end has none.
SurfaceOptions surfacesOf(const IntervalOptions& options);

std::string describe(const IntervalOptions& options);

struct CheckedSolid
{
  Solid solid;
  CellReport report;
};

/// The test fails unless a query for every array succeeded with a valid mesh, which its offsets, neighbours
/// and stencils fit.
CheckedSolid checked(Result<Solid> result, const Volume& volume, const ReferenceField& field);

/// Runs a query that asks for every array. The test fails unless that succeeds with a valid mesh, whose
/// arrays all hold what they should. A mesh that was `made` elsewhere takes the place of the query.
CheckedSolid query(const Volume& volume, const IntervalOptions& options, std::optional<Solid> made = {});
CheckedSolid query(const Volume& volume, const FieldMeshOptions& options, std::optional<Solid> made = {});

struct CheckedLines
{
  Surface surface;
  CellReport report;
};

/// Likewise, for an image's isolines. The query adds the request for the arrays.
CheckedLines checkedLines(Result<Surface> result, const Volume& image);
CheckedLines queryLines(const Volume& image, const SurfaceOptions& options);

/// For EXPECT_TRUE: a failure lists the mesh's faults.
::testing::AssertionResult isValid(const CellReport& report);

/// For EXPECT_TRUE: a failure names the arrays that differ.
::testing::AssertionResult haveSameBytes(const Solid& a, const Solid& b);

double scalarAt(const Solid& solid, std::size_t point);
Int3 sampleOf(const ReferenceField& field, std::int64_t index);
Double3 indexOf(const ReferenceField& field, const Stencil& stencil);

} // namespace isodiamond
