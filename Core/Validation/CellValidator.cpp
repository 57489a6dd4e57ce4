#include "Core/Validation/CellValidator.h"

#include "Core/Support/DisjointSets.h"
#include "Core/Validation/ValidRegion.h"

#include <tbb/parallel_sort.h>

#include <numbers>
#include <sstream>
#include <tuple>
#include <vector>

namespace isodiamond
{
namespace
{

using Indices = std::span<const std::int32_t>;

struct Face
{
  /// Rising, and then zeros.
  std::array<std::int32_t, 3> points;
  /// 1 or -1: two cells that agree give their common face opposite signs.
  int sign;
};

void addFacesOf(Indices cell, int sign, std::vector<Face>& faces)
{
  const std::size_t count = cell.size();
  std::array<std::int32_t, 4> sorted{};
  for (const std::int32_t& point : cell)
  {
    const auto isLower = [&](std::int32_t other) { return other < point; };
    sorted[std::ranges::count_if(cell, isLower)] = point;
    sign *= std::count_if(&point, cell.data() + count, isLower) % 2 == 0 ? 1 : -1;
  }
  for (std::size_t without = 0; without < count; ++without, sign = -sign)
    faces.push_back(
        {{sorted[without < 1 ? 1 : 0], sorted[without < 2 ? 2 : 1], sorted[without < 3 ? 3 : 2]}, sign});
}

/// Calls `visit(face, count, sum of signs)` once for each distinct face.
template <class Visit>
void forEachDistinct(std::vector<Face>& faces, Visit visit)
{
  const auto keyOf = [](const Face& face)
  { return std::pair(std::int64_t{face.points[0]} << 32 | face.points[1], face.points[2]); };
  tbb::parallel_sort(faces, [&](const Face& a, const Face& b) { return keyOf(a) < keyOf(b); });
  for (std::size_t first = 0, end = 0; first < faces.size(); first = end)
  {
    int sum = 0;
    for (; end < faces.size() && keyOf(faces[end]) == keyOf(faces[first]); ++end)
      sum += faces[end].sign;
    visit(faces[first], end - first, sum);
  }
}

class Inspection
{
public:
  Inspection(const CellView& mesh, Double3 normal)
      : mesh_(mesh), normal_(normal / length(normal)), used_(mesh.pointCount()),
        components_(mesh.pointCount())
  {
    report_.points = std::ssize(used_);
    report_.cells = static_cast<std::int64_t>(mesh.cellCount());
    std::vector<Face> faces;
    faces.reserve(mesh.cells.size());
    for (std::size_t i = 0; i < mesh.cellCount(); ++i)
      addCell(mesh.cells.subspan(i * mesh.corners, mesh.corners), faces);
    checkFaces(faces);
    checkPoints();
    countComponents();
  }

  void checkAgainst(const ValidRegion& region, std::span<const std::uint8_t> labels)
  {
    for (std::size_t i = 0; i < mesh_.pointCount(); ++i)
      report_.outsidePoints += int{isFinite(mesh_.point(i)) && !region.contains(mesh_.point(i))};
    for (const Face& face : boundary_)
    {
      const auto isOn = [&](Solid::Boundary surface)
      {
        return labels.size() == mesh_.pointCount() &&
               std::ranges::all_of(pointsOf(face), [&](std::int32_t i) { return labels[i] == surface; });
      };
      report_.crackFaces +=
          int{!isOn(Solid::LowerSurface) && !isOn(Solid::UpperSurface) && !isInWall(pointsOf(face), region)};
    }
  }

  [[nodiscard]] const CellReport& report() const { return report_; }

private:
  [[nodiscard]] Indices pointsOf(const Face& face) const
  {
    return Indices(face.points).first(mesh_.corners - 1);
  }

  /// Follows the face's edges and medians.
  [[nodiscard]] bool isInWall(Indices face, const ValidRegion& region) const
  {
    for (std::size_t i = 0; i < face.size(); ++i)
    {
      const auto corner = [&](std::size_t step) { return mesh_.point(face[(i + step) % face.size()]); };
      if (!isFinite(corner(0) + corner(1) + corner(2)) || !region.isInWall(corner(0), corner(1)) ||
          (face.size() == 3 && !region.isInWall(corner(0), (corner(1) + corner(2)) / 2)))
        return false;
    }
    return true;
  }

  void addCell(Indices cell, std::vector<Face>& faces)
  {
    const auto isBad = [&](std::int32_t i)
    { return i < 0 || i >= report_.points || std::ranges::count(cell, i) > 1; };
    if (std::ranges::any_of(cell, isBad))
    {
      ++report_.badIndices;
      return;
    }
    std::array<Double3, 4> corners{};
    for (std::size_t i = 0; i < cell.size(); ++i)
    {
      used_[cell[i]] = true;
      components_.unite(cell[0], cell[i]);
      corners[i] = mesh_.point(cell[i]) - mesh_.point(cell[0]);
    }
    addFacesOf(cell, 1, faces);
    measure(corners);
  }

  /// The first corner is the origin.
  void measure(const std::array<Double3, 4>& p)
  {
    const double size = mesh_.corners == 2   ? length(p[1])
                        : mesh_.corners == 3 ? dot(cross(p[1], p[2]), normal_) / 2
                                             : dot(cross(p[1], p[2]), p[3]) / 6;
    report_.size += std::isfinite(size) ? size : 0;
    if (!(size > 0 && std::isfinite(size)))
      ++report_.nonPositiveCells;
    else if (mesh_.corners == 3)
      for (int i = 0; i < 3; ++i)
        addAngle(p[(i + 1) % 3] - p[i], p[(i + 2) % 3] - p[i]);
    else if (mesh_.corners == 4)
    {
      const std::array outward{cross(p[2] - p[1], p[3] - p[1]), cross(p[3], p[2]), cross(p[1], p[3]),
                               cross(p[2], p[1])};
      for (int i = 0; i < 4; ++i)
        for (int j = 0; j < i; ++j)
          addAngle(outward[i], -outward[j]);
    }
  }

