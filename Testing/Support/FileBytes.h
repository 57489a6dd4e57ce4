// The framing of an .isod file, from docs/file-format.md, with no code of Core's.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace isodiamond
{

using Bytes = std::vector<std::uint8_t>;

/// Both throw std::runtime_error.
Bytes readBytes(const std::filesystem::path& path);
void writeBytes(const std::filesystem::path& path, const Bytes& bytes);

/// Unsigned and little-endian, of `width` bytes.
std::uint64_t numberAt(const Bytes& file, std::size_t place, int width);
void setNumber(Bytes& file, std::size_t place, int width, std::uint64_t number);

/// Places in a file.
struct ChunkPlace
{
  std::size_t begin;
  std::size_t payload;
  std::size_t payloadEnd;
  std::size_t end;
};

/// The whole chunks, the header first, whatever their checksums.
std::vector<ChunkPlace> chunksOf(const Bytes& file);

/// Makes the checksums and the sizes' complements right, so that the reader must find any damage by itself.
void mendChecksums(Bytes& file);

} // namespace isodiamond
