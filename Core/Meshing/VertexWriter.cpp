#include "Core/Meshing/VertexWriter.h"

#include <cstring>

namespace isodiamond
{

void writePoints(std::span<const Crossing> crossings, std::span<const Float3> normals, const Space& space,
                 const Domain& domain, Surface& surface, std::int64_t first)
{
  const auto writeAs = [&]<class Real>(Buffer<Real>& points)
  {
    Real* target = points.data() + 3 * first;
    for (const Crossing& crossing : crossings)
    {
      const Double3 point = space.world(space.coordinates(crossing.edge, crossing.weight));
      *target++ = static_cast<Real>(point.x);
      *target++ = static_cast<Real>(point.y);
      *target++ = static_cast<Real>(point.z);
    }
  };
  if (auto* floats = std::get_if<Buffer<float>>(&surface.points))
    writeAs(*floats);
  else if (auto* doubles = std::get_if<Buffer<double>>(&surface.points))
    writeAs(*doubles);

  if (!surface.normals.empty())
    std::memcpy(surface.normals.data() + 3 * first, normals.data(), normals.size_bytes());
  if (!surface.stencils.empty())
  {
    Stencil* target = surface.stencils.data() + first;
    for (const Crossing& crossing : crossings)
      *target++ = stencilOf(crossing, domain);
  }
}

void movePoint(Surface& surface, std::int64_t point, Double3 position)
{
  std::visit(
      [&]<class Real>(Buffer<Real>& points)
      {
        for (int axis = 0; axis < 3; ++axis)
          points[3 * point + axis] = static_cast<Real>(position[axis]);
      },
      surface.points);
}

void VertexWriter::flush()
{
  std::array<Crossing, batch> crossings; // NOLINT(*-member-init): written before read
  std::array<Float3, batch> normals;     // NOLINT(*-member-init): written before read
  source_.cross(std::span(edges_).first(count_), crossings.data());
  if (!surface_.normals.empty())
    source_.normals(std::span(crossings).first(count_), normals.data());
  writePoints(std::span(crossings).first(count_), std::span(normals).first(count_), source_.space(),
              source_.domain(), surface_, next_);
  next_ += static_cast<std::int64_t>(std::exchange(count_, 0));
}

} // namespace isodiamond
