#include "Core/Decimation/Reference.h"

#include "Core/Mesh/TriangleSearch.h"
#include "Core/Patch/Patch.h"
#include "Core/Patch/SurfaceProbe.h"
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
    const unsigned inside = source_.sides(diamond, shape).inside;
    forEachBit(leavesOf(diamond, shape, splits, source_.coverage()).whole,
               [&](int half)
               {
                 const int triangles = patchOf(shape.halves[half], inside).triangles();
                 const Tetrahedron leaf = shape.half(diamond, half);
                 // Those of a finest leaf are vertices of the mesh.
                 if (leaf.cube.level > 0)
                   vertices_.allRuns(leaf,
                                     [&](const PointRun& run, Int3 brick)
                                     {
                                       addRun(run, FullVertices::originOf(brick, source_.space()), triangles);
                                       return true;
                                     });
                 triangle_ += triangles;
               });
  }

private:
  void addRun(const PointRun& run, Double3 origin, int triangles)
  {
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
  return {tolerance, cover, [&source](Double3 place, Double3 normal, double reach) {
            return reachesSurface(source, place, source.space().mirrored() ? -normal : normal, reach);
          }};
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
