#pragma once

#include <functional>

namespace isodiamond
{

/// How a call runs. None of it changes the result.
struct Control
{
  /// 0 is all cores.
  int threads = 0;
  /// Called often, and only on the calling thread, with a fraction in [0, 1] that never falls.
  /// Return false to cancel.
  std::function<bool(double)> progress;
};

} // namespace isodiamond
