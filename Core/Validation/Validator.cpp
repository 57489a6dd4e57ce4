#include "Core/Validation/Validator.h"

#include "Core/Validation/MeshTopology.h"
#include "Core/Validation/ValidRegion.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>
#include <tbb/parallel_sort.h>

#include <algorithm>
#include <sstream>
#include <tuple>

namespace isodiamond
{
namespace
{

constexpr double cosineOfTenDegrees = 0.984807753012208;

/// Sums are taken in blocks of a fixed size, so that they round alike on any number of threads.
constexpr std::size_t blockSize = 4096;

struct Fault
{
  const char* name;
  std::int64_t MeshReport::*count;
};

constexpr std::array faults{Fault{"triangles with bad indices", &MeshReport::badIndices},
                            Fault{"points that are not finite", &MeshReport::nonFinitePoints},
                            Fault{"unused points", &MeshReport::unusedPoints},
                            Fault{"coincident points", &MeshReport::coincidentPoints},
                            Fault{"degenerate triangles", &MeshReport::degenerateTriangles},
                            Fault{"non-manifold edges", &MeshReport::nonManifoldEdges},
                            Fault{"non-manifold vertices", &MeshReport::nonManifoldVertices},
                            Fault{"misoriented edges", &MeshReport::misorientedEdges},
                            Fault{"points outside the data", &MeshReport::outsidePoints},
                            Fault{"boundary edges off the walls", &MeshReport::crackEdges}};

template <class Sum, class Term>
Sum sumOver(std::size_t count, Term term)
{
  const auto addBlock = [&](const tbb::blocked_range<std::size_t>& block, Sum sum)
  {
    for (std::size_t i = block.begin(); i < block.end(); ++i)
      sum = sum + term(i);
    return sum;
  };
  return tbb::parallel_deterministic_reduce(tbb::blocked_range<std::size_t>(0, count, blockSize), Sum{},
                                            addBlock, std::plus<Sum>{});
}

struct Measures
{
  double area = 0;
  double volume = 0;
  std::int64_t degenerate = 0;
  std::int64_t slivers = 0;

  friend Measures operator+(const Measures& a, const Measures& b)
  {
    return {a.area + b.area, a.volume + b.volume, a.degenerate + b.degenerate, a.slivers + b.slivers};
  }
};

bool isSharp(Double3 u, Double3 v)
{
  return dot(u, v) >= cosineOfTenDegrees * std::sqrt(dot(u, u) * dot(v, v));
}

/// The volume is that of the cone from `apex`.
Measures measure(const std::array<Double3, 3>& corners, Double3 apex)
{
  const auto [a, b, c] = corners;
  const Double3 normal = cross(b - a, c - a);
  const bool sliver = isSharp(b - a, c - a) || isSharp(a - b, c - b) || isSharp(a - c, b - c);
  return {length(normal) / 2, dot(a - apex, normal) / 6, normal == Double3{} ? 1 : 0, sliver ? 1 : 0};
}

void inspectTriangles(const MeshView& mesh, MeshReport& report)
{
  std::size_t first = 0;
  while (first < mesh.triangleCount() && !mesh.isUsable(first))
    ++first;
  if (first == mesh.triangleCount())
    return;
  // A point of the mesh keeps the terms small where the mesh is far from the origin.
  const Double3 apex = mesh.corners(first)[0];
  const auto sum =
      sumOver<Measures>(mesh.triangleCount(), [&](std::size_t t)
                        { return mesh.isUsable(t) ? measure(mesh.corners(t), apex) : Measures{}; });
  report.area = sum.area;
  report.enclosedVolume = sum.volume;
  report.degenerateTriangles = sum.degenerate;
  report.sliverShare = static_cast<double>(sum.slivers) / static_cast<double>(mesh.triangleCount());
}

/// How many points equal an earlier one. This sorts the points.
std::int64_t countRepeats(std::vector<Double3>& points)
{
  tbb::parallel_sort(points, [](const Double3& a, const Double3& b)
                     { return std::tie(a.z, a.y, a.x) < std::tie(b.z, b.y, b.x); });
  std::int64_t repeats = 0;
  for (std::size_t i = 1; i < points.size(); ++i)
    repeats += int{points[i] == points[i - 1]};
  return repeats;
}

void inspectPoints(const MeshView& mesh, const ValidRegion* region, MeshReport& report)
{
  std::vector<Double3> points;
  points.reserve(mesh.pointCount());
  for (std::size_t i = 0; i < mesh.pointCount(); ++i)
    if (isFinite(mesh.point(i)))
      points.push_back(mesh.point(i));
  report.nonFinitePoints = report.points - std::ssize(points);
  report.coincidentPoints = countRepeats(points);
  if (region == nullptr)
    return;
  report.outsidePoints = sumOver<std::int64_t>(points.size(), [&](std::size_t i)
                                               { return region->contains(points[i]) ? 0 : 1; });
  std::vector<Double3> pinches;
  for (const Double3& point : points)
    if (const std::optional<Int3> pinch = region->pinchAt(point))
      pinches.push_back(pinch->as<double>());
  report.doubledPoints = countRepeats(pinches);
}

MeshReport inspect(const MeshView& mesh, const ValidRegion* region)
{
  MeshReport report;
  report.points = static_cast<std::int64_t>(mesh.pointCount());
  report.triangles = static_cast<std::int64_t>(mesh.triangleCount());
  inspectPoints(mesh, region, report);
  inspectTriangles(mesh, report);

  const auto boundary = inspectTopology(mesh, report);

  const auto isCrack = [&](std::size_t edge)
  {
    const Double3 from = mesh.point(boundary[edge][0]);
    const Double3 to = mesh.point(boundary[edge][1]);
    return isFinite(from) && isFinite(to) && !region->isInWall(from, to) ? 1 : 0;
  };
  if (region != nullptr)
    report.crackEdges = sumOver<std::int64_t>(boundary.size(), isCrack);
  return report;
}

} // namespace

bool MeshReport::valid() const
{
  return std::ranges::all_of(faults, [&](const Fault& fault) { return this->*fault.count == 0; });
}

std::string MeshReport::description() const
{
  std::ostringstream text;
  text << (valid() ? "Valid" : "Invalid");
  for (const Fault& fault : faults)
    if (this->*fault.count != 0)
      text << ", " << fault.name << ": " << this->*fault.count;
  text << ". Triangles: " << triangles << ", points: " << points << ", components: " << components
       << ", Euler number: " << eulerNumber << ", boundary loops: " << boundaryLoops << ", area: " << area;
  if (closed())
    text << ", volume: " << enclosedVolume;
  text << '.';
  return text.str();
}

MeshReport validate(const MeshView& mesh)
{
  return inspect(mesh, nullptr);
}

MeshReport validate(const MeshView& mesh, const Volume& volume)
{
  const ValidRegion region(volume, mesh.epsilon());
  return inspect(mesh, &region);
}

} // namespace isodiamond
