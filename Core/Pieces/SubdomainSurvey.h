// What the survey of one subdomain says of the diamonds that touch it.
#pragma once

#include "Core/Model/VolumeSurvey.h"
#include "Core/Pieces/Message.h"

namespace isodiamond
{

struct SubdomainSurvey
{
  struct OfDiamond
  {
    Diamond diamond;
    /// For each surface: a bit for each vertex that is inside, and for each whose spoke has a place here.
    std::array<std::uint16_t, 2> inside;
    std::array<std::uint16_t, 2> placed;
    /// A bit for each half that lies in the subdomain. `clamped`, `forced`, `wanted` and `distances` cover
    /// only these halves.
    std::uint16_t halves;
    std::uint16_t clamped;
    std::uint8_t forced;
    /// The children that Survey::splitEverywhere() splits.
    std::uint8_t wanted;
    /// The field error, or negative if the subject is surely not in the diamond.
    float field;
    ChildErrors distances;
    std::uint32_t firstPlace;
    /// The index in SubdomainSurvey::clampedErrors, if any half is clamped.
    std::uint32_t clampedErrors;
  };

  std::vector<OfDiamond> diamonds;
  std::vector<Place> places;
  std::vector<ChildErrors> clampedErrors;
  std::vector<Diamond> topologySeeds;
  std::vector<Diamond> rimSeeds;
  std::vector<HoleTree::Node> holes;

  /// `splits` must be numbered.
  static SubdomainSurvey of(const VolumeSurvey& survey, const SplitSet& splits, Job& job);

  void sendIn(Bytes& message) const;
  static SubdomainSurvey from(Received& message);
};

} // namespace isodiamond
