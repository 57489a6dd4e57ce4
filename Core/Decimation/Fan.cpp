#include "Core/Decimation/Fan.h"

namespace isodiamond::decimation
{

void Fan::join(const Star& other, int back)
{
  const std::size_t first = count_;
  stars_[1] = &other;
  add(other, between(origin_, mesh_.position(other.centre)));
  const int before = back == 0 && other.closed ? other.triangles - 1 : back - 1;
  FourInts lanes = laneNumbers;
  for (Blades& blades : all().subspan(first))
  {
    blades.present = blades.kept = blades.present & (lanes != back) & (lanes != before);
    lanes += 4;
  }
}

bool Fan::hasSliver() const
{
  return std::ranges::any_of(blades(),
                             [](const Blades& some)
                             {
                               const Four3 apex = spread(some.oldApex);
                               const Four area = dot(some.oldNormal(), some.oldNormal());
                               return any(some.present &
                                          (area < goodShape * sidesOf(some.from - apex, some.to - apex)));
                             });
}

bool Fan::isNoWorse(Float3 apex, float leastShape)
{
  const auto shapesOf = [&](bool old)
  {
    Four worst = spread(1);
    Four poor{};
    for (const Blades& blades : all())
    {
      const Four3 apexes = spread(old ? blades.oldApex : apex);
      const Four3 normal = old ? blades.oldNormal() : blades.normal;
      const Four shapes = (old ? blades.present : blades.kept) != 0
                              ? dot(normal, normal) / sidesOf(blades.from - apexes, blades.to - apexes)
                              : spread(1);
      worst = lesser(worst, shapes);
      poor += where(shapes < leastShape, spread(1));
    }
    return Shapes{leastOf(worst), sumOf(poor)};
  };
  if (!before_)
    before_ = shapesOf(true);
  const Shapes after = shapesOf(false);
  return after.poor <= before_->poor &&
         after.worst >= before_->worst * (after.poor < before_->poor ? 0.25F : 1);
}

} // namespace isodiamond::decimation
