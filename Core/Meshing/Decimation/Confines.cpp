#include "Core/Meshing/Decimation/Confines.h"

namespace isodiamond
{

Confines confinesOf(const Surface& surface, const Coverage& coverage, const Space& space, Job& job)
{
  const Domain& domain = coverage.domain();
  Confines confines{coverage, space, Buffer<std::uint8_t>(surface.pointCount()), domain.seams()};
  const auto facesOf = [&](std::int64_t sample) { return domain.own.facesAt(domain.held.at(sample)); };
  job.forRanges(std::ssize(confines.walls), 1 << 13,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                  {
                    const unsigned from = facesOf(surface.stencils[i].from);
                    confines.walls[i] =
                        static_cast<std::uint8_t>(from == 0 ? 0 : from & facesOf(surface.stencils[i].to));
                  }
                });
  return confines;
}

} // namespace isodiamond
