// Reduces any triangle mesh within a proven Hausdorff distance.
#pragma once

#include "Core/Field/Samples.h"
#include "Core/Field/Volume.h"
#include "Core/Mesh/MeshView.h"
#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

#include <functional>
#include <optional>
#include <vector>

namespace isodiamond
{

class Bits;
class Job;
class Space;

/// The lowest and the highest coordinates.
using Bounds = std::array<Double3, 2>;

/// Not stable: of the points that the triangles have. Without any, the lowest are above the highest.
Bounds boundsOf(const MeshView& mesh);

/// Not stable. False for bounds so far from the origin that float's rounding would rule out most edits.
bool floatResolves(const Bounds& bounds);
/// Not stable. A distance bound in the unit of a tolerance: exactly that tolerance, unless a budget has
/// raised it.
double boundInUnit(double bound, double tolerance, double unit);

struct DecimatedMesh
{
  struct Vertex
  {
    /// Not stable: in fixed point.
    Int3 position{};
    /// The reference's point that the vertex stands for, and whose arrays it has. Their distance is within
    /// the tolerance.
    std::int32_t source = 0;
    /// Not stable: a rough normal that the proof depends on, the volume that the vertex has yet to
    /// make up for, and the tolerance at which it is worth another try.
    Float3 direction{};
    float debt = 0;
    float retry = 0;
  };

  std::vector<Vertex> vertices;
  /// A vertex that has not moved has exactly its source's coordinates.
  std::vector<Double3> points;
  /// Three vertices for each triangle.
  std::vector<std::int32_t> triangles;
  /// For each triangle, one of the reference's in the same group. They rise, as the vertices' sources do.
  std::vector<std::int32_t> sources;
  /// The Hausdorff distance from the reference is at most this.
  double distanceBound = 0;
  /// The reference's points at which it is no oriented manifold. They stay as they are.
  std::int64_t nonManifoldPoints = 0;
  /// Not stable: for the first carried arrays, how many triangles were refused for that array alone.
  std::vector<std::int64_t> refusals;
};

/// Not stable: adds such counts, and finds the array that has held up much of a mesh of so many
/// cells.
void addRefusals(std::vector<std::int64_t>& total, std::span<const std::int64_t> more);
std::optional<std::size_t> limitingArrayOf(std::span<const std::int64_t> refusals, std::int64_t cells);

/// Not stable: the DecimationOptions::sites of a result, from those of its reference.
std::vector<std::int32_t> sitesOf(const DecimatedMesh& mesh, std::span<const std::int32_t> sites);

inline MeshView viewOf(const DecimatedMesh& mesh)
{
  return {std::span(reinterpret_cast<const double*>(mesh.points.data()), 3 * mesh.points.size()),
          mesh.triangles};
}

struct DecimationOptions
{
  /// In the unit of the points.
  double tolerance = 0;
  /// If above 0, the tolerance rises until the mesh has at most so many triangles, or can lose no more.
  std::int64_t maximumTriangles = 0;
  /// The reference's points that must stay as they are. So do the edges between them, and no new one is made.
  std::span<const std::int32_t> locked{};
  /// Empty, or a number for each of the reference's triangles. The borders between groups stay borders, and
  /// are reduced along their length as rims are.
  std::span<const std::int32_t> groups{};
  /// The components of arrays with one tuple for each of the reference's points. Each of those points has a
  /// point of the result within the tolerance, at which each array is off by at most `attributeTolerance` of
  /// its range. 1 turns that off.
  std::vector<std::vector<Samples>> carried{};
  double attributeTolerance = 0.05;

  // The rest is not stable.

  /// A cap is flat and has no distance to keep. It may overlap the triangles of other solids.
  struct Group
  {
    bool cap = false;
    std::int32_t solid = 0;
    /// For its triangles, if this is the lower. A budget does not raise it.
    double tolerance = HUGE_VAL;
  };
  /// Empty, or one for each number in `groups`.
  std::vector<Group> kinds{};
  /// As carriedRangesOf() gives them, if they are not the ranges at the reference's points.
  std::span<const ValueRange> carriedRanges{};
  /// The tolerance for a triangle with these bounds, where it is less than `tolerance`.
  std::function<double(const Bounds&)> toleranceIn{};
  /// Six bits for the walls that a point of a rim or a border lies in. A rim stays in its walls.
  std::function<unsigned(std::int32_t point)> wallsOf{};
  /// Whether a rim, or a border of a cap, may take the short way past the middle one of three points.
  std::function<bool(const std::array<Double3, 3>&)> admitsShortcut{};
  /// Whether a vertex may move to a position, and whether a new triangle may have these corners.
  std::function<bool(Double3)> admitsPoint{};
  std::function<bool(const std::array<Double3, 3>&)> admitsTriangle{};
  /// For walls that meet in *junctions*, each wall with points of its own there. The points in one place
  /// follow each other. For each point: the first of those, or -1 if it is alone. The walls then stay joined.
  std::span<const std::int32_t> sites{};
  /// The samples of a volume that no edit may sweep over: all, or those that have a bit.
  struct Lattice
  {
    const Space* space;
    Int3 size;
    const Bits* chosen = nullptr;
  };
  std::optional<Lattice> lattice{};
  /// A part of earlier results to go on with, in place of the reference's own triangles. The reference must
  /// hold what is near the triangles that may change, and all the calls must have the same `bounds`.
  const DecimatedMesh* start = nullptr;
  std::optional<Bounds> bounds{};
};

/// Collapses edges, and fits the remaining vertices to the reference so that its volume stays. The result has
/// the reference's topology, and no triangles cross that did not before. Rims and borders keep to their own
/// points. It is the same on any number of threads. The bound leaves room to round the points to the
/// reference's type. A triangle that repeats a point, or has one that is missing or not finite, is an error.
Result<DecimatedMesh> decimate(const MeshView& reference, const DecimationOptions& options,
                               const Control& control = {});

/// Not stable. It trusts its arguments, and throws Failure.
DecimatedMesh decimate(const MeshView& reference, const DecimationOptions& options, Job& job);

} // namespace isodiamond
