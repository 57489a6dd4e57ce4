// The distribution of a field's values, from a repeatable sample, and the isovalue that it suggests.
#pragma once

#include "Core/Field/Volume.h"

#include <functional>

namespace isodiamond
{

class Field;

/// Not stable. Histograms of several blocks or processes add up by joining their draws.
struct Histogram
{
  struct Draw
  {
    double value;
    /// How many samples it stands for.
    double weight;
  };

  /// Enough to tell a part that is a thousandth of the volume.
  static constexpr std::int64_t usualDraws = 1 << 17;

  /// Draws about `draws` of `count` samples. `valueAt(index)` is NaN for one that does not count.
  static Histogram of(std::int64_t count, std::int64_t draws,
                      const std::function<double(std::int64_t)>& valueAt);
  /// Of the valid samples. The subdomains of a volume together draw what the whole volume would.
  static Histogram of(const Field& field, std::int64_t draws);

  void add(const std::vector<Draw>& more) { draws.insert(draws.end(), more.begin(), more.end()); }

  /// The value that best parts the draws into two classes (Otsu, 1979), after the few highest and lowest are
  /// clamped. Nothing if all are equal.
  [[nodiscard]] std::optional<double> threshold() const;

  std::vector<Draw> draws;
};

/// The isovalue for a field without a threshold: the middle of its range, or none if all of it is missing.
std::vector<double> isovaluesAmid(ValueRange range);

} // namespace isodiamond
