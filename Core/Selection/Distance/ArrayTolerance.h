// Compares a volume's carried arrays at vertices of the full surface with what a patch interpolates.
#pragma once

#include "Core/Patch/SurfaceSource.h"

#include <optional>
#include <vector>

namespace isodiamond
{

/// SurfaceOptions::attributeTolerance and onlyAttribute.
struct AttributeDemand
{
  double fraction = 1;
  std::optional<std::size_t> only{};

  friend bool operator==(const AttributeDemand&, const AttributeDemand&) = default;
};

class ArrayTolerance
{
public:
  struct Array
  {
    std::vector<Samples> components;
    /// The largest error of each component, and then of the magnitude if there are several.
    std::vector<double> allowed;
    /// Among all the arrays.
    std::size_t index = 0;
  };

  /// Tests nothing.
  ArrayTolerance() = default;

  /// `ranges` are as carriedRangesOf() gives them.
  ArrayTolerance(std::span<const std::vector<Samples>> arrays, std::span<const ValueRange> ranges,
                 const AttributeDemand& demand);

  /// The arrays that could fail.
  [[nodiscard]] std::span<const Array> arrays() const { return arrays_; }
  [[nodiscard]] bool empty() const { return arrays_.empty(); }

  void loosen(double factor)
  {
    for (Array& array : arrays_)
      for (double& allowed : array.allowed)
        allowed = std::min(allowed * factor, std::numeric_limits<double>::max());
  }

  /// Vertices, each with its anchor on one patch.
  class Comparison
  {
  public:
    Comparison(const ArrayTolerance& tolerance,
               const std::array<Stencil, 4>& corners) // NOLINT(*-member-init)
        : tolerance_(tolerance), corners_(corners)
    {
    }

    /// `weights` are those of the corners 1, 2 and 3.
    void add(const Stencil& vertex, Float3 weights)
    {
      weights_[count_] = weights;
      vertices_[count_] = vertex;
      if (++count_ == batch)
        compare();
    }

    /// Whether all arrays are within the tolerance at all the vertices so far.
    [[nodiscard]] bool agrees()
    {
      compare();
      return agrees_;
    }

    /// The same, but a failure is counted, at the index of an array that is off.
    [[nodiscard]] bool agrees(std::vector<std::int64_t>& refusals)
    {
      if (agrees())
        return true;
      refusals.resize(std::max(refusals.size(), last_ + 1));
      ++refusals[last_];
      return false;
    }

  private:
    static constexpr std::size_t batch = 64;

    void compare();

    const ArrayTolerance& tolerance_;
    std::array<Stencil, 4> corners_;
    std::array<Stencil, batch> vertices_;
    std::array<Float3, batch> weights_; // NOLINT(*-member-init): written before read
    std::size_t count_ = 0;
    bool agrees_ = true;
    std::size_t last_ = 0;
  };

private:
  std::vector<Array> arrays_;
};

} // namespace isodiamond
