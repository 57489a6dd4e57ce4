#include "Core/Decimation/Reference.h"

#include "Core/Mesh/TriangleSearch.h"
#include "Core/Patch/CellSurface.h"
#include "Core/Selection/Distance/LeafPolygons.h"
#include "Core/Selection/Leaves.h"

#include <tbb/enumerable_thread_specific.h>

#include <memory>

namespace isodiamond
{
namespace
{

/// Caps come last.
MeshView withoutCaps(const Surface& surface)
{
  MeshView view = viewOf(surface);
  if (!surface.caps.empty())
    view.triangles = view.triangles.first(3 * std::ranges::count(surface.caps, 0));
  return view;
}

/// Gives the full surface's vertices in each leaf to the leaf's own triangles.
class LeafCoverer
{
public:
  LeafCoverer(const VolumeSource& source, const FullVertices& vertices, const CornerMesh& mesh,
              AssignedPoints::Editor& editor, std::int64_t firstTriangle, std::vector<Double3>& leaning)
      : source_(source), vertices_(vertices), mesh_(mesh), editor_(editor),
        triangle_(static_cast<std::int32_t>(firstTriangle)), leaning_(leaning)
  {
  }

  void add(const Diamond& diamond, const SplitSet& splits)
  {
    const DiamondShape& shape = source_.domain().shapeOf(diamond);
    const unsigned whole = leavesOf(diamond, shape, splits, source_.coverage()).whole;
    const unsigned inside = source_.sides(diamond, shape).inside;
    const LeafPolygons polygons(source_, true, vertices_, diamond, shape,
                                {shape.hasChildren(diamond) ? whole : 0, 0});
    forEachBit(whole,
               [&](int half)
               {
                 // The vertices of a finest leaf are those of the mesh.
                 if (shape.hasChildren(diamond))
                   addLeaf(polygons, half);
                 triangle_ += patchOf(shape.halves[half], inside).triangles();
               });
  }

private:
  void addLeaf(const LeafPolygons& polygons, int half)
  {
    const Space& space = source_.space();
    const Double3 origin = space.voxels(space.coordinates(polygons.diamond().centre()));
    points_.clear();
    polygons.allRuns(half,
                     [&](const VertexRun& run, const LeafFaces& faces)
                     {
                       for (const PackedVertex vertex : run.vertices)
                         if (faces.contain(vertex))
                           points_.add(polygons.positionOf(vertex.crossing(run.origin)));
                       return true;
                     });
    const PointRun run = points_.run();
    const int triangles = polygons.patch(half).triangles();
    choices_.assign(run.count + PointRun::widest, 0);
    if (triangles == 2)
    {
      std::array<Triangle, 2> targets{};
      for (int i = 0; i < 6; ++i)
        targets[i / 3][i % 3] = (mesh_.place(mesh_.pointAt(3 * triangle_ + i)) - origin).as<float>();
      chooseNearest(run, targets, choices_.data());
    }
    for (int i = 0; i < run.count; ++i)
    {
      const Double3 point = origin + run[i].as<double>();
      if (triangles == 0)
        leaning_.push_back(point);
      else
        editor_.add(triangle_ + choices_[i], point.as<float>());
    }
  }

