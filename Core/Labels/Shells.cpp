#include "Core/Labels/Shells.h"

#include "Core/Mesh/MeshNormals.h"
#include "Core/Mesh/PointLayout.h"
#include "Core/Meshing/VertexWriter.h"
#include "Core/Support/DisjointSets.h"

#include <tbb/enumerable_thread_specific.h>

namespace isodiamond::labels
{
namespace
{

/// Some of the walls' triangles, joined at the junctions.
struct Shell
{
  std::vector<Double3> points;
  std::vector<std::int32_t> triangles;

  [[nodiscard]] MeshView view() const
  {
    return {std::span(reinterpret_cast<const double*>(points.data()), 3 * points.size()), triangles};
  }
};

/// `faces` are numbers of triangles, inverted where the triangle is to be turned over. `numbers` has -1 for
/// each of the walls' points, before and after.
Shell shellOf(const Walls& walls, std::span<const std::int32_t> faces, std::vector<std::int32_t>& numbers)
{
  const MeshView mesh = viewOf(walls.mesh);
  Shell shell;
  shell.triangles.reserve(3 * faces.size());
  std::vector<std::int32_t> used;
  for (const std::int32_t face : faces)
  {
    const auto [a, b, c] = mesh.indices(face < 0 ? ~face : face);
    for (const std::int32_t corner : {a, face < 0 ? c : b, face < 0 ? b : c})
    {
      const std::int32_t point = walls.sites[corner] < 0 ? corner : walls.sites[corner];
      if (numbers[point] < 0)
      {
        numbers[point] = static_cast<std::int32_t>(used.size());
        shell.points.push_back(mesh.point(used.emplace_back(point)));
      }
      shell.triangles.push_back(numbers[point]);
    }
  }
  for (const std::int32_t point : used)
    numbers[point] = -1;
  return shell;
}

void measure(const Shell& shell, LabelSurfaces::Label& label)
{
  const MeshView mesh = shell.view();
  DisjointSets<std::int32_t> sets(shell.points.size());
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    sets.unite(mesh.indices(triangle));
  // At the name of each connected surface. That of a cavity is negative.
  std::vector<double> volumes(shell.points.size());
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
  {
    const Double3 normal = areaNormalOf(mesh, triangle);
    const std::int32_t corner = mesh.indices(triangle)[0];
    const std::int32_t name = sets.find(corner);
    volumes[name] += dot(normal, shell.points[corner] - shell.points[name]) / 6;
    label.area += length(normal) / 2;
  }
  label.volume = std::accumulate(volumes.begin(), volumes.end(), 0.0);
  label.components = std::ranges::count_if(volumes, [](double volume) { return volume > 0; });
}

/// The shells one after another.
Surface joined(std::span<const Shell> shells, PointLayout layout, Job& job)
{
  std::vector<std::array<std::int64_t, 2>> firsts(1);
  for (const Shell& shell : shells)
    firsts.push_back(
        {firsts.back()[0] + std::ssize(shell.points), firsts.back()[1] + std::ssize(shell.triangles)});
  Surface surface = allocateSurface(firsts.back()[0], firsts.back()[1] / 3, layout);
  job.forEach(std::ssize(shells),
              [&](std::int64_t i)
              {
                const auto [first, firstCorner] = firsts[i];
                for (std::int64_t point = 0; point < std::ssize(shells[i].points); ++point)
                  movePoint(surface, first + point, shells[i].points[point]);
                std::ranges::transform(shells[i].triangles, &surface.triangles[firstCorner],
                                       [shift = static_cast<std::int32_t>(first)](std::int32_t point)
                                       { return shift + point; });
                if (layout.normals)
                  std::ranges::transform(normalsOfCoarseMesh(shells[i].view(), {}),
                                         reinterpret_cast<Float3*>(&surface.normals[3 * first]),
                                         [](Double3 normal) { return normal.as<float>(); });
              });
  return surface;
}

void addSharedWalls(LabelSurfaces& result, const Walls& walls, const LabelRuns& runs, bool mirrored, Job& job)
{
  std::vector<std::int32_t> faces(walls.groups.size());
  result.sides = Buffer<std::int64_t>(2 * faces.size());
  for (std::int32_t triangle = 0; triangle < std::ssize(faces); ++triangle)
  {
    const auto [inner, outer, cap] = walls.kindOf(triangle);
    faces[triangle] = (outer != 0) != mirrored ? ~triangle : triangle;
    result.sides[2 * std::size_t(triangle)] = runs.values()[outer != 0 ? outer : inner];
    result.sides[2 * std::size_t(triangle) + 1] = runs.values()[outer != 0 ? inner : outer];
  }
  std::vector<std::int32_t> numbers(walls.sites.size(), -1);
  const Shell all = shellOf(walls, faces, numbers);
  result.surface = joined({&all, 1}, {.doubles = walls.mesh.points.index() == 1}, job);
}

} // namespace

std::int64_t cellCountOf(const Walls& walls, const LabelOptions& options)
{
  const auto isTwice = [&](std::int32_t group)
  { return !options.sharedWalls && walls.kinds[group].outer != 0; };
  return std::ssize(walls.groups) + std::ranges::count_if(walls.groups, isTwice);
}

LabelSurfaces assemble(const Walls& walls, const LabelRuns& runs, bool mirrored, const LabelOptions& options,
                       Job& job)
{
  std::vector<std::vector<std::int32_t>> faces(runs.values().size());
  for (std::int32_t triangle = 0; triangle < std::ssize(walls.groups); ++triangle)
  {
    const auto [inner, outer, cap] = walls.kindOf(triangle);
    faces[inner].push_back(mirrored ? ~triangle : triangle);
    if (outer != 0)
      faces[outer].push_back(mirrored ? triangle : ~triangle);
  }
  std::vector<std::int64_t> voxels(faces.size());
  for (const LabelRuns::Run& run : runs.all())
    voxels[run.label] += run.end - run.begin;
  LabelSurfaces result;
  std::vector<std::size_t> present;
  for (std::size_t label = 1; label < faces.size(); ++label)
    if (voxels[label] > 0)
      result.labels.push_back({runs.values()[present.emplace_back(label)], voxels[label]});

  std::vector<Shell> shells(present.size());
  tbb::enumerable_thread_specific<std::vector<std::int32_t>> numbers(walls.sites.size(), -1);
  job.forEach(std::ssize(shells), [&](std::int64_t i)
              { measure(shells[i] = shellOf(walls, faces[present[i]], numbers.local()), result.labels[i]); });
  const Job::Stage quiet = Job::Stage::quiet(job, 1);
  if (options.sharedWalls)
  {
    addSharedWalls(result, walls, runs, mirrored, job);
    return result;
  }
  result.surface =
      joined(shells, {.doubles = walls.mesh.points.index() == 1, .normals = options.normals}, job);
  for (std::size_t i = 0; i < shells.size(); ++i)
    result.surface.parts.push_back({static_cast<double>(result.labels[i].value), std::ssize(shells[i].points),
                                    std::ssize(shells[i].triangles) / 3});
  return result;
}

} // namespace isodiamond::labels
