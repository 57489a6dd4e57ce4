// Boxes with bytes for coordinates, of which a vector instruction compares dozens.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace isodiamond
{

/// The lows, then the highs.
using ByteBox = std::array<std::int8_t, 6>;

inline ByteBox unite(ByteBox a, const ByteBox& b)
{
  for (int i = 0; i < 3; ++i)
  {
    a[i] = std::min(a[i], b[i]);
    a[i + 3] = std::max(a[i + 3], b[i + 3]);
  }
  return a;
}

/// A search is quickest if boxes with consecutive indices lie close together.
class ByteBoxes
{
public:
  /// Coordinates are within this of zero, so that `nowhere` overlaps nothing.
  static constexpr int widest = 126;
  static constexpr ByteBox nowhere{127, 127, 127, -127, -127, -127};

  /// 64 boxes, by coordinate.
  struct alignas(64) Group
  {
    std::array<std::array<std::int8_t, 64>, 6> coordinates;
  };

  /// All are nowhere.
  explicit ByteBoxes(std::size_t count);

  [[nodiscard]] ByteBox at(std::size_t place) const { return read(groups_, place); }

  void set(std::size_t place, const ByteBox& box)
  {
    write(groups_, place, box);
    write(hulls_, place / 64, unite(read(hulls_, place / 64), box));
  }

  void remove(std::size_t place) { write(groups_, place, nowhere); }

  /// The indices of the boxes that overlap `box`, rising. They last until the next search.
  std::span<const std::int32_t> overlapping(const ByteBox& box);

private:
  static ByteBox read(const std::vector<Group>& groups, std::size_t place)
  {
    const auto& from = groups[place / 64].coordinates;
    const std::size_t i = place % 64;
    return {from[0][i], from[1][i], from[2][i], from[3][i], from[4][i], from[5][i]};
  }

  static void write(std::vector<Group>& groups, std::size_t place, ByteBox box)
  {
    auto& to = groups[place / 64].coordinates;
    for (std::size_t i = 0; i < box.size(); ++i)
      to[i][place % 64] = box[i];
  }

  std::vector<Group> groups_;
  /// Around all that each group has ever held.
  std::vector<Group> hulls_;
  std::vector<std::int32_t> found_;
};

} // namespace isodiamond
