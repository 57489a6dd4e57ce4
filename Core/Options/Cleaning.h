// The options that move samples to the other side before a surface is made, and the counts of what went.
#pragma once

#include <cstdint>

namespace isodiamond
{

/// Not stable. The fields mean what they do in SurfaceOptions.
struct Cleaning
{
  std::int64_t minimumComponentSize = 0;
  std::int64_t keepLargest = 0;
  bool fillCavities = false;
  std::int64_t minimumHandleSize = 0;

  /// From any options that have these fields.
  template <class Options>
  static Cleaning of(const Options& options)
  {
    return {options.minimumComponentSize, options.keepLargest, options.fillCavities,
            options.minimumHandleSize};
  }

  template <class Options>
  void copyTo(Options& options) const
  {
    options.minimumComponentSize = minimumComponentSize;
    options.keepLargest = keepLargest;
    options.fillCavities = fillCavities;
    options.minimumHandleSize = minimumHandleSize;
  }

  [[nodiscard]] bool removesHandles() const { return minimumHandleSize > 1; }
  [[nodiscard]] bool any() const
  {
    return minimumComponentSize > 1 || keepLargest > 0 || fillCavities || removesHandles();
  }

  friend bool operator==(const Cleaning&, const Cleaning&) = default;
};

/// What cleaning has removed, over all the isovalues and the whole volume.
struct Removals
{
  /// The connected components of samples that were too small, or not among the largest.
  std::int64_t removedComponents = 0;
  std::int64_t filledCavities = 0;
  std::int64_t removedHandles = 0;

  void setRemovals(const Removals& removals) { *this = removals; }
};

} // namespace isodiamond
