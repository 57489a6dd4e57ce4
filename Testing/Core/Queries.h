#pragma once

#include "Core/Meshing/Hierarchy.h"
#include "Testing/Support/Assertions.h"

#include <string>
#include <vector>

namespace isodiamond
{

using Isovalues = std::vector<double>;

SurfaceOptions fullResolution(const Isovalues& isovalues);
SurfaceOptions byDistance(const Isovalues& isovalues, double tolerance);
SurfaceOptions byFieldValue(const Isovalues& isovalues, double tolerance,
                            VertexPlacement placement = VertexPlacement::OnSurface);

/// Full Resolution; Distance; Field Value with each vertex placement.
std::vector<SurfaceOptions> everyRefinement(const Isovalues& isovalues, double distance = 0.5,
                                            double field = 0.05);

/// The same options, asking for every optional array.
SurfaceOptions withEveryArray(SurfaceOptions options);

std::string describe(const SurfaceOptions& options);

struct CheckedSurface
{
  Surface surface;
  MeshReport report;
};

/// Runs a query. The test fails unless that succeeds with a valid mesh, whose arrays fit it and the options.
CheckedSurface query(Hierarchy& hierarchy, const Volume& volume, const SurfaceOptions& options,
                     const Control& control = {});
CheckedSurface query(const Volume& volume, const SurfaceOptions& options, const Control& control = {});

/// For EXPECT_TRUE: a failure names the arrays that differ.
::testing::AssertionResult haveSameBytes(const Surface& a, const Surface& b);

Double3 normalAt(const Surface& surface, std::size_t point);

} // namespace isodiamond
