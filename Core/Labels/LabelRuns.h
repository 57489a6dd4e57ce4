// A label map as runs along x, so that its memory and the time to visit it follow the area of its walls.
#pragma once

#include "Core/Field/Field.h"

#include <span>

namespace isodiamond::labels
{

/// A label's number: 0 for the background, and from 1 for the others, in the order of their values.
using Number = std::int32_t;

class LabelRuns
{
public:
  /// The runs of a row cover it, and neighbours differ.
  struct Run
  {
    std::int32_t begin;
    std::int32_t end;
    Number label;
  };

  /// Samples that are missing count as background, as do labels that are not among `chosen` unless that is
  /// empty. Throws Failure at a value that is no integer.
  LabelRuns(const Field& field, std::span<const std::int64_t> chosen, std::int64_t background, Job& job);

  [[nodiscard]] Int3 size() const { return size_; }
  /// By number.
  [[nodiscard]] const std::vector<std::int64_t>& values() const { return values_; }
  [[nodiscard]] std::span<const Run> all() const { return runs_; }
  [[nodiscard]] std::int64_t indexOf(const Run& run) const { return &run - runs_.data(); }

  /// Empty beyond the volume.
  [[nodiscard]] std::span<const Run> row(int y, int z) const
  {
    if (!Box{size_}.contains({0, y, z}))
      return {};
    const std::int64_t index = y + std::int64_t{size_.y} * z;
    return {runs_.data() + starts_[index], runs_.data() + starts_[index + 1]};
  }

  /// Gives each run the label `labelOf(index)`, and joins equal neighbours.
  void relabel(const std::function<Number(std::int64_t)>& labelOf);

private:
  Int3 size_;
  std::vector<std::int64_t> values_;
  /// The index of each row's first run, and then the count.
  std::vector<std::int64_t> starts_;
  std::vector<Run> runs_;
};

} // namespace isodiamond::labels
