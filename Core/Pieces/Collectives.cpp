#include "Core/Pieces/Collectives.h"

#include <algorithm>
#include <cmath>

namespace isodiamond
{
namespace
{

/// Removes the status that ends each message that is not empty. A failure's text comes before its status.
void throwFirstFailure(std::vector<Bytes>& messages)
{
  for (Bytes& message : messages)
  {
    if (message.empty())
      continue;
    const auto status = static_cast<Status>(message.back());
    message.pop_back();
    if (status != Status::Ok)
      throw Failure(status, {message.begin(), message.end()});
  }
}

} // namespace

std::vector<Bytes> Collectives::exchange(std::vector<Bytes> messages) const
{
  if (size() == 1)
    return messages;
  for (Bytes& message : messages)
    if (!message.empty())
    {
      message.reserve(message.size() + 1);
      message.push_back(static_cast<std::uint8_t>(Status::Ok));
    }
  allKnow_ = true;
  messages = team_.exchange(std::move(messages));
  throwFirstFailure(messages);
  allKnow_ = false;
  return messages;
}

std::vector<Bytes> Collectives::toFirst(Bytes message) const
{
  std::vector<Bytes> messages(size());
  messages[0] = std::move(message);
  return exchange(std::move(messages));
}

Bytes Collectives::fromFirst(Bytes message) const
{
  // The processes that have the message double in each step, so none holds a copy for each of the others.
  for (int step = 1; step < size(); step *= 2)
  {
    std::vector<Bytes> messages(size());
    if (rank() < step && rank() + step < size())
      messages[rank() + step] = message;
    messages = exchange(std::move(messages));
    if (rank() >= step && rank() < 2 * step)
      message = std::move(messages[rank() - step]);
  }
  return message;
}

ValueRange Collectives::span(ValueRange range) const
{
  return reduce(range,
                [](ValueRange a, ValueRange b) {
                  return ValueRange{std::fmin(a.low, b.low), std::fmax(a.high, b.high)};
                });
}

std::vector<std::string> Collectives::merge(const std::vector<std::string>& texts) const
{
  Bytes own;
  for (const std::string& text : texts)
    sendList(own, text);
  std::vector<std::string> all;
  for (const Bytes& bytes : toAll(own))
  {
    const auto earlier = std::ssize(all);
    for (Received message(bytes); !message.done();)
      if (const std::string text = message.text(); std::count(all.begin(), all.begin() + earlier, text) == 0)
        all.push_back(text);
  }
  return all;
}

void Collectives::together(const std::function<void()>& work) const
{
  const std::optional<Failure> own = failureOf(work);
  const std::optional<Failure> first = own ? conclude(own->status(), own->what()) : conclude(Status::Ok, {});
  if (first || own)
    throw Failure(first ? *first : *own);
}

std::optional<Failure> Collectives::conclude(Status status, const std::string& text) const
{
  if (size() == 1 || std::exchange(allKnow_, false))
    return std::nullopt;
  try
  {
    Bytes message(text.begin(), text.end());
    message.push_back(static_cast<std::uint8_t>(status));
    std::vector<Bytes> messages =
        team_.exchange(std::vector(size(), status == Status::Ok ? Bytes() : message));
    throwFirstFailure(messages);
    return std::nullopt;
  }
  catch (const Failure& failure)
  {
    return failure;
  }
  catch (const std::exception& error)
  {
    return Failure(Status::InternalError,
                   std::string("The processes could not reach each other: ") + error.what());
  }
}

} // namespace isodiamond
