#pragma once

#include "Testing/Core/Oracles/Cases.h"

namespace isodiamond
{

/// A small random case in a frame that strains a distance.
struct HardCase
{
  HoledCase data;
  Frame frame;
  /// In voxels: the longest step along an axis, and a tolerance.
  double longestStep = 1;
  double tolerance = 0;

  [[nodiscard]] Volume volume() const { return data.volume(frame); }
};

/// Seeds in a row take in turn equal spacings, unequal ones up to 1 : 50, flat cells, shear and uneven axes,
/// and the kinds of field and of holes.
HardCase hardCase(std::uint64_t seed, std::int64_t samples);

} // namespace isodiamond
