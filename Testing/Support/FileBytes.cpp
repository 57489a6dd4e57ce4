#include "Testing/Support/FileBytes.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <fstream>
#include <iterator>
#include <stdexcept>

namespace isodiamond
{
namespace
{

constexpr std::size_t magicBytes = 8;
/// The size and its complement.
constexpr std::size_t headBytes = 8;
constexpr std::size_t checksumBytes = 8;

} // namespace

Bytes readBytes(const std::filesystem::path& path)
{
  std::ifstream stream(path, std::ios::binary);
  if (!stream)
    throw std::runtime_error("Cannot read " + path.string());
  return {std::istreambuf_iterator<char>(stream), std::istreambuf_iterator<char>()};
}

void writeBytes(const std::filesystem::path& path, const Bytes& bytes)
{
  std::ofstream stream(path, std::ios::binary);
  if (!stream.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)).flush())
    throw std::runtime_error("Cannot write " + path.string());
}

std::uint64_t numberAt(const Bytes& file, std::size_t place, int width)
{
  std::uint64_t number = 0;
  for (int i = 0; i < width; ++i)
    number |= std::uint64_t{file.at(place + i)} << 8 * i;
  return number;
}

void setNumber(Bytes& file, std::size_t place, int width, std::uint64_t number)
{
  for (int i = 0; i < width; ++i)
    file.at(place + i) = static_cast<std::uint8_t>(number >> 8 * i);
}

std::vector<ChunkPlace> chunksOf(const Bytes& file)
{
  std::vector<ChunkPlace> chunks;
  for (std::size_t begin = magicBytes; begin + headBytes <= file.size(); begin = chunks.back().end)
  {
    const std::size_t payloadEnd = begin + headBytes + numberAt(file, begin, 4);
    if (payloadEnd + checksumBytes > file.size())
      break;
    chunks.push_back({begin, begin + headBytes, payloadEnd, payloadEnd + checksumBytes});
  }
  return chunks;
}

void mendChecksums(Bytes& file)
{
  std::uint64_t checksum = 0;
  for (const ChunkPlace& chunk : chunksOf(file))
  {
    const std::size_t size = chunk.payloadEnd - chunk.payload;
    checksum = XXH64(&file[chunk.payload], size, checksum);
    setNumber(file, chunk.begin + 4, 4, ~size);
    setNumber(file, chunk.payloadEnd, checksumBytes, checksum);
  }
}

} // namespace isodiamond
