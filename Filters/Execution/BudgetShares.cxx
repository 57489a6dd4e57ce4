#include "Filters/Execution/BudgetShares.h"

#include <algorithm>
#include <cmath>

namespace vtkIsodiamond
{
namespace
{

/// Of a time budget.
constexpr double TrialShare = 1.0 / 3;

} // namespace

BudgetShares::BudgetShares(isodiamond::Budget total, std::size_t blocks, const Trial& trial,
                           const Ranks& ranks, std::size_t shared)
    : Total(total), Claims(blocks), SpareCells(total.maximumCells), Milliseconds(total.milliseconds)
{
  if (total.maximumCells > 0 && shared + ranks.Sum(static_cast<std::int64_t>(blocks - shared)) > 1)
  {
    Claim own{0, 0};
    const double each = TrialShare * total.milliseconds / static_cast<double>(blocks);
    for (std::size_t i = 0; i < blocks; ++i)
    {
      Claim& claim = this->Claims[i];
      claim.Least = trial(i, {1, 0});
      claim.Weight += std::max<std::int64_t>(trial(i, {total.maximumCells, each}) - claim.Least, 0);
      this->SpareCells -= claim.Least;
      if (i >= shared)
      {
        own = {own.Least + claim.Least, own.Weight + claim.Weight};
      }
    }
    // The other ranks' blocks count as later ones, whose turn never comes.
    this->SpareCells -= ranks.Sum(own.Least) - own.Least;
    this->Weight = ranks.Sum(own.Weight) - own.Weight;
    this->Milliseconds *= 1 - TrialShare;
  }
  for (const Claim& claim : this->Claims)
  {
    this->Weight += claim.Weight;
  }
}

isodiamond::Budget BudgetShares::Begin()
{
  const Claim& claim = this->Claims[this->Next];
  // No limit, and a value that Core will refuse, are passed on as they are.
  this->Given = this->Total;
  if (this->Total.maximumCells > 0)
  {
    const std::int64_t more = std::max<std::int64_t>(this->SpareCells, 0) * claim.Weight / this->Weight;
    this->Given.maximumCells = std::max<std::int64_t>(claim.Least + more, 1);
  }
  if (this->Total.milliseconds > 0 && std::isfinite(this->Total.milliseconds))
  {
    this->Given.milliseconds =
        this->Milliseconds * (static_cast<double>(claim.Weight) / static_cast<double>(this->Weight));
  }
  this->Turn = isodiamond::Deadline();
  return this->Given;
}

void BudgetShares::End(std::int64_t cells)
{
  const Claim& claim = this->Claims[this->Next++];
  this->SpareCells -= cells - claim.Least;
  this->Weight -= claim.Weight;
  // What a block takes beyond its share goes into its tables, which the budget does not cover.
  this->Milliseconds -= std::min(1000 * this->Turn.secondsUsed(), this->Given.milliseconds);
}

} // namespace vtkIsodiamond
