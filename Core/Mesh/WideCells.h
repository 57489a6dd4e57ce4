// A mesh's cells with 64-bit indices, as VTK has them.
#pragma once

#include "Core/Support/Buffer.h"
#include "Core/Support/Status.h"

#include <cstdint>

namespace isodiamond
{

struct WideCells
{
  /// Where each cell starts in `connectivity`, and the last one ends.
  Buffer<std::int64_t> offsets;
  Buffer<std::int64_t> connectivity;
};

/// Widens the indices in place, so that the cells never exist twice. Each cell has `corners` points. The
/// offsets are made only if asked for.
[[nodiscard]] Result<WideCells> widenCells(Buffer<std::int32_t> connectivity, int corners, bool offsets,
                                           int threads);

} // namespace isodiamond