  const VolumeSource& source_;
  const FullVertices& vertices_;
  const CornerMesh& mesh_;
  AssignedPoints::Editor& editor_;
  std::int32_t triangle_;
  std::vector<Double3>& leaning_;
  PointList points_;
  std::vector<std::int32_t> choices_;
};

/// For the points of leaves without triangles, which lean on vertices somewhere else.
void coverLeaning(const std::vector<std::vector<Double3>>& points, const Surface& surface, const Space& space,
                  const Tolerance& tolerance, AssignedPoints& assigned, Job& job)
{
  if (std::ranges::all_of(points, [](const auto& list) { return list.empty(); }))
    return;
  const MeshView mesh = withoutCaps(surface);
  const TriangleTree tree(mesh);
  std::vector<std::vector<std::int32_t>> triangles(points.size());
  job.forEach(std::ssize(points),
              [&](std::int64_t tile)
              {
                TriangleSearch search(mesh, tree);
                for (const Double3& point : points[tile])
                  triangles[tile].push_back(static_cast<std::int32_t>(
                      search
                          .nearest(space.worldOfVoxels(point),
                                   std::max(tolerance.near(point, point), 0.0) * space.voxel() / 2)
                          .triangle));
              });
  AssignedPoints::Editor editor(assigned);
  for (std::size_t tile = 0; tile < points.size(); ++tile)
    for (std::size_t i = 0; i < points[tile].size(); ++i)
      editor.add(triangles[tile][i], points[tile][i].as<float>());
}

/// Whether a triangle of the full surface, in the cells around a point of voxel space, is within reach of it.
bool reachesSurface(const VolumeSource& source, Double3 place, double reach)
{
  const Space& space = source.space();
  const Window cells = source.domain().cubesOver(source.domain().own, 0);
  const auto cellAt = [&](Double3 indices) {
    return lowest(highest(indices, cells.first.as<double>()), cells.last().as<double>()).as<std::int32_t>();
  };
  const auto reaches = [&](Int3 cell)
  {
    if (!source.coverage().isWhole({0, cell}))
      return false;
    const CellSurface surface(source, cell);
    for (int i = 0; i < surface.count(); ++i)
    {
      std::array<Double3, 3> corners{};
      std::ranges::transform(surface.triangle(i), corners.begin(),
                             [&](const Crossing& corner)
                             { return space.voxels(space.coordinates(corner.edge, corner.weight)); });
      if (squaredDistance(place, corners) <= reach * reach)
        return true;
    }
    return false;
  };
  const Double3 indices = space.indices(place);
  if (reaches(cellAt(indices)))
    return true;
  const Double3 span = Double3{1, 1, 1} * std::min(reach, 1.0);
  const Window around = Window::between(cellAt(indices - span), cellAt(indices + span));
  for (std::int64_t i = 0; i < around.count(); ++i)
    if (around.at(i) != cellAt(indices) && reaches(around.at(i)))
      return true;
  return false;
}

} // namespace

void coverMiddles(const CornerMesh& mesh, AssignedPoints& assigned, Job& job)
{
  tbb::enumerable_thread_specific<AssignedPoints::Editor> editors{AssignedPoints::Editor(assigned)};
  job.forRanges(mesh.triangleCount(), 4096,
                [&](std::int64_t begin, std::int64_t end)
                {
                  AssignedPoints::Editor& editor = editors.local();
                  for (auto triangle = static_cast<std::int32_t>(begin); triangle < end; ++triangle)
                  {
                    if (mesh.capOf(triangle) != 0)
                      continue;
                    const Triangle corners = floatTriangle(mesh, mesh.corners(triangle));
                    const Float3 centre = (corners[0] + corners[1] + corners[2]) / 3.0F;
                    editor.add(triangle, centre);
                    for (int i = 0; i < 3; ++i)
                      editor.add(triangle, (corners[i] + corners[(i + 1) % 3]) / 2.0F);
                  }
                });
}

DecimationReference fullSurfaceReference(const Surface& surface, const VolumeSource& source,
                                         const FullVertices& vertices, const SplitSet& splits,
                                         const LeafPatches& patches, const Tolerance& tolerance)
{
  const auto cover = [&, tolerance](const CornerMesh& mesh, AssignedPoints& assigned, Job& job)
  {
    std::vector<std::vector<Double3>> leaning(splits.tiles().size());
    tbb::enumerable_thread_specific<AssignedPoints::Editor> editors{AssignedPoints::Editor(assigned)};
    job.forEach(std::ssize(leaning),
                [&](std::int64_t tile)
                {
                  LeafCoverer coverer(source, vertices, mesh, editors.local(), patches.firstTriangleOf(tile),
                                      leaning[tile]);
                  splits.tiles()[tile]->forEach([&](const Diamond& diamond)
                                                { coverer.add(diamond, splits); });
                });
    coverLeaning(leaning, surface, source.space(), tolerance, assigned, job);
  };
  return {tolerance, cover,
          [&source](Double3 place, Double3, double reach) { return reachesSurface(source, place, reach); }};
}

DecimationReference meshReference(const Surface& surface, const Space& space, const Tolerance& tolerance)
{
  // Decimation moves no point, but it edits the triangles.
  struct Original
  {
    explicit Original(MeshView mesh)
        : triangles(mesh.triangles.begin(), mesh.triangles.end()), view{mesh.points, triangles}, tree(view)
    {
    }
    std::vector<std::int32_t> triangles;
    MeshView view;
    TriangleTree tree;
  };
  return {tolerance,
          {},
          [&space, original = std::make_shared<Original>(withoutCaps(surface))](Double3 place, Double3,
                                                                                double reach)
          {
            const double inWorld = reach * space.voxel();
            return TriangleSearch(original->view, original->tree)
                       .nearest(space.worldOfVoxels(place), inWorld)
                       .distance <= inWorld;
          }};
}

} // namespace isodiamond
