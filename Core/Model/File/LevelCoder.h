// The walk over a model's diamonds that writes or reads them, level by level from the top.
#pragma once

#include "Core/Model/File/PlaceCoder.h"
#include "Core/Model/File/SignCoder.h"
#include "Core/Model/File/Sites.h"

namespace isodiamond
{

/// Of the diamonds below the top level, at most one in so many comes before the bulk.
inline constexpr int bulkDivisor = 20;

/// Whatever the coder reads is a model in which all diamonds agree on their sides, and follow their parents;
/// else it throws Failure, and is of no further use.
class LevelCoder
{
public:
  /// `model` is null for reading.
  LevelCoder(const ModelBase& base, const ModelData* model);

  /// Codes the diamonds of the next level.
  template <class Coder>
  void codeLevel(Coder& coder, Job& job);

  /// The next level, or -1 after the last.
  [[nodiscard]] int level() const { return level_; }

  [[nodiscard]] DiamondList diamonds() const { return {diamonds_, places_}; }
  /// For the bulk, after which no level can follow.
  [[nodiscard]] Sites& sites() { return sites_; }
  [[nodiscard]] std::size_t bytes() const;

private:
  struct Announced
  {
    Diamond diamond;
    /// Of the parent that announced it.
    Level parentField;
    bool tied;
  };

  void announce(const Announced& diamond, int level);
  [[nodiscard]] std::optional<Place> knownPlace(const Spoke& spoke, int surface) const;
  [[nodiscard]] std::optional<Place> placeOnSpine(const CodedDiamond& current, int surface) const;

  [[nodiscard]] PlaceGuesser guesserFor(const CodedDiamond& current, int surface,
                                        std::optional<Place> onSpine) const;
  [[nodiscard]] std::optional<Level> levelToAnnounce(const Diamond& child, int entrances) const;

  template <class Coder>
  void codeDiamond(Coder& coder, const Announced& announced);
  template <class Coder>
  std::uint16_t codeSurface(Coder& coder, CodedDiamond& current, int surface);
  template <class Coder>
  SplitLevels codeLevels(Coder& coder, const CodedDiamond& current, bool isTied, Level parentField);
  template <class Coder>
  void codeChildren(Coder& coder, const CodedDiamond& current, Level field);

  const ModelBase& base_;
  const Coverage& coverage_;
  const Domain& domain_;
  const ModelData* model_;
  int level_;
  Sites sites_;
  std::vector<Isodiamond> diamonds_;
  std::vector<Place> places_;
  /// The announced diamonds: of later levels by level, and of the current level by height.
  std::vector<std::vector<Announced>> later_;
  std::vector<std::vector<Announced>> now_;
  /// The children that must be of this level, since surface passes through a broken half in each.
  std::vector<Diamond> forced_;

  PlaceCoder placeCoder_;
  SignCoder signCoder_;
  ByHeight<NumberOdds<>> tiedOdds_;
  ByHeight<std::array<NumberOdds<>, 32>> fieldOdds_;
  ByHeight<std::array<Odds, 24>> childOdds_;
  ByHeight<std::array<NumberOdds<>, 3>> levelOdds_;
};

} // namespace isodiamond
