#include "Core/Model/ModelSource.h"

namespace isodiamond
{

Sides ModelSource::sides(const Diamond& diamond, const DiamondShape& shape) const
{
  const DiamondIndex::Entry entry = model_.index.find(diamond);
  if (!entry)
    return {0, 0};
  const unsigned word = model_.surfaces[surface_].words[entry.number];
  const auto all = static_cast<unsigned>(lowBits(shape.vertexCount));
  const unsigned inside = ((word & marks::centreInside) != 0 ? ~word : word) & all;
  return {inside, all & ~inside};
}

void ModelSource::cross(std::span<const Edge> edges, Crossing* crossings) const
{
  // The edges of one owner come together.
  Diamond owner{-1, {}};
  DiamondIndex::Entry entry{};
  for (const Edge& edge : edges)
  {
    const Spoke spoke = spokeOf(edge, domain());
    if (std::exchange(owner, spoke.owner) != spoke.owner)
      entry = model_.index.find(owner);
    *crossings++ = rounding_.crossingAt(edge, model_.placeOf(surface_, edge.scale, entry, spoke.vertex));
  }
}

void ModelSource::normals(std::span<const Crossing> crossings, Float3* normals) const
{
  for (const Crossing& crossing : crossings)
  {
    const Double3 along =
        space().voxels(space().coordinates(crossing.edge.to()) - space().coordinates(crossing.edge.from));
    *normals++ = (along * (1 / length(along))).as<float>();
  }
}

BandSource bandOf(const ModelData& model, const ModelSource& lower, const ModelSource& upper)
{
  return {model.base->coverage, model.base->space, &lower, &upper,
          [&model](const Diamond& diamond, int half, Int3)
          {
            const DiamondIndex::Entry entry = model.index.find(diamond);
            return entry && ((model.clamped[entry.number] >> half) & 1) != 0;
          }};
}

} // namespace isodiamond
