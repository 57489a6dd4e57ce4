#include "Core/Validation/MeshTopology.h"

#include "Core/Support/DisjointSets.h"

#include <tbb/blocked_range.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <numeric>

namespace isodiamond
{
namespace
{

/// The far edge of a triangle, seen from one of its points, in the triangle's own direction.
using LinkEdge = std::array<std::int32_t, 2>;

/// For each point, the far edges of its triangles.
struct Links
{
  std::vector<std::size_t> starts;
  Buffer<LinkEdge> edges;

  [[nodiscard]] std::span<const LinkEdge> of(std::size_t point) const
  {
    return {edges.data() + starts[point], edges.data() + starts[point + 1]};
  }
};

Links linksOf(const MeshView& mesh)
{
  Links links{std::vector<std::size_t>(mesh.pointCount() + 1), {}};
  for (std::size_t t = 0; t < mesh.triangleCount(); ++t)
    if (mesh.hasGoodIndices(t))
      for (const std::int32_t point : mesh.indices(t))
        ++links.starts[point];
  std::partial_sum(links.starts.begin(), links.starts.end(), links.starts.begin());
  links.edges = Buffer<LinkEdge>(links.starts.back());
  for (std::size_t t = 0; t < mesh.triangleCount(); ++t)
    if (mesh.hasGoodIndices(t))
    {
      const auto [a, b, c] = mesh.indices(t);
      links.edges[--links.starts[a]] = {b, c};
      links.edges[--links.starts[b]] = {c, a};
      links.edges[--links.starts[c]] = {a, b};
    }
  return links;
}

/// Each join of two sets of points leaves one set fewer.
std::int64_t countJoins(const MeshView& mesh)
{
  DisjointSets<std::int32_t> sets(mesh.pointCount());
  std::int64_t joins = 0;
  for (std::size_t t = 0; t < mesh.triangleCount(); ++t)
    if (mesh.hasGoodIndices(t))
    {
      const auto [a, b, c] = mesh.indices(t);
      joins += sets.unite(a, b) ? 1 : 0;
      joins += sets.unite(a, c) ? 1 : 0;
    }
  return joins;
}

/// The edges that close a cycle are as many as the loops, also where loops touch.
std::int64_t countLoops(std::span<const std::array<std::int32_t, 2>> boundary, std::size_t pointCount)
{
  DisjointSets<std::int32_t> sets(pointCount);
  return std::ranges::count_if(boundary, [&](auto edge) { return !sets.unite(edge[0], edge[1]); });
}

/// One thread's counts. An edge is counted at its lower point.
class LinkInspector
{
public:
  void inspect(std::int32_t point, std::span<const LinkEdge> link)
  {
    const auto size = static_cast<std::int32_t>(link.size());
    spokes_.clear();
    for (std::int32_t triangle = 0; triangle < size; ++triangle)
    {
      spokes_.push_back({link[triangle][0], triangle, true});
      spokes_.push_back({link[triangle][1], triangle, false});
    }
    std::ranges::sort(spokes_, {}, &Spoke::end);

    fans_.reset(link.size());
    std::int32_t fanCount = size;
    for (std::size_t first = 0, next = 0; first < spokes_.size(); first = next)
    {
      for (next = first + 1; next < spokes_.size() && spokes_[next].end == spokes_[first].end; ++next)
        fanCount -= fans_.unite(spokes_[first].triangle, spokes_[next].triangle) ? 1 : 0;
      if (point < spokes_[first].end)
        countEdge(point, std::span(spokes_).subspan(first, next - first));
    }
    counts_.unusedPoints += fanCount == 0 ? 1 : 0;
    counts_.nonManifoldVertices += fanCount > 1 ? 1 : 0;
  }

  void addTo(MeshReport& total, std::vector<LinkEdge>& boundary) const
  {
    total.unusedPoints += counts_.unusedPoints;
    total.nonManifoldEdges += counts_.nonManifoldEdges;
    total.nonManifoldVertices += counts_.nonManifoldVertices;
    total.misorientedEdges += counts_.misorientedEdges;
    total.eulerNumber -= edges_;
    boundary.insert(boundary.end(), boundary_.begin(), boundary_.end());
  }

private:
  /// One triangle's use of an edge at the point.
  struct Spoke
  {
    std::int32_t end;
    std::int32_t triangle;
    bool outward;
  };

  void countEdge(std::int32_t point, std::span<const Spoke> uses)
  {
    ++edges_;
    if (uses.size() == 1)
      boundary_.push_back({point, uses[0].end});
    else if (uses.size() > 2)
      ++counts_.nonManifoldEdges;
    else if (uses[0].outward == uses[1].outward)
      ++counts_.misorientedEdges;
  }

  MeshReport counts_;
  std::int64_t edges_ = 0;
  std::vector<LinkEdge> boundary_;
  std::vector<Spoke> spokes_;
  DisjointSets<std::int32_t> fans_;
};

} // namespace

std::vector<std::array<std::int32_t, 2>> inspectTopology(const MeshView& mesh, MeshReport& report)
{
  Links links;
  std::int64_t joins = 0;
  tbb::parallel_invoke([&] { links = linksOf(mesh); }, [&] { joins = countJoins(mesh); });

  tbb::enumerable_thread_specific<LinkInspector> inspectors;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, mesh.pointCount()),
                    [&](const auto& points)
                    {
                      LinkInspector& inspector = inspectors.local();
                      for (std::size_t point = points.begin(); point < points.end(); ++point)
                        inspector.inspect(static_cast<std::int32_t>(point), links.of(point));
                    });

  std::vector<LinkEdge> boundary;
  for (const LinkInspector& inspector : inspectors)
    inspector.addTo(report, boundary);
  const auto faces = static_cast<std::int64_t>(links.edges.size() / 3);
  const std::int64_t usedPoints = static_cast<std::int64_t>(mesh.pointCount()) - report.unusedPoints;
  // Indices left over at the end are one more bad triangle.
  report.badIndices = static_cast<std::int64_t>((mesh.triangles.size() + 2) / 3) - faces;
  report.components = usedPoints - joins;
  report.eulerNumber += usedPoints + faces;
  report.boundaryEdges = std::ssize(boundary);
  report.boundaryLoops = countLoops(boundary, mesh.pointCount());
  return boundary;
}

} // namespace isodiamond
