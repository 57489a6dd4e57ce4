// The input: a view of a scalar field on a uniform or rectilinear grid.
#pragma once

#include "Core/Field/Samples.h"
#include "Core/Support/Vector.h"

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace isodiamond
{

/// Where the samples are in the world. Sample (i, j, k) is at origin + u axes[0] + v axes[1] + w axes[2],
/// where u is coordinates[0][i], or i itself if that list is empty, and so on.
struct Frame
{
  Double3 origin{0, 0, 0};
  /// Any three independent vectors: they may be scaled, rotated, sheared or mirrored.
  std::array<Double3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  /// For uneven axes: one number a sample, strictly rising or strictly falling.
  std::array<std::vector<double>, 3> coordinates;
  /// Where the voxels along an uneven axis begin and end, if not halfway between the samples: one number more
  /// than the coordinates, which lie between these. Only labelSurfaces() reads them.
  std::array<std::vector<double>, 3> faces{};

  friend bool operator==(const Frame&, const Frame&) = default;
};

/// One byte an element, x fastest. An element is marked if its byte has any of `bits`.
struct Marks
{
  const std::uint8_t* bytes = nullptr;
  std::uint8_t bits = 0xff;
};

/// It owns no samples. With one sample along an axis it is a 2D image.
///
/// A sample is missing if it is NaN, infinite, equal to the fill value or hidden. A cell that is hidden or
/// has a missing corner is dropped.
struct Volume
{
  std::array<std::int64_t, 3> size{};
  /// One component is the field itself. Of several, the field is their magnitude.
  std::vector<Samples> components;
  Frame frame;
  /// Compared in the samples' own type, with each component.
  std::optional<double> fillValue;
  Marks hiddenSamples;
  Marks hiddenCells;
  /// The components of further arrays that will be interpolated on a surface: see
  /// SurfaceOptions::attributeTolerance.
  std::vector<std::vector<Samples>> carried{};
};

/// The lowest and highest sample that is not missing. Both are NaN if all are missing.
struct ValueRange
{
  double low = 0;
  double high = 0;

  friend bool operator==(const ValueRange&, const ValueRange&) = default;
};

} // namespace isodiamond
