// How a call runs: threads, progress and cancellation. None of these changes the result.
#pragma once

#include <functional>

namespace isodiamond
{

struct Control
{
  /// 0 is all cores.
  int threads = 0;
  /// Called often, and only on the calling thread, with a fraction in [0, 1] that never falls.
  /// Return false to cancel.
  std::function<bool(double)> progress;
};

} // namespace isodiamond
