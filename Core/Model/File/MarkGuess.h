// Blends several estimates of one mark by how well each kind has done, and codes the mark's difference.
#pragma once

#include "Core/Model/File/RangeCoder.h"

namespace isodiamond
{

/// How one kind of estimate has done lately, in 256ths of a mark.
struct Record
{
  int bias = 0;
  /// The mean size of its error, once the bias is taken off.
  int error = 1024;
};

class MarkGuess
{
public:
  /// By the likely error, and by where the guess lies between two marks or beyond the edge.
  using AllOdds = std::array<std::array<NumberOdds<8>, 3>, 32>;

  explicit MarkGuess(int steps) : steps_(steps) {}

  [[nodiscard]] bool empty() const { return count_ == 0; }

  /// `estimate` is in 16ths of a mark.
  void add(int estimate, Record& record)
  {
    const int value = 16 * estimate + record.bias;
    estimates_[count_++] = {value, &record};
  }

  /// Throws Failure for a mark that is off its edge.
  template <class Coder>
  int code(Coder& coder, AllOdds& odds, int truth)
  {
    int value = estimates_[0].value;
    int error = estimates_[0].record->error;
    if (count_ > 1)
    {
      std::int64_t sum = 0;
      std::int64_t weights = 0;
      for (int i = 0; i < count_; ++i)
      {
        const int own = estimates_[i].record->error;
        const std::int64_t weight = (1 << 20) / (own + 16);
        sum += weight * weight * estimates_[i].value;
        weights += weight * weight;
        error = std::min(error, own);
      }
      value = static_cast<int>(sum / weights);
    }
    const int within = std::clamp(value, 0, 256 * steps_);
    const int guess = (within + 128) >> 8;
    const int rest = within - 256 * guess;
    const int way = rest < 0 || guess == steps_ ? -1 : 1;
    const int where = within != value ? 2 : int{std::abs(rest) > 64};
    const auto likely = static_cast<unsigned>(error / 16 + 1);
    const int doubt = std::bit_width(likely * likely);
    const std::int64_t mark = guess + way * codeInteger(coder, odds[doubt][where], way * (truth - guess));
    require(mark >= 0 && mark <= steps_, "a vertex is off its edge");
    for (int i = 0; i < count_; ++i)
    {
      Record& record = *estimates_[i].record;
      const int miss = 256 * static_cast<int>(mark) - estimates_[i].value;
      record.bias += (miss + 16) >> 5;
      record.error += (std::abs(miss) - record.error) >> 4;
    }
    return static_cast<int>(mark);
  }

private:
  struct Estimate
  {
    /// In 256ths of a mark.
    int value;
    Record* record;
  };

  int steps_;
  int count_ = 0;
  std::array<Estimate, 8> estimates_{};
};

} // namespace isodiamond
