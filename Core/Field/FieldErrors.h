#pragma once

#include "Core/Field/ErrorEntry.h"
#include "Core/Field/Simplex.h"

#include <array>
#include <functional>
#include <vector>

namespace isodiamond
{

/// For each diamond, its field error: the largest difference between a sample in it and the linear
/// interpolation in its tetrahedra. And the range of those samples. All are rounded to the safe side.
///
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
    return diamond.scale == 0 ? finest_(diamond.position) : scales_[diamond.scale].at(diamond.position);
  }

  /// Measures any simplex of valid samples: whether its error exceeds a tolerance, a fraction of
  /// the range, and its range meets one of the `levels`. It stops as soon as it knows.
  [[nodiscard]] bool exceedsIn(const Simplex& simplex, double tolerance,
                               std::span<const LevelRange> levels) const;

  /// Values beyond the field's range get the level of its end.
  [[nodiscard]] std::uint16_t levelOf(double value) const;
  /// Of those values that are in the range; and of those isovalues that have a surface. They must rise.
  [[nodiscard]] std::vector<LevelRange> levelsOf(std::span<const double> values) const;
  [[nodiscard]] std::vector<LevelRange> levelsCrossing(std::span<const double> isovalues) const;

  /// From the first to the second, or to the top if there is only one.
  [[nodiscard]] LevelRange levelsBetween(std::span<const double> ends) const
  {
    return {levelOf(ends[0]), ends.size() == 2 ? levelOf(ends[1]) : allLevels.high};
  }

  /// The highest error code at a scale that is surely within a tolerance, a fraction of the range. None is
  /// within a negative one.
  [[nodiscard]] int codeWithin(double tolerance, int scale) const;

  /// A tolerance that an error code at a scale is surely within, and hardly more.
  [[nodiscard]] float toleranceFor(int code, int scale) const;
  /// The same for any simplex of valid samples, which it measures.
  [[nodiscard]] float toleranceFor(const Simplex& simplex) const;
  /// One that every simplex in a cube of level 1 or more is within, found at once.
  [[nodiscard]] float toleranceWithin(const Cube& cube) const;

  [[nodiscard]] std::size_t bytes() const;

private:
  [[nodiscard]] double slackAt(int scale) const;
  [[nodiscard]] double normalisedWidth() const;
  [[nodiscard]] double allowedError(double tolerance, int scale) const;
  [[nodiscard]] float asTolerance(double error) const;

  std::function<ErrorEntry(Int3)> finest_;
  const Field& field_;
  SampleType type_;
  ExactRange range_;
  std::vector<ErrorTable> scales_; ///< The first is empty.
};

} // namespace isodiamond
