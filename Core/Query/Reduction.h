// Hands a query's surface to the decimator, with what the volume and the plan ask of it.
#pragma once

#include "Core/Decimation/Decimate.h"
#include "Core/Field/Coverage.h"
#include "Core/Mesh/Attributes.h"
#include "Core/Query/Plan.h"

namespace isodiamond
{

/// A surface's triangles are grouped by their isovalue's number, times this, plus their entry in `caps`.
inline constexpr std::int32_t groupsOfPart = 8;

/// Empty if there is one group.
std::vector<std::int32_t> groupsOf(const Surface& surface);

/// The points that no edit may touch: those that have moved off a pinch, and their neighbours.
/// Where data is missing, the surface must have stencils.
std::vector<std::int32_t> pinnedPointsOf(const Surface& surface, const Coverage& coverage);

/// The values of a volume's arrays at a surface's points, and their ranges in the volume.
struct CarriedValues
{
  std::span<const Attribute> values;
  std::span<const ValueRange> ranges;
};

/// Whether a cell of the volume is valid. It is empty if all are.
using CellTest = std::function<bool(Int3)>;

/// All but the groups and the locked points. `whole` is the whole volume. The arguments must outlive the
/// result.
DecimationOptions decimationOptionsOf(const Surface& surface, CarriedValues carried, const Plan& plan,
                                      const Domain& whole, const Space& space, const CellTest& isValid);

/// Some of a decimated mesh's triangles, with the arrays of the reference's points. `groups` are of the
/// mesh's triangles, or empty. `vertices` gets the mesh's number of each point.
Surface surfaceOf(const DecimatedMesh& mesh, std::span<const std::int32_t> groups,
                  std::span<const std::int32_t> triangles, const Surface& reference,
                  std::vector<std::int32_t>& vertices);

/// Measures each triangle against the reference's of the same isovalue. `groups` are of those, or empty.
void addDistances(Surface& surface, const MeshView& reference, std::span<const std::int32_t> groups,
                  const Plan& plan, const Space& space, Job& job);

/// Decimates a whole volume's surface, or only coarsens its caps, as the plan says. It raises the plan's
/// bounds to what a budget takes. The surface must have its parts, and be wound as in index space.
void reduce(Surface& surface, CarriedValues carried, Plan& plan, const Coverage& coverage, const Space& space,
            Job& job);

/// The same for the lines of a 2D image, or of a subdomain of one. They must still be triangles.
void reduceLines(Surface& surface, CarriedValues carried, Plan& plan, const Coverage& coverage,
                 const Space& space, Job& job);

} // namespace isodiamond
