// A triangle mesh in the world, in arrays that VTK can adopt. Arrays that were not asked for are empty.
#pragma once

#include "Core/Options/Cleaning.h"
#include "Core/Options/Simplification.h"
#include "Core/Support/Buffer.h"

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

namespace isodiamond
{

class Snapshot;

/// A point between two neighbouring samples, at `weight` of the way from `from` to `to`.
struct Stencil
{
  std::int64_t from;
  std::int64_t to;
  double weight;
  /// The parts of `to - from` that are steps along the first two axes. They lead to the other corners of a
  /// diagonal's face or cell, which trilinear interpolation needs.
  std::int32_t alongX = 0;
  std::int32_t alongY = 0;
};

struct Surface : Removals
{
  /// The points and triangles of one isovalue. Parts follow each other in the arrays, by rising isovalue.
  struct Part
  {
    double isovalue = 0;
    std::int64_t points = 0;
    std::int64_t triangles = 0;
  };

  /// x, y, z for each point.
  std::variant<Buffer<float>, Buffer<double>> points;
  /// Three points for each triangle, counter-clockwise seen from the lower values.
  Buffer<std::int32_t> triangles;
  /// On a 2D image, instead of triangles: two points for each line. Seen from where the image's third axis
  /// points, the inside is on the line's left. The arrays below then have two entries a line where they have
  /// three a triangle; neighbour i is the line at point i.
  Buffer<std::int32_t> lines;
  /// 0, 3, 6, ...: where each triangle starts, and the last one ends.
  Buffer<std::int32_t> offsets;
  /// x, y, z for each point: unit vectors toward lower values.
  Buffer<float> normals;
  /// x, y, z for each point: add them to get a point of an earlier mesh. The points of a new connected
  /// component go to the sample that it grew from.
  Buffer<float> morphVectors;
  /// Comes with the morph vectors, for the `morphFrom` of a later query.
  std::shared_ptr<const Snapshot> snapshot;
  /// Three for each triangle: the triangle across the edge from its point i to its point i + 1, or -1.
  Buffer<std::int32_t> neighbors;
  /// One for each point. After decimation it is that of a point nearby, whose arrays the point takes.
  Buffer<Stencil> stencils;
  /// One for each triangle: 1 if it is part of a cap, else 0.
  Buffer<std::uint8_t> caps;
  /// One for each cell: its largest distance from the full surface, in the unit of the tolerance. 0 on caps.
  Buffer<double> distances;
  /// One for each distinct isovalue, also where its surface is empty.
  std::vector<Part> parts;
  /// By rising isovalue.
  std::vector<CriticalPoint> criticalPoints;

  /// Under Refinement::Contour: the cells of the whole full surface without caps, and the carried array that
  /// has kept decimation from going much further, if one has.
  std::int64_t fullCells = 0;
  std::optional<std::size_t> limitingArray;
  /// Not stable: as in DecimatedMesh.
  std::vector<std::int64_t> refusals;
  /// The volume's smallest spacing, in the world.
  double voxelSize = 0;
  /// How many unsplit diamonds the leaves are in. An MI model has only those with a part of the mesh.
  std::int64_t frontDiamonds = 0;

  /// The error that the whole mesh is known to be within, in the unit of the tolerance of that name, or NaN.
  /// Under View, a distance is known only if all the volume is in sight.
  double distanceBound = std::numeric_limits<double>::quiet_NaN();
  double fieldBound = std::numeric_limits<double>::quiet_NaN();

  [[nodiscard]] std::size_t pointCount() const
  {
    return std::visit([](const auto& coordinates) { return coordinates.size() / 3; }, points);
  }
  [[nodiscard]] std::size_t triangleCount() const { return triangles.size() / 3; }
  [[nodiscard]] std::size_t cellCount() const { return triangleCount() + lines.size() / 2; }
};

} // namespace isodiamond
