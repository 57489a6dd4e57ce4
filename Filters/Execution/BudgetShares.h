// One budget of cells and time, shared among the blocks of an input.
#pragma once

#include "Filters/Support/Ranks.h"

#include "Core/Options/Focus.h"
#include "Core/Support/Deadline.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace vtkIsodiamond
{

/// Each block gets the cells that it cannot do without, and of the rest a share by how many more it could
/// use. What a block leaves over goes to the later ones. So the total is exceeded only if the first part is.
class BudgetShares
{
public:
  /// How many cells a block's mesh has under a budget.
  using Trial = std::function<std::int64_t(std::size_t block, isodiamond::Budget)>;

  /// It makes trials only if there are several blocks and a limit on cells. All ranks must call it. The
  /// first `shared` blocks are on all of them, and the others are this rank's own.
  BudgetShares(isodiamond::Budget total, std::size_t blocks, const Trial& trial, const Ranks& ranks = {},
               std::size_t shared = 0);

  /// The next block's budget. Call End() when its mesh is made.
  isodiamond::Budget Begin();
  void End(std::int64_t cells);

private:
  struct Claim
  {
    std::int64_t Least = 0;
    std::int64_t Weight = 1;
  };

  isodiamond::Budget Total;
  std::vector<Claim> Claims;
  std::size_t Next = 0;
  /// What the blocks from the next one on have between them: cells beyond their least, time and weight.
  std::int64_t SpareCells;
  double Milliseconds;
  std::int64_t Weight = 0;
  isodiamond::Budget Given;
  isodiamond::Deadline Turn;
};

} // namespace vtkIsodiamond
