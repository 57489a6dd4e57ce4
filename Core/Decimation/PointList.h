// Points side by side, each with a choice, and with the room to spare that the tests of nearness need.
#pragma once

#include "Core/Decimation/Proximity.h"

#include <algorithm>
#include <vector>

namespace isodiamond
{

class PointList
{
public:
  PointList() { grow(0); }

  void clear() { count_ = 0; }

  void add(Float3 point)
  {
    const std::array<float*, 3> end = extend(1);
    for (int axis = 0; axis < 3; ++axis)
      *end[axis] = point[axis];
  }

  /// Where so many more points go. PointRun::widest more may be written.
  std::array<float*, 3> extend(int count)
  {
    if (count_ + count > room_)
      grow(count_ + count);
    const int first = std::exchange(count_, count_ + count);
    return {&axes_[0][first], &axes_[1][first], &axes_[2][first]};
  }

  /// Takes those of another's points that have this choice, in place of its own.
  void assignChosen(const PointList& from, int choice)
  {
    clear();
    count_ = copyChosen(from.run(), from.choices_.data(), choice, extend(from.count_));
  }

  [[nodiscard]] PointRun run() const { return {axes_[0].data(), axes_[1].data(), axes_[2].data(), count_}; }
  [[nodiscard]] std::int32_t* choices() { return choices_.data(); }

private:
  void grow(int count)
  {
    const int room = count + std::max(count / 2, 256);
    for (std::vector<float>& axis : axes_)
      axis.resize(room + PointRun::widest);
    choices_.resize(room + PointRun::widest);
    room_ = room;
  }

  std::array<std::vector<float>, 3> axes_;
  std::vector<std::int32_t> choices_;
  int count_ = 0;
  int room_ = 0;
};

} // namespace isodiamond
