// One budget of cells and time, shared among the blocks of an input.
#pragma once

#include "Core/Options/Focus.h"
#include "Core/Pieces/Collectives.h"
#include "Core/Support/Deadline.h"

namespace isodiamond
{

/// Each block gets the cells that it cannot do without, and of the rest a share by how many more it could
/// use. What a block leaves over goes to the later ones. So the total is exceeded only if the indispensable
/// cells exceed it.
class BudgetShares
{
public:
  /// How many cells a block's mesh has under a budget.
  using CellCounter = std::function<std::int64_t(std::size_t block, Budget)>;

  /// Counts cells only if there are several blocks and a limit on cells. All processes must call it. The
  /// first `shared` blocks are in all of them, and the others are this process's own.
  BudgetShares(Budget total, std::size_t blocks, const CellCounter& count, const Collectives& collectives,
               std::size_t shared);

  /// The next block's budget. Call end() when its mesh is made.
  Budget begin();
  void end(std::int64_t cells);

private:
  struct Claim
  {
    std::int64_t least = 0;
    std::int64_t weight = 1;
  };

  Budget total_;
  std::vector<Claim> claims_;
  std::size_t next_ = 0;
  /// What the blocks from the next one on have between them: cells beyond their least, time and weight.
  std::int64_t spareCells_;
  double milliseconds_;
  std::int64_t weight_ = 0;
  Budget given_;
  Deadline turn_;
};

} // namespace isodiamond
