#include "Core/Model/File/BulkCoder.h"
#include "Core/Model/File/Header.h"
#include "Core/Model/ModelFile.h"
#include "Core/Support/Files.h"

namespace isodiamond
{
namespace
{

/// A chunk ends with the first level that brings it to this many bytes and a tenth of the file so far.
constexpr std::size_t smallestChunk = 128;
constexpr std::size_t chunkDivisor = 10;

/// Each lane learns its odds anew, so it needs about this many diamonds to make up for that.
constexpr std::size_t diamondsOfLane = 1 << 18;

/// The stored diamonds at one level or below.
struct Below
{
  Remainder remainder;
  std::size_t count = 0;

  void add(const Below& part)
  {
    const Remainder& other = part.remainder;
    remainder = {remainder.any || other.any, std::max(remainder.distance, other.distance),
                 std::max(remainder.field, other.field), remainder.flags | other.flags};
    count += part.count;
  }
};

std::vector<Below> belowEachLevel(const ModelData& model)
{
  std::vector<Below> below(model.base->distances.top() + 1);
  for (std::uint32_t number = 0; number < model.index.size(); ++number)
    if (const SplitLevels& levels = model.levels[number]; (model.marksOf(number) & marks::vacant) == 0)
      below[levels.distance].add(
          {{true, levels.distance, levels.field, model.marksOf(number) & marks::flags}, 1});
  for (std::size_t level = 1; level < below.size(); ++level)
    below[level].add(below[level - 1]);
  return below;
}

/// Whether a reader will get the model back, which has `stored` diamonds. The file may be the only copy.
bool isFaithful(std::span<const DiamondList> lists, const ModelData& model, std::size_t stored, Job& job)
{
  std::atomic<bool> faithful = true;
  const auto check = [&](const Isodiamond& diamond, std::span<const Place> places)
  {
    const DiamondIndex::Entry entry = model.index.find(diamond.diamond);
    bool same = diamond.levels == model.levels[entry.number];
    std::uint32_t place = diamond.firstPlace;
    for (int surface = 0; surface < model.base->surfaces(); ++surface)
    {
      same = same && diamond.words[surface] == model.surfaces[surface].words[entry.number];
      forEachBit(diamond.words[surface] & marks::across,
                 [&](int vertex) {
                   same = same &&
                          places[place++] == model.placeOf(surface, diamond.diamond.scale, entry, vertex);
                 });
    }
    if (!same)
      faithful = false;
  };
  for (const DiamondList& list : lists)
  {
    job.forEach(std::ssize(list.diamonds), 1 << 12,
                [&](std::int64_t i) { check(list.diamonds[i], list.places); });
    stored -= list.diamonds.size();
  }
  return faithful && stored == 0;
}

/// Appends the last chunk, with all the levels that `levels` has left.
std::vector<BulkDiamonds> writeBulk(LevelCoder& levels, const ModelData& model, std::size_t lanes,
                                    ChunkWriter& chunks, Job& job)
{
  std::vector<InLane<Encoder>> encoders(std::clamp<std::size_t>(lanes, 1, mostLanes));
  std::vector<BulkDiamonds> bulk = codeBulk(std::span(encoders), levels, *model.base, &model, job);
  std::vector<std::uint8_t> payload{bulkTag, static_cast<std::uint8_t>(encoders.size())};
  for (Encoder& encoder : encoders)
    putList(payload, encoder.finish());
  chunks.add(payload);
  return bulk;
}

std::vector<std::uint8_t> encode(const Model& whole, std::size_t lanes, Job& job)
{
  if (whole.empty())
    throw Failure(Status::InvalidOption, "The model is empty: none was built or read.");
  const ModelData& model = whole.data();
  if (model.remainder.any)
    throw Failure(Status::DamagedFile, "The model is from a file that was cut short, and cannot be saved.");
  ChunkWriter chunks;
  writeHeader(*model.base, chunks);
  const std::vector<Below> below = belowEachLevel(model);
  const std::size_t stored = below.back().count;
  lanes = lanes > 0 ? lanes : std::bit_floor(stored / diamondsOfLane);
  const auto coder = std::make_unique<LevelCoder>(*model.base, &model);
  const std::size_t finite = below[below.size() - 2].count;
  const auto goesOn = [&]
  {
    const int level = coder->level();
    return level >= 0 && (!model.base->hasBulk() ||
                          finite - (level > 0 ? below[level - 1].count : 0) <= finite / bulkDivisor);
  };
  Job::Phases phases(job, {Phase::Reading, Phase::Selection, Phase::Counting});
  while (goesOn())
  {
    Encoder encoder;
    while (goesOn() && encoder.size() < std::max(smallestChunk, chunks.size() / chunkDivisor))
      coder->codeLevel(encoder, job);
    std::vector<std::uint8_t> payload;
    putRemainder(payload, coder->level() >= 0 ? below[coder->level()].remainder : Remainder{});
    std::ranges::copy(encoder.finish(), std::back_inserter(payload));
    chunks.add(payload);
  }
  phases.start(Phase::Selection);
  const std::vector<BulkDiamonds> bulk =
      coder->level() >= 0 ? writeBulk(*coder, model, lanes, chunks, job) : std::vector<BulkDiamonds>();
  phases.start(Phase::Counting);
  if (!isFaithful(listsOf(*coder, bulk), model, stored, job))
    throw Failure(Status::InternalError, "An internal error: the file would not give the model back.");
  return chunks.finish();
}

} // namespace

Result<std::vector<std::uint8_t>> encodeModel(const Model& model, const Control& control, std::size_t lanes)
{
  return Job::run<std::vector<std::uint8_t>>(control, [&](Job& job) { return encode(model, lanes, job); });
}

Result<std::size_t> saveModel(const Model& model, const std::filesystem::path& path, const Control& control)
{
  const Result<std::vector<std::uint8_t>> bytes = encodeModel(model, control);
  if (!bytes.ok())
    return {bytes.status, bytes.message, 0};
  // With no progress from here on, a call that is cancelled has written nothing.
  return Job::run<std::size_t>({1, {}},
                               [&](Job&)
                               {
                                 replaceFile(path, bytes.value);
                                 return bytes.value.size();
                               });
}

} // namespace isodiamond
