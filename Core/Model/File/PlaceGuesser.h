// Predicts where one surface crosses the edges from a diamond's centre.
#pragma once

#include "Core/Lattice/Diamond.h"
#include "Core/Support/Bits.h"

namespace isodiamond
{

/// A crossing gives the ratio of its ends' distances from the isovalue, so three crossed edges of a loop of
/// four give the last. That is exact, but for rounding, on finest edges, and elsewhere where the surface is
/// flat.
class PlaceGuesser
{
public:
  struct Guess
  {
    /// Of the edge, from the centre.
    double fraction;
    /// The square of its likely error, or 0 if there is nothing to guess from.
    double variance;
  };

  explicit PlaceGuesser(const DiamondShape& shape) : shape_(shape) {}

  /// `fraction` is measured from `near`, the end that is on the centre's side. It is neither 0 nor 1.
  void add(int near, int far, double fraction, bool finest)
  {
    const double error = (finest ? finestError : coarseError) / (fraction * (1 - fraction));
    ratios_[near][far] = {fraction / (1 - fraction), error * error};
    known_[far] |= 1U << near;
    spokes_ |= unsigned{near == shape_.centreVertex} << far;
  }

  [[nodiscard]] Guess guess(int far) const
  {
    double weights = 0;
    double sum = 0;
    const auto weigh = [&](double ratio, double variance)
    {
      const double weight = 1 / variance;
      weights += weight;
      sum += weight * (ratio / (1 + ratio));
    };
    const auto [first, second] = shape_.spine;
    if (((known_[far] >> first) & (known_[far] >> second) & 1) != 0)
      weigh((ratios_[first][far].value + ratios_[second][far].value) / 2, spineVariance);
    forEachBit(spokes_,
               [&](int other)
               {
                 forEachBit(known_[far] & known_[other],
                            [&](int near)
                            {
                              const Ratio& a = ratios_[shape_.centreVertex][other];
                              const Ratio& b = ratios_[near][far];
                              const Ratio& c = ratios_[near][other];
                              weigh(a.value * b.value / c.value, a.variance + b.variance + c.variance);
                            });
               });
    if (weights == 0)
      return {0, 0};
    const double fraction = sum / weights;
    const double slope = fraction * (1 - fraction);
    return {fraction, slope * slope / weights};
  }

private:
  // The likely errors of a fraction, and of the logarithm of a ratio that is taken from the spine's ends.
  static constexpr double finestError = 1.0 / 256;
  static constexpr double coarseError = 1.0 / 16;
  static constexpr double spineVariance = 1.0 / 8;

  struct Ratio
  {
    double value;
    /// Of its logarithm.
    double variance;
  };

  const DiamondShape& shape_;
  // NOLINTNEXTLINE(*-member-init): written before read
  std::array<std::array<Ratio, DiamondShape::maxVertices>, DiamondShape::maxVertices> ratios_;
  /// For each far end, a bit for each near one.
  std::array<unsigned, DiamondShape::maxVertices> known_{};
  unsigned spokes_ = 0;
};

} // namespace isodiamond
