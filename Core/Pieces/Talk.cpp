#include "Core/Pieces/Talk.h"

namespace isodiamond
{
namespace
{

/// A message that is not empty ends with a status, which this removes. Before any but Ok is its text.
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

std::vector<Bytes> Talk::exchange(std::vector<Bytes> messages)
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

std::vector<Bytes> Talk::toFirst(Bytes message)
{
  std::vector<Bytes> messages(size());
  messages[0] = std::move(message);
  return exchange(std::move(messages));
}

Bytes Talk::fromFirst(Bytes message)
{
  // Those that have it double in each step, so none holds a copy for each of the others.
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

std::optional<Failure> Talk::conclude(Status status, const std::string& text)
{
  if (size() == 1)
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
