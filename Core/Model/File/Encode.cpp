#include "Core/Model/File/DiamondCoder.h"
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

/// For each level, the remainder of the diamonds at that level or below.
std::vector<Remainder> remaindersOf(const ModelData& model)
{
  std::vector<Remainder> remainders(model.base->distances.top() + 1);
  const auto add = [](Remainder& sum, const Remainder& part)
  {
    sum = {sum.any || part.any, std::max(sum.distance, part.distance), std::max(sum.field, part.field),
           sum.flags | part.flags};
  };
  for (std::uint32_t number = 0; number < model.index.size(); ++number)
    if (const SplitLevels& levels = model.levels[number]; (model.marksOf(number) & marks::vacant) == 0)
      add(remainders[levels.distance],
          {true, levels.distance, levels.field, model.marksOf(number) & marks::flags});
  for (std::size_t level = 1; level < remainders.size(); ++level)
    add(remainders[level], remainders[level - 1]);
  return remainders;
}

/// Whether a reader will get the model back. The file may be the only copy of it.
bool isFaithful(const DiamondCoder& coder, const ModelData& model)
{
  std::size_t vacant = 0;
  for (std::uint32_t number = 0; number < model.index.size(); ++number)
    vacant += int{(model.marksOf(number) & marks::vacant) != 0};
  const auto agrees = [&](const Isodiamond& diamond)
  {
    const DiamondIndex::Entry entry = model.index.find(diamond.diamond);
    bool same = diamond.levels == model.levels[entry.number];
    std::uint32_t place = diamond.firstPlace;
    for (int surface = 0; surface < model.base->surfaces(); ++surface)
    {
      same = same && diamond.words[surface] == model.surfaces[surface].words[entry.number];
      forEachBit(diamond.words[surface] & marks::across,
                 [&](int vertex) {
                   same = same && coder.places()[place++] ==
                                      model.placeOf(surface, diamond.diamond.scale, entry, vertex);
                 });
    }
    return same;
  };
  return coder.diamonds().size() + vacant == model.index.size() &&
         std::ranges::all_of(coder.diamonds(), agrees);
}

std::vector<std::uint8_t> encode(const Model& whole, Job& job)
{
  if (whole.empty())
    throw Failure(Status::InvalidOption, "The model is empty: none was built or read.");
  const ModelData& model = whole.data();
  if (model.remainder.any)
    throw Failure(Status::DamagedFile, "The model is from a file that was cut short, and cannot be saved.");
  ChunkWriter chunks;
  writeHeader(*model.base, chunks);
  const std::vector<Remainder> remainders = remaindersOf(model);
  const auto coder = std::make_unique<DiamondCoder>(*model.base, &model);
  while (coder->level() >= 0)
  {
    Encoder encoder;
    while (coder->level() >= 0 && encoder.size() < std::max(smallestChunk, chunks.size() / chunkDivisor))
      coder->codeLevel(encoder, job);
    std::vector<std::uint8_t> payload;
    putRemainder(payload, coder->level() >= 0 ? remainders[coder->level()] : Remainder{});
    std::ranges::copy(encoder.finish(), std::back_inserter(payload));
    chunks.add(payload);
  }
  if (!isFaithful(*coder, model))
    throw Failure(Status::InternalError, "An internal error: the file would not give the model back.");
  return chunks.finish();
}

} // namespace

Result<std::vector<std::uint8_t>> encodeModel(const Model& model, const Control& control)
{
  return Job::run<std::vector<std::uint8_t>>(control, [&](Job& job) { return encode(model, job); });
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
