// Each diamond's range of samples, and its field error: the largest difference between a sample in the
// diamond and the linear interpolation in its tetrahedra. Both are rounded to the safe side.
#pragma once

#include "Core/Field/ErrorEntry.h"
#include "Core/Field/Simplex.h"

#include <functional>
#include <vector>

namespace isodiamond
{

/// Seven diamonds in eight are of scale 0. They have few samples, and are measured when asked for. The others
/// take six bytes each. An error need not cover the tetrahedra in cubes that are not whole.
class FieldErrors
{
public:
  /// The field must outlive this.
  FieldErrors(const Field& field, const ExactRange& range, Job& job);

  /// The diamond must be smaller than the top cube's corners.
  [[nodiscard]] ErrorEntry of(const Diamond& diamond) const
  {
    return diamond.scale == 0 ? finest_(diamond.position).entry()
                              : scales_[diamond.scale].at(diamond.position);
  }

  /// Whether a simplex of valid samples has an error above a tolerance, a fraction of the field's range, and
  /// a range that meets one of the `levels`. Measuring stops as soon as that is known.
  [[nodiscard]] bool exceedsIn(const Simplex& simplex, double tolerance,
                               std::span<const LevelRange> levels) const;

  /// Values beyond the field's range get the level of its end.
  [[nodiscard]] std::uint16_t levelOf(double value) const;
  /// The levels of the values in the range; and of the isovalues with a surface. The input must rise.
  [[nodiscard]] std::vector<LevelRange> levelsOf(std::span<const double> values) const;
  [[nodiscard]] std::vector<LevelRange> levelsCrossing(std::span<const double> isovalues) const;

  /// From `ends[0]` to `ends[1]`, or to the top level if there is only one end.
  [[nodiscard]] LevelRange levelsBetween(std::span<const double> ends) const
  {
    return {levelOf(ends[0]), ends.size() == 2 ? levelOf(ends[1]) : allLevels.high};
  }

  /// The highest error code at a scale that is surely within a tolerance (a fraction of the range), or -1.
  [[nodiscard]] int codeWithin(double tolerance, int scale) const;

  /// A tolerance that an error code at a scale is surely within, and hardly more.
  [[nodiscard]] float toleranceFor(int code, int scale) const;
  /// Such a tolerance for any simplex of valid samples, found by measuring it.
  [[nodiscard]] float toleranceFor(const Simplex& simplex) const;
  /// A tolerance that every simplex in a cube of level 1 or more is within, found without measuring.
  [[nodiscard]] float toleranceWithin(const Cube& cube) const;

  [[nodiscard]] std::size_t bytes() const;

private:
  [[nodiscard]] double slackAt(int scale) const;
  [[nodiscard]] double allowedError(double tolerance, int scale) const;
  [[nodiscard]] float asTolerance(double error) const;

  std::function<ErrorWord(Int3)> finest_;
  const Field& field_;
  ExactRange range_;
  std::vector<ErrorTable> scales_; ///< The first is empty.
};

} // namespace isodiamond
