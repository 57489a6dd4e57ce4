#include "Core/Decimation/VertexConstraints.h"

#include "Core/Meshing/Pinches.h"

namespace isodiamond
{

VertexConstraints constraintsOf(const CornerMesh& mesh, const Surface& surface, const SurfaceSource& source,
                                Job& job)
{
  const std::span<const Stencil> stencils = surface.stencils;
  const Coverage& coverage = source.coverage();
  const Domain& domain = coverage.domain();
  VertexConstraints constraints{coverage, source.space(), Buffer<std::uint8_t>(stencils.size()),
                                domain.seams()};
  const auto facesOf = [&](std::int64_t sample) { return domain.own.facesAt(domain.held.at(sample)); };
  job.forRanges(std::ssize(constraints.walls), 1 << 13,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                  {
                    const unsigned from = facesOf(stencils[i].from);
                    constraints.walls[i] =
                        static_cast<std::uint8_t>(from == 0 ? 0 : from & facesOf(stencils[i].to));
                  }
                });
  if (coverage.complete())
    return constraints;

  constraints.parts.assign(stencils.size(), 1);
  for (const std::int32_t point : pinchedCapPoints(surface, coverage))
    constraints.parts[point] = 0;
  // Beside a hole, the triangles at a point of a seam may be two fans that only the other subdomain joins. An
  // edit would see just one of them.
  std::vector<bool> onRim(stencils.size());
  for (std::int32_t corner = 0; constraints.seams != 0 && corner < 3 * mesh.triangleCount(); ++corner)
    if (const std::int32_t point = mesh.pointAt(corner); mesh.twin(corner) < 0)
    {
      if (onRim[point])
        constraints.parts[point] = 0;
      onRim[point] = true;
    }
  return constraints;
}

} // namespace isodiamond
