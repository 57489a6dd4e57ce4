#include "Core/Decimation/Guards/ByteBoxes.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Decimation/Guards/ByteBoxes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// After highway.h, once for each target.
#include "Core/Support/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{

/// A bit for each of the group's boxes that overlaps this one.
HWY_INLINE std::uint64_t overlapsIn(const ByteBoxes::Group& group, const ByteBox& box)
{
  const hn::CappedTag<std::int8_t, 64> d;
  std::uint64_t word = 0;
  for (std::size_t i = 0; i < 64; i += hn::Lanes(d))
  {
    const auto apart = [&](std::size_t axis) HWY_ATTR
    {
      return hn::Or(hn::Gt(hn::LoadU(d, &group.coordinates[axis][i]), hn::Set(d, box[axis + 3])),
                    hn::Lt(hn::LoadU(d, &group.coordinates[axis + 3][i]), hn::Set(d, box[axis])));
    };
    word |= bitsOf(d, hn::Not(hn::Or(hn::Or(apart(0), apart(1)), apart(2)))) << i;
  }
  return word;
}

std::size_t findOverlaps(std::span<const ByteBoxes::Group> hulls, const ByteBoxes::Group* groups, ByteBox box,
                         std::int32_t* found)
{
  std::size_t count = 0;
  for (std::size_t i = 0; i < hulls.size(); ++i)
    for (std::uint64_t hits = overlapsIn(hulls[i], box); hits != 0; hits &= hits - 1)
    {
      const std::size_t group = 64 * i + std::countr_zero(hits);
      for (std::uint64_t word = overlapsIn(groups[group], box); word != 0; word &= word - 1)
        found[count++] = static_cast<std::int32_t>(64 * group) + std::countr_zero(word);
    }
  return count;
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(findOverlaps);

ByteBoxes::ByteBoxes(std::size_t count) : found_(count)
{
  Group empty{};
  for (std::size_t i = 0; i < nowhere.size(); ++i)
    empty.coordinates[i].fill(nowhere[i]);
  groups_.assign((count + 63) / 64, empty);
  hulls_.assign((groups_.size() + 63) / 64, empty);
}

std::span<const std::int32_t> ByteBoxes::overlapping(const ByteBox& box)
{
  return {found_.data(), HWY_DYNAMIC_DISPATCH(findOverlaps)(hulls_, groups_.data(), box, found_.data())};
}

} // namespace isodiamond
#endif
