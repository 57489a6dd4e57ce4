// Plain values and lists of them, between the processes of a team.
#pragma once

#include "Core/Pieces/Team.h"

#include <cstring>
#include <span>
#include <string>
#include <utility>

namespace isodiamond
{

template <class T>
void sendSpan(Bytes& message, std::span<const T> values)
{
  static_assert(std::is_trivially_copyable_v<T>);
  const std::size_t start = message.size();
  message.resize(start + values.size_bytes());
  if (!values.empty())
    std::memcpy(&message[start], values.data(), values.size_bytes());
}

template <class... Ts>
void send(Bytes& message, const Ts&... values)
{
  (sendSpan(message, std::span(&values, 1)), ...);
}

/// Sends each list after its length.
template <class... Lists>
void sendList(Bytes& message, const Lists&... lists)
{
  ((send(message, std::size_t{lists.size()}), sendSpan(message, std::span(lists.data(), lists.size()))), ...);
}

/// Reads what was sent, in the same order.
class Received
{
public:
  explicit Received(const Bytes& message) : rest_(message) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  const std::uint8_t* skip(std::size_t bytes) { return std::exchange(rest_, rest_.subspan(bytes)).data(); }

  template <class T>
  T value()
  {
    T value{};
    std::memcpy(static_cast<void*>(&value), skip(sizeof value), sizeof value);
    return value;
  }

  template <class T, class List = std::vector<T>>
  List list()
  {
    List list(value<std::size_t>());
    if (const std::size_t bytes = list.size() * sizeof(T); bytes != 0)
      std::memcpy(static_cast<void*>(list.data()), skip(bytes), bytes);
    return list;
  }

  std::string text()
  {
    const auto length = value<std::size_t>();
    return {reinterpret_cast<const char*>(skip(length)), length};
  }

private:
  std::span<const std::uint8_t> rest_;
};

} // namespace isodiamond
