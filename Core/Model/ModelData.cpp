#include "Core/Model/ModelData.h"

namespace isodiamond
{
namespace
{

int isoverticesOf(unsigned word)
{
  return std::popcount(word & marks::across);
}

/// A diamond's places, by surface and vertex.
struct PlacesOf
{
  const Place* first;
  int scale;
};

/// `ordered` is by the diamonds' numbers, and moves on to the next surface.
void packIsovertices(ModelData::Isovertices& table, const DiamondIndex& index, Buffer<PlacesOf>& ordered,
                     Job& job)
{
  const auto clusters = static_cast<std::int64_t>(index.clusters());
  const auto widthIn = [&](std::int64_t cluster)
  { return ordered[index.firstOf(cluster)].scale + weightBits; };
  table.firstBytes = Buffer<std::uint32_t>(clusters);
  std::size_t size = 0;
  for (std::int64_t cluster = 0; cluster < clusters; ++cluster)
  {
    std::size_t count = 0;
    for (std::uint32_t number = index.firstOf(cluster); number < index.firstOf(cluster + 1); ++number)
      count += isoverticesOf(table.words[number]);
    if (size > std::numeric_limits<std::uint32_t>::max())
      throw Failure(Status::TooLarge, "The model's vertices would take more than 4 GiB.");
    table.firstBytes[cluster] = static_cast<std::uint32_t>(size);
    size += (count * widthIn(cluster) + 7) / 8;
  }
  // A place is read as a whole word.
  table.bytes = Buffer<std::uint8_t>(size + sizeof(std::uint64_t), 0);

  const auto pack = [&](std::int64_t cluster)
  {
    std::uint8_t* byte = &table.bytes[table.firstBytes[cluster]];
    const int width = widthIn(cluster);
    std::uint64_t pending = 0;
    int bits = 0;
    for (std::uint32_t number = index.firstOf(cluster); number < index.firstOf(cluster + 1); ++number)
    {
      const std::span places(ordered[number].first, isoverticesOf(table.words[number]));
      ordered[number].first += places.size();
      for (const Place place : places)
        for (pending |= place << bits, bits += width; bits >= 8; bits -= 8, pending >>= 8)
          *byte++ = static_cast<std::uint8_t>(pending);
    }
    if (bits > 0)
      *byte = static_cast<std::uint8_t>(pending);
  };
  job.forRanges(clusters, 512,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t cluster = begin; cluster < end; ++cluster)
                    pack(cluster);
                });
}

} // namespace

std::size_t ModelBase::bytes() const
{
  std::size_t total =
      sizeof *this + subject.arrayName.size() + coverage.bytes() + distances.bytes() + fieldErrors.bytes();
  for (const std::vector<double>& coordinates : space.frame().coordinates)
    total += std::span(coordinates).size_bytes();
  return total;
}

ModelData::ModelData(std::shared_ptr<const ModelBase> shared, ModelKind ofKind,
                     std::span<const DiamondList> lists, Remainder lacking, Job& job)
    : base(std::move(shared)), kind(ofKind), remainder(lacking)
{
  const auto forEachStored = [&](const auto& function)
  {
    for (const DiamondList& list : lists)
      job.forEach(std::ssize(list.diamonds), 1 << 12,
                  [&](std::int64_t i)
                  {
                    if (kind == ModelKind::Relevant || (list.diamonds[i].words[0] & marks::vacant) == 0)
                      function(list.diamonds[i], list.places);
                  });
  };
  {
    SplitSet stored(base->domain());
    forEachStored([&](const Isodiamond& diamond, std::span<const Place>) { stored.insert(diamond.diamond); });
    stored.number();
    index = DiamondIndex(stored, job);
  }

  const std::size_t count = index.size();
  Buffer<PlacesOf> ordered(count);
  levels = Buffer<SplitLevels>(count);
  clamped = Buffer<std::uint16_t>(base->interval() ? count : 0);
  for (int surface = 0; surface < base->surfaces(); ++surface)
    // They are read four at a time.
    surfaces[surface].words = Buffer<std::uint16_t>(count + 3, 0);
  forEachStored(
      [&](const Isodiamond& diamond, std::span<const Place> places)
      {
        const std::uint32_t number = index.find(diamond.diamond).number;
        ordered[number] = {places.data() + diamond.firstPlace, diamond.diamond.scale};
        levels[number] = diamond.levels;
        surfaces[0].words[number] = diamond.words[0];
        if (base->interval())
        {
          surfaces[1].words[number] = diamond.words[1];
          clamped[number] = diamond.clamped;
        }
      });
  for (int surface = 0; surface < base->surfaces(); ++surface)
    packIsovertices(surfaces[surface], index, ordered, job);
}

std::size_t ModelData::bytes() const
{
  std::size_t total = sizeof *this + base->bytes() + index.bytes() + levels.bytes() + clamped.bytes();
  for (const Isovertices& table : surfaces)
    total += table.words.bytes() + table.firstBytes.bytes() + table.bytes.bytes();
  return total;
}

} // namespace isodiamond
