// Codes places as their differences from a guess.
#pragma once

#include "Core/Model/File/PlaceGuesser.h"
#include "Core/Model/File/RangeCoder.h"
#include "Core/Model/Isovertex.h"

#include <cmath>

namespace isodiamond
{

class PlaceCoder
{
public:
  explicit PlaceCoder(bool interval) : marks_(Rounding(interval, 0).steps() + 1) {}

  /// A place as a fraction of its edge, from the inside end or from the outside end.
  [[nodiscard]] double fractionOf(Place place, int scale, bool fromInside) const
  {
    return (static_cast<double>(markOf(place, scale, fromInside)) + 0.5) /
           static_cast<double>(marks_ << scale);
  }

  /// Codes a place on an edge from a diamond's centre.
  template <class Coder>
  Place code(Coder& coder, Place place, int scale, bool centreInside, PlaceGuesser::Guess guess)
  {
    const std::int64_t count = marks_ << scale;
    const auto size = static_cast<double>(count);
    const std::int64_t guessed = std::min(static_cast<std::int64_t>(guess.fraction * size), count - 1);
    const int doubt =
        guess.variance == 0 ? 0 : 1 + std::clamp(std::ilogb(guess.variance * size * size) + 2, 0, doubts - 2);
    const int level = std::min(scale, scales - 1);

    std::int64_t mark = markOf(place, scale, centreInside);
    // In a volume of two values, every crossing is in the middle of a finest edge.
    inMiddle_ = coder.bit(middle_[int{inMiddle_}], mark % marks_ == marks_ / 2);
    if (inMiddle_)
      mark = (guessed / marks_ +
              (scale == 0 ? 0 : codeInteger(coder, edges_[level][doubt], mark / marks_ - guessed / marks_))) *
                 marks_ +
             marks_ / 2;
    else
    {
      // A positive difference points to the longer part of the edge.
      const int way = 2 * guessed < count ? 1 : -1;
      mark = guessed + way * codeInteger(coder, differences_[level][doubt], way * (mark - guessed));
    }
    require(mark >= 0 && mark < count, "a vertex is off its edge");
    mark = centreInside ? mark : count - 1 - mark;
    return static_cast<Place>(mark / marks_ << weightBits | mark % marks_);
  }

private:
  static constexpr int scales = 3;
  static constexpr int doubts = 20;

  /// The index of a place among all the places of its edge, counted from one end.
  [[nodiscard]] std::int64_t markOf(Place place, int scale, bool fromInside) const
  {
    const auto mark =
        static_cast<std::int64_t>((place >> weightBits) * marks_ + (place & lowBits(weightBits)));
    return fromInside ? mark : (marks_ << scale) - 1 - mark;
  }

  /// How many places a finest edge has.
  std::int64_t marks_;
  bool inMiddle_ = false;
  std::array<Odds, 2> middle_;
  std::array<std::array<NumberOdds<>, doubts>, scales> edges_;
  std::array<std::array<NumberOdds<>, doubts>, scales> differences_;
};

} // namespace isodiamond
