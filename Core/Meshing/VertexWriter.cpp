#include "Core/Meshing/VertexWriter.h"

#include "Core/Support/Limits.h"

#include <string>

namespace isodiamond
{

void checkSize(std::int64_t points, std::int64_t triangles)
{
  if (std::max(points, triangles) > limits::triangles)
    throw Failure(Status::TooLarge, "The mesh would have " + std::to_string(triangles) + " triangles and " +
                                        std::to_string(points) + " points: the limit is " +
                                        std::to_string(limits::triangles) + " of each. Raise the tolerance.");
}

Surface allocateSurface(std::int64_t points, std::int64_t triangles, PointLayout layout)
{
  checkSize(points, triangles);
  Surface surface;
  if (layout.doubles)
    surface.points = Buffer<double>(3 * points);
  else
    surface.points = Buffer<float>(3 * points);
  surface.triangles = Buffer<std::int32_t>(3 * triangles);
  surface.normals = Buffer<float>(layout.normals ? 3 * points : 0);
  surface.stencils = Buffer<Stencil>(layout.stencils ? points : 0);
  return surface;
}

void VertexWriter::flush()
{
  std::array<Crossing, batch> storage; // NOLINT(*-member-init): written before read
  const std::span crossings = std::span(storage).first(count_);
  source_.cross(std::span(edges_).first(count_), storage.data());

  const auto writePoints = [&]<class Real>(Buffer<Real>& points)
  {
    const Space& space = source_.space();
    Real* target = points.data() + 3 * next_;
    for (const Crossing& crossing : crossings)
    {
      const Double3 point = space.world(space.coordinates(crossing.edge, crossing.weight));
      *target++ = static_cast<Real>(point.x);
      *target++ = static_cast<Real>(point.y);
      *target++ = static_cast<Real>(point.z);
    }
  };
  if (auto* floats = std::get_if<Buffer<float>>(&surface_.points))
    writePoints(*floats);
  else if (auto* doubles = std::get_if<Buffer<double>>(&surface_.points))
    writePoints(*doubles);

  if (!surface_.normals.empty())
  {
    std::array<Float3, batch> normals; // NOLINT(*-member-init): written before read
    source_.normals(crossings, normals.data());
    std::memcpy(surface_.normals.data() + 3 * next_, normals.data(), count_ * sizeof(Float3));
  }
  if (!surface_.stencils.empty())
  {
    Stencil* target = surface_.stencils.data() + next_;
    for (const Crossing& crossing : crossings)
      *target++ = {source_.domain().index(crossing.edge.from), source_.domain().index(crossing.edge.to()),
                   crossing.weight};
  }
  next_ += static_cast<std::int64_t>(std::exchange(count_, 0));
}

} // namespace isodiamond
