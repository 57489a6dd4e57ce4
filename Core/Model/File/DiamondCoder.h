// The walk over a model's diamonds that writes or reads them, level by level from the top.
#pragma once

#include "Core/Lattice/DiamondMap.h"
#include "Core/Model/File/PlaceCoder.h"
#include "Core/Model/ModelData.h"
#include "Core/Model/Signs.h"

#include <optional>

namespace isodiamond
{

/// What a file has told so far of the diamond at one position.
struct Site
{
  enum State : std::uint8_t
  {
    Unknown,
    Announced, ///< It waits for its level.
    Vacant,    ///< It is an ancestor of a stored diamond, and no more.
    Stored
  };

  /// In the order of the file.
  std::uint32_t number = 0;
  State state = Unknown;
  /// How many of the model's surfaces its centre is inside.
  std::uint8_t side = 0;
  /// How many stored diamonds have a half in it.
  std::uint8_t entrances = 0;
};

/// Whatever the coder reads is a model in which all diamonds agree on their sides, and follow their parents;
/// else it throws Failure, and is of no further use.
class DiamondCoder
{
public:
  /// `model` is null for reading.
  DiamondCoder(const ModelBase& base, const ModelData* model);

  /// Codes the diamonds of the next level.
  template <class Coder>
  void codeLevel(Coder& coder, Job& job);

  /// The next level, or -1 after the last.
  [[nodiscard]] int level() const { return level_; }

  [[nodiscard]] std::span<const Isodiamond> diamonds() const { return diamonds_; }
  [[nodiscard]] std::span<const Place> places() const { return places_; }
  [[nodiscard]] std::size_t bytes() const;

private:
  struct Announced
  {
    Diamond diamond;
    /// Of the parent that announced it.
    Level parentField;
    bool tied;
  };

  /// The diamond that is being coded.
  struct Current
  {
    const Diamond& diamond;
    const DiamondShape& shape;
    Leaves halves;
    Signs signs;
    /// Where it is in the model that is written.
    DiamondIndex::Entry entry;
  };

  /// Diamonds that are this many bisections or more above the finest share their odds.
  static constexpr int heights = 12;
  template <class T>
  using ByHeight = std::array<T, heights>;

  void announce(const Announced& diamond, int level);
  void addVacantParents(const Diamond& diamond, const DiamondShape& shape);
  /// With the centre below all surfaces.
  [[nodiscard]] Signs signsAround(const Diamond& diamond, const DiamondShape& shape, Leaves halves) const;
  [[nodiscard]] std::optional<Place> knownPlace(const Spoke& spoke, int surface) const;
  [[nodiscard]] std::optional<Place> placeOnSpine(const Current& current, int surface) const;

  [[nodiscard]] PlaceGuesser guesserFor(const Current& current, int surface,
                                        std::optional<Place> onSpine) const;
  [[nodiscard]] std::optional<Level> levelToAnnounce(const Diamond& child, int entrances) const;

  template <class Coder>
  void codeDiamond(Coder& coder, const Announced& announced);
  template <class Coder>
  unsigned codeSurface(Coder& coder, Current& current, int surface);
  template <class Coder>
  unsigned codeFlags(Coder& coder, const Current& current);
  template <class Coder>
  unsigned codeClamped(Coder& coder, const Current& current);
  template <class Coder>
  SplitLevels codeLevels(Coder& coder, const Current& current, const Announced& announced);
  template <class Coder>
  void codeChildren(Coder& coder, const Current& current, Level field);

  const ModelBase& base_;
  const Coverage& coverage_;
  const Domain& domain_;
  const ModelData* model_;
  int level_;
  DiamondMap<Site> sites_;
  std::vector<Isodiamond> diamonds_;
  std::vector<Place> places_;
  /// The announced diamonds: of later levels by level, and of the current level by height.
  std::vector<std::vector<Announced>> later_;
  std::vector<std::vector<Announced>> now_;
  /// The children that must be of this level, since surface passes through a broken half in each.
  std::vector<Diamond> forced_;

  PlaceCoder placeCoder_;
  std::array<std::array<ByHeight<std::array<Odds, 3 * (DiamondShape::maxRing + 1)>>, 2>, 2> sideOdds_;
  std::array<std::array<Odds, 8>, 4> flagOdds_;
  std::array<Odds, 4> clampedOdds_;
  ByHeight<NumberOdds> tiedOdds_;
  ByHeight<std::array<NumberOdds, 32>> fieldOdds_;
  ByHeight<std::array<Odds, 24>> childOdds_;
  ByHeight<std::array<NumberOdds, 3>> levelOdds_;
};

} // namespace isodiamond
