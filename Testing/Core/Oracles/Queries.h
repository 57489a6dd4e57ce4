#pragma once

#include "Core/Query/Hierarchy.h"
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
SurfaceOptions asContour(const Isovalues& isovalues, double tolerance, Inside inside = Inside::Above);

/// Full Resolution; Distance; Field Value with each vertex placement.
std::vector<SurfaceOptions> everyRefinement(const Isovalues& isovalues, double distance = 0.5,
                                            double field = 0.05);

/// The same options, asking for every optional array.
SurfaceOptions withEveryArray(SurfaceOptions options);

SurfaceOptions keepingTopology(SurfaceOptions options, const TopologyOptions& topology = {});
SurfaceOptions cleaned(SurfaceOptions options, std::int64_t minimumComponentSize);
SurfaceOptions capped(SurfaceOptions options);
/// With the distance tolerance that the options have.
SurfaceOptions decimated(SurfaceOptions options);

/// Above any field error.
inline constexpr double hugeFieldTolerance = 1e9;

std::string describe(const SurfaceOptions& options);

struct CheckedSurface
{
  Surface surface;
  MeshReport report;
};

/// The test fails unless the query succeeded with a valid mesh, whose arrays fit it and the options. The
/// solids of several isovalues share the walls, so their caps' points are told apart within each part.
CheckedSurface checked(Result<Surface> result, const Volume& volume, const SurfaceOptions& options);

/// Runs a query, and checks it likewise.
CheckedSurface query(Hierarchy& hierarchy, const Volume& volume, const SurfaceOptions& options,
                     const Control& control = {});
CheckedSurface query(const Volume& volume, const SurfaceOptions& options, const Control& control = {});

/// For EXPECT_TRUE: a failure names the arrays that differ.
::testing::AssertionResult haveSameBytes(const Surface& a, const Surface& b);

/// For EXPECT_TRUE: compares the components, the Euler numbers and the boundary loops.
::testing::AssertionResult haveSameTopology(const MeshReport& a, const MeshReport& b);

/// One part on its own: only its triangles, and the points that they use.
Surface partOf(const Surface& surface, std::size_t part);

/// Only the parts, the triangles that are not caps, and the points that those use.
Surface withoutCaps(const Surface& surface);

Double3 normalAt(const Surface& surface, std::size_t point);

} // namespace isodiamond
