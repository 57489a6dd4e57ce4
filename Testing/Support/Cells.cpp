#include "Testing/Support/Cells.h"

#include "Core/Validation/MeshDistance.h"
#include "Core/Validation/Validator.h"

namespace isodiamond
{
namespace
{

Cells withOwnPoints(const CellView& mesh)
{
  Cells result{mesh.corners, {}, {}};
  std::vector<std::int32_t> numbers(mesh.pointCount(), -1);
  for (const std::int32_t point : mesh.cells)
  {
    if (numbers.at(point) < 0)
      numbers[point] = result.addPoint(mesh.point(point));
    result.cells.push_back(numbers[point]);
  }
  return result;
}

/// Whether dense samples of each line are within `bound` of the other lines.
bool areNear(const CellView& lines, const CellView& other, double bound)
{
  // Lines in a row are mostly near each other, so each search starts where the last one ended.
  std::size_t found = 0;
  const auto isNear = [&](Double3 point)
  {
    for (std::size_t tried = 0; tried < other.cellCount(); ++tried, found = (found + 1) % other.cellCount())
    {
      const Double3 from = other.point(other.cells[2 * found]);
      const Double3 along = other.point(other.cells[2 * found + 1]) - from;
      if (length(point - from - along * std::clamp(dot(point - from, along) / dot(along, along), 0.0, 1.0)) <=
          bound)
        return true;
    }
    return false;
  };
  constexpr int steps = 12;
  for (int step = 0; step <= steps; ++step)
    for (std::size_t line = 0; line < lines.cellCount(); ++line)
    {
      const Double3 from = lines.point(lines.cells[2 * line]);
      if (!isNear(from + (lines.point(lines.cells[2 * line + 1]) - from) * step / steps))
        return false;
    }
  return true;
}

} // namespace

std::vector<std::int32_t> faceOf(const CellView& mesh, std::size_t cell, int number)
{
  const int first = mesh.corners == 4 ? number + 1 : number;
  std::vector<std::int32_t> face(mesh.corners - 1);
  for (int i = 0; i + 1 < mesh.corners; ++i)
    face[i] = mesh.cells[cell * mesh.corners + (first + i) % mesh.corners];
  return face;
}

Cells surfaceOf(const Solid& solid, Solid::Boundary surface)
{
  const CellView mesh = cellsOf(solid);
  std::vector<std::int32_t> faces;
  for (std::size_t i = 0; i < solid.neighbors.size(); ++i)
    if (solid.neighbors[i] < 0)
      if (const auto face = faceOf(mesh, i / mesh.corners, static_cast<int>(i % mesh.corners));
          std::ranges::all_of(face, [&](std::int32_t point) { return solid.boundary[point] == surface; }))
        faces.insert(faces.end(), face.begin(), face.end());
  return withOwnPoints({mesh.points, faces, mesh.corners - 1});
}

Cells cellsOfPart(const Surface& surface, std::size_t part)
{
  CellView mesh = linesOf(surface);
  if (surface.lines.empty())
    mesh = {mesh.points, viewOf(surface).triangles, 3};
  std::size_t first = 0;
  for (std::size_t i = 0; i < part; ++i)
    first += surface.parts[i].triangles;
  mesh.cells = mesh.cells.subspan(mesh.corners * first, mesh.corners * surface.parts.at(part).triangles);
  return withOwnPoints(mesh);
}

bool areWithin(const Cells& mesh, const Cells& reference, double bound)
{
  if (mesh.cells.empty() || reference.cells.empty())
    return mesh.cells.empty() && reference.cells.empty();
  if (mesh.corners == 3)
    return measureDistance(mesh.mesh(), reference.mesh()).largest() <= bound;
  return areNear(reference.view(), mesh.view(), bound) && areNear(mesh.view(), reference.view(), bound);
}

std::array<std::int64_t, 3> topologyOf(const Cells& mesh)
{
  if (mesh.corners == 2)
  {
    const CellReport report = validateCells(mesh.view());
    return {report.components, report.loops, report.boundaryFaces};
  }
  const MeshReport report = validate(mesh.mesh());
  return {report.components, report.eulerNumber, report.boundaryLoops};
}

} // namespace isodiamond
