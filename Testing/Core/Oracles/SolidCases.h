#pragma once

#include "Core/Validation/CellValidator.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Support/ReferenceField.h"

#include <gtest/gtest.h>

namespace isodiamond
{

/// A volume, or an image in one of the three planes.
struct Dimensions
{
  const char* name;
  /// The axis with one sample, or -1.
  int flatAxis;

  [[nodiscard]] bool is2D() const { return flatAxis >= 0; }
  [[nodiscard]] int count() const { return is2D() ? 2 : 3; }

  /// An image takes the first two, for its own axes in rising order.
  [[nodiscard]] GridSize size(std::int64_t u, std::int64_t v, std::int64_t w = 1) const
  {
    return flatAxis == 0   ? GridSize{1, u, v}
           : flatAxis == 1 ? GridSize{u, 1, v}
                           : GridSize{u, v, is2D() ? 1 : w};
  }
  /// The inverse, for an index.
  [[nodiscard]] Double3 own(Double3 p) const
  {
    return flatAxis == 0 ? Double3{p.y, p.z, 0} : flatAxis == 1 ? Double3{p.x, p.z, 0} : p;
  }

  friend std::ostream& operator<<(std::ostream& stream, const Dimensions& kind)
  {
    return stream << kind.name;
  }
};

inline constexpr std::array planes{Dimensions{"YZ", 0}, Dimensions{"XZ", 1}, Dimensions{"XY", 2}};
inline constexpr std::array volumeAndPlanes{Dimensions{"Volume", -1}, planes[0], planes[1], planes[2]};

/// A random case in a frame, with an interval.
struct FramedCase
{
  HoledCase data;
  Frame frame;
  ValueRange interval;

  [[nodiscard]] Volume volume() const { return data.volume(frame); }
};

/// Seeds in a row take in turn the kinds of field, of holes, of frame and of interval. The kinds' numbers
/// have no common factor, so that all come to meet.
void forFramedCases(Dimensions dimensions, int count, const std::function<void(const FramedCase&)>& test);

/// How far apart two ways of computing a point in the volume may put it, in the world.
double roundingIn(const ReferenceField& field, const CellView& mesh);

/// In the world.
double longestFinestEdge(const ReferenceField& field);

} // namespace isodiamond
