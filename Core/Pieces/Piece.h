// The pieces of a volume that a caller hands in.
#pragma once

#include "Core/Field/Volume.h"

#include <algorithm>
#include <memory>

namespace isodiamond
{

/// Some of a volume's samples, counted from its first.
struct SampleBox
{
  std::array<std::int64_t, 3> first{};
  std::array<std::int64_t, 3> size{};

  [[nodiscard]] bool empty() const { return std::ranges::min(size) <= 0; }
  friend bool operator==(const SampleBox&, const SampleBox&) = default;
};

/// What a Volume has besides its samples.
struct Outline
{
  std::array<std::int64_t, 3> size{};
  Frame frame;
  std::optional<double> fillValue;
};

/// A box of a volume's samples. All pieces of a volume that are not empty have arrays of the same types.
struct Piece
{
  /// What its arrays span.
  SampleBox box;
  /// The samples to read, if fewer than `box`: without ghost layers, say.
  std::optional<SampleBox> used;
  /// As in a Volume of the box's size.
  std::vector<Samples> components;
  Marks hiddenSamples;
  Marks hiddenCells;
  /// The components of further arrays, to be carried to a mesh's points.
  std::vector<std::vector<Samples>> carried;
  /// Core holds on to this for as long as it reads the arrays.
  std::shared_ptr<const void> owner;
};

} // namespace isodiamond
