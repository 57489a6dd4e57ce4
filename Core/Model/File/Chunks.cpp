#include "Core/Model/File/Chunks.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <limits>

namespace isodiamond
{

void failAsDamaged(const std::string& cause)
{
  throw Failure(Status::DamagedFile, "The file is damaged: " + cause + ".");
}

void checkSignature(ByteSpan start)
{
  if (start.empty())
    failAsDamaged("it is empty");
  const std::size_t count = std::min(start.size(), fileSignature.size());
  if (!std::ranges::equal(start.first(count), ByteSpan(fileSignature).first(count)))
    throw Failure(Status::ForeignFile, "This is not an .isod file: it does not start as one.");
}

void ChunkWriter::add(ByteSpan payload)
{
  if (payload.size() > std::numeric_limits<std::uint32_t>::max())
    throw Failure(Status::TooLarge, "A part of the model would take more than 4 GiB in its file.");
  const auto size = static_cast<std::uint32_t>(payload.size());
  put(bytes_, size);
  put(bytes_, ~size);
  bytes_.insert(bytes_.end(), payload.begin(), payload.end());
  put(bytes_, checksum_ = XXH64(payload.data(), payload.size(), checksum_));
}

ChunkReader::ChunkReader(ByteSpan file) : rest_(file.subspan(std::min(file.size(), fileSignature.size())))
{
  checkSignature(file);
}

bool ChunkReader::next(ByteSpan& payload)
{
  ByteSpan rest = rest_;
  if (rest.size() < 2 * sizeof(std::uint32_t))
    return false;
  // Without its complement, a damaged size could pass for a file that was cut short.
  const auto size = take<std::uint32_t>(rest);
  require(take<std::uint32_t>(rest) == ~size, "the size of a chunk is wrong");
  if (rest.size() < size + sizeof checksum_)
    return false;
  payload = takeBytes(rest, size);
  checksum_ = XXH64(payload.data(), payload.size(), checksum_);
  require(take<std::uint64_t>(rest) == checksum_, "a checksum is wrong");
  rest_ = rest;
  return true;
}

} // namespace isodiamond
