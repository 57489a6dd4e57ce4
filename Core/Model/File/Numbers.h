// Plain little-endian numbers and lists in a file's bytes.
#pragma once

#include "Core/Model/File/Chunks.h"

#include <bit>
#include <cstring>
#include <type_traits>

namespace isodiamond
{

static_assert(std::endian::native == std::endian::little);

template <class Value>
void put(std::vector<std::uint8_t>& bytes, const Value& value)
{
  for (const std::uint8_t byte : std::bit_cast<std::array<std::uint8_t, sizeof value>>(value))
    bytes.push_back(byte);
}

/// Its length comes first.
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

} // namespace isodiamond
