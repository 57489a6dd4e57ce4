// A collapse along a line in which walls meet. Each wall has its own vertices there, and they collapse
// together.
#pragma once

#include "Core/Decimation/EditLog.h"

namespace isodiamond::decimation
{

class Junction
{
public:
  /// One wall's part of the collapse.
  struct Sheet
  {
    Star removed;
    Star kept;
    /// From the removed vertex to the kept one, and the other way.
    int spoke;
    int back;
  };
  static constexpr std::size_t mostSheets = 4;

  explicit Junction(EditLog& log) : log_(log), mesh_(log.workspace().mesh) {}

  /// Finds the sheets for moving a star's centre along a spoke. False unless that follows a line on which the
  /// centre lies and no other line ends, and keeps the topology of all the walls together.
  [[nodiscard]] bool gather(const Star& star, int spoke);
  [[nodiscard]] std::span<const Sheet> sheets() const { return std::span(sheets_).first(count_); }

private:
  [[nodiscard]] bool areJoined(std::int32_t vertex, Int3 place) const;

  EditLog& log_;
  const BlockMesh& mesh_;
  std::array<Sheet, mostSheets> sheets_{};
  std::size_t count_ = 0;
};

} // namespace isodiamond::decimation
