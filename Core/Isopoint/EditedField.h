// An isosurface's inside, with the edits applied.
#pragma once

#include "Core/Isopoint/Brick.h"
#include "Core/Isopoint/Shape.h"
#include "Core/Patch/VolumeSource.h"

namespace isodiamond::isopoint
{

struct EditedField
{
  const Field& field;
  /// Both are null for an empty volume.
  const VolumeSource* source;
  const Bits* inside;
  std::span<const Shape> shapes;
};

/// Whether a shape may change a sample that the brick with this first sample reads.
bool mayChange(const Shape& shape, Int3 first, const Field& field);

/// Where the surface crosses a finest edge.
struct Hermite
{
  /// From the edge's lower end.
  double fraction;
  /// A unit vector in the world, outward.
  Float3 normal;
};

/// An EditedField in one brick, and one cell around it.
class BrickField
{
public:
  static constexpr int rowLength = brickSide + 3;

  BrickField(const EditedField& whole, Int3 first);

  /// A bit for each sample from x = -1 on, whether it is inside. The bits beyond the box mean nothing.
  [[nodiscard]] std::uint64_t row(int y, int z) const { return rows_[z + 1][y + 1]; }

  /// A bit for each inside corner.
  [[nodiscard]] unsigned cornersOf(Int3 cell) const
  {
    const auto pair = [&](int y, int z)
    { return static_cast<unsigned>(row(cell.y + y, cell.z + z) >> (cell.x + 1)) & 3; };
    return pair(0, 0) | pair(1, 0) << 2 | pair(0, 1) << 4 | pair(1, 1) << 6;
  }

  /// For a crossed edge between valid samples, from its lower end in the brick.
  [[nodiscard]] Hermite cross(Int3 start, int axis) const;

private:
  void readVolume();
  void apply(const Shape& shape);

  const EditedField& whole_;
  Int3 first_;
  /// The shapes whose surfaces may pass through the brick, after the last shape that fills or empties it.
  std::vector<const Shape*> shapes_;
  /// Whether that last shape leaves all samples inside. Unset if there is none and the volume is not empty.
  std::optional<bool> uniform_;
  std::array<std::array<std::uint64_t, rowLength>, rowLength> rows_{};
};

} // namespace isodiamond::isopoint
