#pragma once

#include "Testing/Support/Grid.h"
#include "Testing/Support/Random.h"

#include <ostream>

namespace isodiamond
{

struct FrameKind
{
  const char* name;
  Frame (*make)(GridSize size);

  friend std::ostream& operator<<(std::ostream& stream, const FrameKind& kind) { return stream << kind.name; }
};

inline Frame frameOf(Double3 origin, Double3 u, Double3 v, Double3 w)
{
  return {origin, {u, v, w}, {}};
}

/// Spacings between 0.4 and 2.5, times `direction`.
inline Frame unevenFrame(GridSize size, Double3 direction)
{
  Frame frame;
  Random random(5);
  for (int axis = 0; axis < 3; ++axis)
  {
    std::vector<double>& coordinates = frame.coordinates[axis];
    coordinates = {-3};
    while (std::ssize(coordinates) < size[axis])
      coordinates.push_back(coordinates.back() + direction[axis] * random.uniform(0.4, 2.5));
  }
  return frame;
}

inline constexpr std::array frameKinds{
    FrameKind{"Mirrored",
              [](GridSize) {
                return frameOf({}, {-1, 0, 0}, {0, 1, 0}, {0, 0, 1});
              }},
    FrameKind{"MirroredTwice",
              [](GridSize) {
                return frameOf({}, {1, 0, 0}, {0, -0.5, 0}, {0, 0, -2});
              }},
    FrameKind{"AxesSwapped",
              [](GridSize) {
                return frameOf({}, {0, 1, 0}, {1, 0, 0}, {0, 0, 1});
              }},
    FrameKind{"Rotated",
              [](GridSize) {
                return frameOf({3, -7, 2}, {0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6});
              }},
    FrameKind{"Sheared",
              [](GridSize) {
                return frameOf({}, {1, 0, 0}, {0.9, 1, 0}, {-0.6, 1.3, 1});
              }},
    FrameKind{"Anisotropic",
              [](GridSize) {
                return frameOf({}, {1, 0, 0}, {0, 1, 0}, {0, 0, 4});
              }},
    FrameKind{"Offset",
              [](GridSize) {
                return frameOf({-10, 287, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1});
              }},
    FrameKind{"Far",
              [](GridSize) {
                return frameOf({615850, 5846925, 758}, {0.1, 0, 0}, {0, 0.1, 0}, {0, 0, 0.1});
              }},
    FrameKind{"Tiny",
              [](GridSize) {
                return frameOf({}, {1e-12, 0, 0}, {0, 1e-12, 0}, {0, 0, 2e-12});
              }},
    FrameKind{"Huge",
              [](GridSize) {
                return frameOf({}, {3e19, 0, 0}, {0, 3e19, 0}, {0, 0, 3e19});
              }},
    FrameKind{"Uneven",
              [](GridSize size) {
                return unevenFrame(size, {1, 1, 1});
              }},
    FrameKind{"UnevenDescending", [](GridSize size) {
                return unevenFrame(size, {1, -1, 1});
              }}};

} // namespace isodiamond
