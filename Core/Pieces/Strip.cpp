#include "Core/Pieces/Strip.h"

#include "Core/Meshing/Decimation/Collapses.h"
#include "Core/Meshing/MeshView.h"
#include "Core/Meshing/VertexWriter.h"

namespace isodiamond
{
namespace
{

/// Two strips as one mesh. The second's points and triangles follow the first's.
struct Joined
{
  Surface surface;
  Confines confines;
  /// For each point, its number in the surface of each part that has it.
  std::vector<std::array<std::int32_t, 2>> numbers;
};

Joined join(const std::array<Strip, 2>& strips, const Coverage& coverage, const Space& space)
{
  const std::size_t points = strips[0].points.size() + strips[1].points.size();
  const std::size_t triangles = strips[0].triangles.size() + strips[1].triangles.size();
  Joined joined{
      allocateSurface(static_cast<std::int64_t>(points), static_cast<std::int64_t>(triangles), {true}),
      // A rim may not move over a dropped cell, and where those are is not known here.
      {coverage, space, Buffer<std::uint8_t>(points), strips[0].complete && strips[1].complete ? 0U : ~0U,
       std::vector<std::uint8_t>(points), static_cast<std::int32_t>(strips[0].triangles.size())},
      std::vector<std::array<std::int32_t, 2>>(points)};
  Surface& surface = joined.surface;
  surface.caps = Buffer<std::uint8_t>(triangles);
  std::vector<SeamPoint> seamPoints;
  std::int32_t point = 0;
  std::size_t triangle = 0;
  for (int side = 0; side < 2; ++side)
  {
    const std::int32_t first = point;
    for (const Strip::Point& own : strips[side].points)
    {
      for (int axis = 0; axis < 3; ++axis)
        std::get<Buffer<double>>(surface.points)[3 * point + axis] = own.place[axis];
      joined.confines.walls[point] = own.walls;
      joined.confines.parts[point] = own.inBox ? 1 << side : 0;
      joined.numbers[point++][side] = own.number;
    }
    for (const Strip::Triangle& own : strips[side].triangles)
    {
      std::ranges::transform(own.corners, &surface.triangles[3 * triangle],
                             [&](std::int32_t corner) { return corner + first; });
      surface.caps[triangle++] = own.cap;
    }
    for (const SeamPoint& own : strips[side].seamPoints)
      seamPoints.push_back({own.name, own.point + first});
  }

  const std::vector<std::int32_t> merged = weldByEdges(points, seamPoints, surface.triangles);
  for (std::int32_t& corner : surface.triangles)
    corner = merged[corner];
  std::vector<std::uint8_t>& parts = joined.confines.parts;
  for (const SeamPoint& seamPoint : seamPoints)
    if (const std::int32_t first = merged[seamPoint.point]; seamPoint.point >= std::ssize(strips[0].points))
    {
      parts[first] |= parts[seamPoint.point];
      joined.numbers[first][1] = joined.numbers[seamPoint.point][1];
    }
  for (const SeamPoint& seamPoint : seamPoints)
    if (parts[seamPoint.point] != 3)
      parts[seamPoint.point] = 0;
  return joined;
}

} // namespace

Strip Strip::of(const Surface& surface, std::span<const SeamPoint> seamPoints, const Coverage& coverage,
                const Window& box)
{
  const Domain& part = coverage.domain();
  const Window whole{{}, part};
  // For each point, a bit for each face of the box that it is wholly beyond; and a bit if it is within.
  constexpr unsigned within = 64;
  const auto beyond = [&](Int3 p)
  {
    const Int3 last = box.last();
    return parityOf({p.x < box.first.x, p.y < box.first.y, p.z < box.first.z}) |
           parityOf({p.x > last.x, p.y > last.y, p.z > last.z}) << 3;
  };
  std::vector<std::uint8_t> codes(surface.pointCount());
  for (std::size_t point = 0; point < codes.size(); ++point)
  {
    const int from = beyond(part.held.at(surface.stencils[point].from));
    const int to = beyond(part.held.at(surface.stencils[point].to));
    codes[point] = static_cast<std::uint8_t>((from | to) == 0 ? within : from & to);
  }

  Strip strip;
  strip.complete = coverage.complete();
  const MeshView view = viewOf(surface);
  std::vector<std::int32_t> points(codes.size(), -1);
  std::vector<std::int32_t> triangles(view.triangleCount(), -1);
  for (std::int32_t triangle = 0; triangle < std::ssize(triangles); ++triangle)
  {
    std::array<std::int32_t, 3> corners = view.indices(triangle);
    const unsigned common = codes[corners[0]] & codes[corners[1]] & codes[corners[2]];
    if (common != 0 && common != within)
      continue;
    if (common == within)
      triangles[triangle] = static_cast<std::int32_t>(strip.triangles.size());
    for (std::int32_t& corner : corners)
    {
      if (const Stencil& stencil = surface.stencils[corner]; points[corner] < 0)
      {
        points[corner] = static_cast<std::int32_t>(strip.points.size());
        const unsigned walls =
            whole.facesAt(part.held.at(stencil.from)) & whole.facesAt(part.held.at(stencil.to));
        strip.points.push_back(
            {view.point(corner), corner, static_cast<std::uint8_t>(walls), codes[corner] == within});
      }
      corner = points[corner];
    }
    strip.triangles.push_back(
        {triangle, corners, surface.caps.empty() ? std::uint8_t{0} : surface.caps[triangle]});
  }
  for (const SeamPoint& point : seamPoints)
    if (points[point.point] >= 0)
      strip.seamPoints.push_back({point.name, points[point.point]});
  for (const Surface::Cover& cover : surface.covers)
    if (triangles[cover.triangle] >= 0)
      strip.covers.push_back({triangles[cover.triangle], cover.point});
  return strip;
}

void Strip::sendIn(Bytes& message) const
{
  sendList(message, points);
  sendList(message, triangles);
  sendList(message, seamPoints);
  sendList(message, covers);
  send(message, complete);
}

Strip Strip::from(Received& message)
{
  return {message.list<Point>(), message.list<Triangle>(), message.list<SeamPoint>(),
          message.list<Surface::Cover>(), message.value<bool>()};
}

std::array<std::vector<Strip::Triangle>, 2> coarsenSeam(const std::array<Strip, 2>& strips, const Plan& plan,
                                                        const Domain& whole, const Space& space, Job& job)
{
  std::array<std::vector<Strip::Triangle>, 2> changes;
  if (strips[0].seamPoints.empty() || strips[1].seamPoints.empty())
    return changes;
  const Coverage coverage(whole, HoleTree());
  Joined joined = join(strips, coverage, space);
  const std::array firsts{0, joined.confines.firstOfSecond};
  const std::vector<std::int32_t> before(joined.surface.triangles.begin(), joined.surface.triangles.end());
  CornerMesh mesh(joined.surface, space, job);
  if (plan.options.decimate)
  {
    const auto cover = [&](const CornerMesh&, Covers& covers, Job&)
    {
      Covers::Editor editor(covers);
      for (int side = 0; side < 2; ++side)
        for (const Surface::Cover& own : strips[side].covers)
          editor.add(firsts[side] + own.triangle, own.point);
    };
    Covers covers(mesh.triangleCount());
    // The samples are gone, so only the covers' points can prove that a place is near the reference.
    collapseEdges(mesh, joined.confines,
                  {plan.distance, cover, [](Double3, Double3, double) { return false; }}, covers, false, job);
  }
  if (plan.options.capping)
    collapseInCaps(mesh, joined.confines, job);

  for (int side = 0; side < 2; ++side)
    for (std::int32_t i = 0; i < std::ssize(strips[side].triangles); ++i)
    {
      Corners corners = mesh.corners(firsts[side] + i);
      if (std::equal(corners.begin(), corners.end(), &before[3 * static_cast<std::size_t>(firsts[side] + i)]))
        continue;
      for (std::int32_t& corner : corners)
        corner = mesh.hasTriangle(firsts[side] + i) ? joined.numbers[corner][side] : -1;
      changes[side].push_back({strips[side].triangles[i].number, corners, 0});
    }
  return changes;
}

} // namespace isodiamond
