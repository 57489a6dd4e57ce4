// The frame of an .isod file: its signature, and its chunks with their checksums.
#pragma once

#include "Core/Support/Status.h"

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace isodiamond
{

using ByteSpan = std::span<const std::uint8_t>;

inline constexpr std::array<std::uint8_t, 8> fileSignature{0x89, 'I', 'S', 'O', 'D', '\r', '\n', 0x1a};

[[noreturn]] void failAsDamaged(const std::string& cause);

inline void require(bool holds, const char* otherwise)
{
  if (!holds) [[unlikely]]
    failAsDamaged(otherwise);
}

/// Throws Failure unless these can be the first bytes of a file.
void checkSignature(ByteSpan start);

class ChunkWriter
{
public:
  void add(ByteSpan payload);
  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] std::vector<std::uint8_t> finish() { return std::move(bytes_); }

private:
  std::vector<std::uint8_t> bytes_{fileSignature.begin(), fileSignature.end()};
  std::uint64_t checksum_ = 0;
};

/// Throws Failure for a wrong signature or checksum.
class ChunkReader
{
public:
  explicit ChunkReader(ByteSpan file);

  /// Reads the next chunk, unless the file ends first.
  bool next(ByteSpan& payload);
  [[nodiscard]] bool atEnd() const { return rest_.empty(); }

private:
  ByteSpan rest_;
  std::uint64_t checksum_ = 0;
};

} // namespace isodiamond