  void addAngle(Double3 a, Double3 b)
  {
    const double angle = std::atan2(length(cross(a, b)), dot(a, b)) * (180 / std::numbers::pi);
    if (std::isnan(angle))
      return;
    report_.smallestAngle = hasAngles_ ? std::min(report_.smallestAngle, angle) : angle;
    report_.largestAngle = std::max(report_.largestAngle, angle);
    hasAngles_ = true;
    // The lattice's own 60 and 90 degrees must not be spread over two counts by rounding.
    ++report_.angleCounts[std::min(17, static_cast<int>(angle / 10 + 1e-9))];
  }

  void checkFaces(std::vector<Face>& faces)
  {
    forEachDistinct(faces,
                    [&](const Face& face, std::size_t count, int sum)
                    {
                      report_.nonManifoldFaces += int{count > 2};
                      report_.misorientedFaces += int{count == 2 && sum != 0};
                      if (count == 1)
                        boundary_.push_back(face);
                    });
    report_.boundaryFaces = std::ssize(boundary_);
    if (mesh_.corners == 2)
      return;
    faces.clear();
    for (const Face& face : boundary_)
      addFacesOf(pointsOf(face), face.sign, faces);
    forEachDistinct(faces,
                    [&](const Face&, std::size_t, int sum) { report_.unclosedBoundary += int{sum != 0}; });
  }

  void checkPoints()
  {
    std::vector<Double3> positions;
    for (std::size_t i = 0; i < mesh_.pointCount(); ++i)
      if (isFinite(mesh_.point(i)))
        positions.push_back(mesh_.point(i));
    report_.nonFinitePoints = report_.points - std::ssize(positions);
    report_.unusedPoints = std::count(used_.begin(), used_.end(), false);
    tbb::parallel_sort(positions, [](const Double3& a, const Double3& b)
                       { return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z); });
    report_.coincidentPoints = positions.end() - std::unique(positions.begin(), positions.end());
  }

  void countComponents()
  {
    std::vector<bool> open(used_.size());
    for (const Face& face : boundary_)
      open[components_.find(face.points[0])] = true;
    for (std::int32_t point = 0; point < report_.points; ++point)
      if (used_[point] && components_.find(point) == point)
      {
        ++report_.components;
        report_.loops += int{!open[point]};
      }
  }

  const CellView& mesh_;
  Double3 normal_;
  std::vector<bool> used_;
  DisjointSets<std::int32_t> components_;
  std::vector<Face> boundary_;
  bool hasAngles_ = false;
  CellReport report_;
};

std::array<std::pair<const char*, std::int64_t>, 10> faultsOf(const CellReport& report)
{
  return {{{"bad indices", report.badIndices},
           {"non-finite points", report.nonFinitePoints},
           {"unused points", report.unusedPoints},
           {"coincident points", report.coincidentPoints},
           {"non-positive cells", report.nonPositiveCells},
           {"non-manifold faces", report.nonManifoldFaces},
           {"misoriented faces", report.misorientedFaces},
           {"gaps in the boundary", report.unclosedBoundary},
           {"outside points", report.outsidePoints},
           {"crack faces", report.crackFaces}}};
}

template <class Points>
CellView cellView(const Points& points, const Buffer<std::int32_t>& cells, int corners)
{
  CellView view{{}, {cells.data(), cells.size()}, corners};
  std::visit([&](const auto& all) { view.points = std::span(all.data(), all.size()); }, points);
  return view;
}

Double3 normalOf(const Volume& volume)
{
  const auto& axes = volume.frame.axes;
  // The two axes of the plane, in rising order, give the side where the third does not.
  const auto [u, v, w] = volume.size[0] == 1   ? std::array{1, 2, 0}
                         : volume.size[1] == 1 ? std::array{0, 2, 1}
                                               : std::array{0, 1, 2};
  const Double3 normal = cross(axes[u], axes[v]);
  return dot(normal, axes[w]) < 0 ? -normal : normal;
}

} // namespace

CellView cellsOf(const Solid& solid)
{
  return solid.triangles.empty() ? cellView(solid.points, solid.tetrahedra, 4)
                                 : cellView(solid.points, solid.triangles, 3);
}

CellView linesOf(const Surface& surface)
{
  return cellView(surface.points, surface.lines, 2);
}

bool CellReport::valid() const
{
  return std::ranges::all_of(faultsOf(*this), [](const auto& fault) { return fault.second == 0; });
}

std::string CellReport::description() const
{
  std::ostringstream text;
  for (const auto& [name, count] : faultsOf(*this))
    if (count != 0)
      text << count << ' ' << name << "; ";
  text << points << " points, " << cells << " cells, " << boundaryFaces << " boundary faces, " << components
       << " components, " << loops << " loops, size " << size << ", angles from " << smallestAngle << " to "
       << largestAngle;
  return text.str();
}

CellReport validateCells(const CellView& mesh, Double3 normal)
{
  return Inspection(mesh, normal).report();
}

CellReport validateCells(const CellView& mesh, const Volume& volume, std::span<const std::uint8_t> boundary)
{
  Inspection inspection(mesh, normalOf(volume));
  inspection.checkAgainst(ValidRegion(volume, MeshView{mesh.points, {}}.epsilon()), boundary);
  return inspection.report();
}

} // namespace isodiamond
