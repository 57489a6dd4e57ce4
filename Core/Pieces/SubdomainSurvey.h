#pragma once

#include "Core/Model/VolumeSurvey.h"
#include "Core/Pieces/Message.h"

namespace isodiamond
{

/// What the survey of one part says of the diamonds that touch it.
struct SubdomainSurvey
{
  struct OfDiamond
  {
    Diamond diamond;
    /// For each surface: the part's vertices that are inside, and those whose edges from the centre have
    /// places.
    std::array<std::uint16_t, 2> inside;
    std::array<std::uint16_t, 2> placed;
    /// The halves that are the part's. The rest is of those.
    std::uint16_t halves;
    std::uint16_t clamped;
    std::uint8_t forced;
    /// The children that Survey::splitEverywhere() splits.
    std::uint8_t wanted;
    /// Negative if the subject is surely not in it.
    float field;
    ChildErrors distances;
    std::uint32_t firstPlace;
    /// Its place in that list, if any half is clamped.
    std::uint32_t clampedErrors;
  };

  std::vector<OfDiamond> diamonds;
  std::vector<Place> places;
  std::vector<ChildErrors> clampedErrors;
  std::vector<Diamond> topologySeeds;
  std::vector<Diamond> rimSeeds;
  std::vector<HoleTree::Node> holes;

  /// For a numbered set.
  static SubdomainSurvey of(const VolumeSurvey& survey, const SplitSet& splits, Job& job);

  void sendIn(Bytes& message) const;
  static SubdomainSurvey from(Received& message);
};

} // namespace isodiamond
