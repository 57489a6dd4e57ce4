// The frame of an .isod file: its signature, its chunks with their checksums, and little-endian numbers.
#pragma once

#include "Core/Support/Status.h"

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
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

static_assert(std::endian::native == std::endian::little);

template <class Value>
void put(std::vector<std::uint8_t>& bytes, const Value& value)
{
  for (const std::uint8_t byte : std::bit_cast<std::array<std::uint8_t, sizeof value>>(value))
    bytes.push_back(byte);
}

/// The list's length comes first.
template <class List>
void putList(std::vector<std::uint8_t>& bytes, const List& list)
{
  put(bytes, static_cast<std::uint32_t>(list.size()));
  for (const auto& element : list)
    put(bytes, element);
}

/// These remove what they return from the start of `bytes`, and throw Failure if there are too few.
inline ByteSpan takeBytes(ByteSpan& bytes, std::size_t count)
{
  require(count <= bytes.size(), "a chunk is shorter than its contents");
  return std::exchange(bytes, bytes.subspan(count)).first(count);
}

template <class Value>
Value take(ByteSpan& bytes)
{
  static_assert(std::is_trivially_copyable_v<Value>);
  Value value{};
  std::memcpy(&value, takeBytes(bytes, sizeof value).data(), sizeof value);
  return value;
}

template <class List>
List takeList(ByteSpan& bytes)
{
  List list;
  for (auto count = take<std::uint32_t>(bytes); count > 0; --count)
    list.push_back(take<typename List::value_type>(bytes));
  return list;
}

/// Throws Failure unless `start` can be the first bytes of a file.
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
