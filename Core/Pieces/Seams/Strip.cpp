#include "Core/Pieces/Seams/Strip.h"

#include "Core/Decimation/Collapses.h"
#include "Core/Mesh/MeshView.h"
#include "Core/Meshing/Pinches.h"

namespace isodiamond
{
namespace
{

/// Some strips as one mesh, one after another.
struct Joined
{
  Surface surface;
  VertexConstraints constraints;
  /// For each point, its number in the surface of each subdomain that has it.
  std::vector<std::array<std::int32_t, mostStrips>> numbers;
};

void weld(std::span<const SeamPoint> seamPoints, Joined& joined)
{
  const std::vector<std::int32_t> merged =
      weldByEdges(joined.numbers.size(), seamPoints, joined.surface.triangles);
  for (std::int32_t& corner : joined.surface.triangles)
    corner = merged[corner];
  std::vector<std::uint8_t>& subdomains = joined.constraints.parts;
  for (const SeamPoint& own : seamPoints)
    if (const std::int32_t first = merged[own.point]; first != own.point)
    {
      forEachBit(subdomains[own.point],
                 [&](int strip) { joined.numbers[first][strip] = joined.numbers[own.point][strip]; });
      subdomains[first] |= subdomains[own.point];
    }
  for (const SeamPoint& own : seamPoints)
    if (std::has_single_bit(subdomains[own.point]))
      subdomains[own.point] = 0;
}

Joined join(std::span<const Strip> strips, const Coverage& coverage, const Space& space)
{
  std::int64_t points = 0;
  std::int64_t triangles = 0;
  for (const Strip& strip : strips)
  {
    points += std::ssize(strip.points);
    triangles += std::ssize(strip.triangles);
  }
  // A rim may not move over a dropped cell, and where the dropped cells are is not known here.
  Joined joined{
      allocateSurface(points, triangles, {true}),
      {coverage, space, Buffer<std::uint8_t>(points), 0, !std::ranges::all_of(strips, &Strip::complete)},
      {}};
  Surface& surface = joined.surface;
  VertexConstraints& constraints = joined.constraints;
  surface.caps = Buffer<std::uint8_t>(triangles);
  double* coordinate = std::get<Buffer<double>>(surface.points).data();
  std::int32_t* corner = surface.triangles.data();
  std::vector<SeamPoint> seamPoints;
  for (std::size_t i = 0; i < strips.size(); ++i)
  {
    const auto first = static_cast<std::int32_t>(joined.numbers.size());
    for (const Strip::Point& own : strips[i].points)
    {
      for (int axis = 0; axis < 3; ++axis)
        *coordinate++ = own.position[axis];
      constraints.walls[constraints.parts.size()] = own.walls;
      constraints.parts.push_back(own.editable ? 1 << i : 0);
      joined.numbers.emplace_back()[i] = own.number;
    }
    for (const Strip::Triangle& own : strips[i].triangles)
    {
      for (const std::int32_t point : own.corners)
        *corner++ = point + first;
      surface.caps[constraints.owners.size()] = own.cap;
      constraints.owners.push_back(1 << i);
    }
    for (const SeamPoint& own : strips[i].seamPoints)
      seamPoints.push_back({own.name, own.point + first});
  }
  weld(seamPoints, joined);
  return joined;
}

std::pair<std::int64_t, std::int64_t> endsInVolume(const Stencil& stencil, const Domain& domain)
{
  return {domain.index(domain.held.at(stencil.from)), domain.index(domain.held.at(stencil.to))};
}

} // namespace

void Holes::add(const Surface& surface, const Coverage& coverage)
{
  any = any || !coverage.complete();
  for (const std::int32_t point : pinchedCapPoints(surface, coverage))
    pinches.insert(endsInVolume(surface.stencils[point], coverage.domain()));
}

Strip Strip::of(const Surface& surface, std::span<const SeamPoint> seamPoints, const Domain& domain,
                const Holes& holes, const SeamZone& zone)
{
  const Window whole{{}, domain};
  // For each point, the planes that it is wholly beyond; or `within`, if it is within them all.
  constexpr unsigned within = 1U << 15;
  std::vector<std::uint16_t> codes(surface.pointCount());
  for (std::size_t point = 0; point < codes.size(); ++point)
  {
    const unsigned from = zone.planesPassedBy(domain.held.at(surface.stencils[point].from));
    const unsigned to = zone.planesPassedBy(domain.held.at(surface.stencils[point].to));
    codes[point] = static_cast<std::uint16_t>((from | to) == 0 ? within : from & to);
  }

  Strip strip;
  strip.complete = !holes.any;
  const MeshView view = viewOf(surface);
  std::vector<std::int32_t> points(codes.size(), -1);
  std::vector<std::int32_t> triangles(view.triangleCount(), -1);
  for (std::int32_t triangle = 0; triangle < std::ssize(triangles); ++triangle)
  {
    std::array<std::int32_t, 3> corners = view.indices(triangle);
    if (corners[0] < 0)
      continue;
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
            whole.facesAt(domain.held.at(stencil.from)) & whole.facesAt(domain.held.at(stencil.to));
        const bool editable =
            codes[corner] == within && !holes.pinches.contains(endsInVolume(stencil, domain));
        strip.points.push_back({view.point(corner), corner, static_cast<std::uint8_t>(walls), editable});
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
  sendList(message, points, triangles, seamPoints, covers);
  send(message, complete);
}

Strip Strip::from(Received& message)
{
  return {message.list<Point>(), message.list<Triangle>(), message.list<SeamPoint>(),
          message.list<Surface::Cover>(), message.value<bool>()};
}

std::vector<std::vector<Strip::Triangle>> coarsenStrips(std::span<const Strip> strips, const Plan& plan,
                                                        const Domain& whole, const Space& space, Job& job,
                                                        std::vector<Surface::Cover>* coversLeft)
{
  const Coverage coverage(whole, HoleTree());
  Joined joined = join(strips, coverage, space);
  const std::vector<std::int32_t> before(joined.surface.triangles.begin(), joined.surface.triangles.end());
  CornerMesh mesh(joined.surface, space, job);
  AssignedPoints covers(mesh.triangleCount());
  if (plan.decimate)
  {
    const auto cover = [&](const CornerMesh&, AssignedPoints& lists, Job&)
    {
      AssignedPoints::Editor editor(lists);
      std::int32_t first = 0;
      for (const Strip& strip : strips)
      {
        for (const Surface::Cover& own : strip.covers)
          editor.add(first + own.triangle, own.point);
        first += static_cast<std::int32_t>(strip.triangles.size());
      }
    };
    // The samples are gone, so only the covers' points can prove that a position is near the reference.
    collapseEdges(mesh, joined.constraints,
                  {plan.distance, cover, [](Double3, Double3, double) { return false; }}, covers, false, job);
  }
  if (plan.capping)
    collapseInCaps(mesh, joined.constraints, job);

  std::vector<std::vector<Strip::Triangle>> changes(strips.size());
  std::int32_t next = 0;
  for (std::size_t i = 0; i < strips.size(); ++i)
    for (const Strip::Triangle& own : strips[i].triangles)
    {
      const std::int32_t triangle = next++;
      if (coversLeft != nullptr)
        covers.list(triangle, own.number, *coversLeft);
      Corners corners = mesh.corners(triangle);
      if (std::equal(corners.begin(), corners.end(), &before[3 * static_cast<std::size_t>(triangle)]))
        continue;
      for (std::int32_t& corner : corners)
        corner = mesh.hasTriangle(triangle) ? joined.numbers[corner][i] : -1;
      changes[i].push_back({own.number, corners, 0});
    }
  return changes;
}

} // namespace isodiamond
