#include "Core/Pieces/BudgetShares.h"

#include <algorithm>
#include <cmath>

namespace isodiamond
{
namespace
{

/// The part of a time budget that may go into counting cells.
constexpr double countingShare = 1.0 / 3;

} // namespace

BudgetShares::BudgetShares(Budget total, std::size_t blocks, const CellCounter& count,
                           const Collectives& collectives, std::size_t shared)
    : total_(total), claims_(blocks), spareCells_(total.maximumCells), milliseconds_(total.milliseconds)
{
  if (total.maximumCells > 0 && shared + collectives.sum(static_cast<std::int64_t>(blocks - shared)) > 1)
  {
    Claim own{0, 0};
    const double each = countingShare * total.milliseconds / static_cast<double>(blocks);
    for (std::size_t i = 0; i < blocks; ++i)
    {
      Claim& claim = claims_[i];
      claim.least = count(i, {1, 0});
      claim.weight += std::max<std::int64_t>(count(i, {total.maximumCells, each}) - claim.least, 0);
      spareCells_ -= claim.least;
      if (i >= shared)
        own = {own.least + claim.least, own.weight + claim.weight};
    }
    // The other ranks' blocks count as later ones, whose turn never comes.
    spareCells_ -= collectives.sum(own.least) - own.least;
    weight_ = collectives.sum(own.weight) - own.weight;
    milliseconds_ *= 1 - countingShare;
  }
  for (const Claim& claim : claims_)
    weight_ += claim.weight;
}

Budget BudgetShares::begin()
{
  const Claim& claim = claims_[next_];
  // No limit, and a value that Core will refuse, are passed on as they are.
  given_ = total_;
  if (total_.maximumCells > 0)
  {
    const std::int64_t more = std::max<std::int64_t>(spareCells_, 0) * claim.weight / weight_;
    given_.maximumCells = std::max<std::int64_t>(claim.least + more, 1);
  }
  if (total_.milliseconds > 0 && std::isfinite(total_.milliseconds))
    given_.milliseconds = milliseconds_ * (static_cast<double>(claim.weight) / static_cast<double>(weight_));
  turn_ = Deadline();
  return given_;
}

void BudgetShares::end(std::int64_t cells)
{
  const Claim& claim = claims_[next_++];
  spareCells_ -= cells - claim.least;
  weight_ -= claim.weight;
  // What a block takes beyond its share goes into its tables, which the budget does not cover.
  milliseconds_ -= std::min(1000 * turn_.secondsUsed(), given_.milliseconds);
}

} // namespace isodiamond
