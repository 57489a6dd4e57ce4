// The solver of the smoother: heights within bounds, whose curvatures are as even as they can be.
#pragma once

#include "Core/Smoothing/CrossingNet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// One entry for each crossing. Its curvature is `bases` plus the mean of its neighbours' heights less its
/// own.
struct Bending
{
  explicit Bending(std::size_t count) : bases(count), heights(count), lows(count), highs(count) {}

  /// Lowers the sum of the squared curvatures, by projected gradient steps with Nesterov's momentum. Apart
  /// from the bounds, the sum of the heights stays, and with it the volume.
  void relax(const CrossingNet& net, int steps, Job& job);

  Buffer<float> bases;
  Buffer<float> heights;
  Buffer<float> lows;
  Buffer<float> highs;
};

} // namespace isodiamond
