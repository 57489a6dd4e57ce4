#include "Filters/Support/Ranks.h"

#include "Filters/Support/Calls.h"

#include "Core/Pieces/CoreShares.h"

#include "vtkAlgorithm.h"
#include "vtkInformation.h"
#include "vtkMultiProcessController.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Bytes;
using Streaming = vtkStreamingDemandDrivenPipeline;

/// VTK and ParaView use none near it.
constexpr int Tag = 28'517;

/// MPI counts in an int.
constexpr vtkIdType MostBytesAtOnce = vtkIdType{1} << 30;

template <class Transfer>
void InParts(Bytes& message, const Transfer& transfer)
{
  for (vtkIdType done = 0; done < std::ssize(message); done += MostBytesAtOnce)
  {
    transfer(message.data() + done, std::min<vtkIdType>(MostBytesAtOnce, std::ssize(message) - done));
  }
}

std::vector<Bytes> Exchange(const Ranks& ranks, vtkMultiProcessController* controller,
                            std::vector<Bytes> sent)
{
  const int rank = ranks.Rank();
  const auto size = static_cast<std::size_t>(ranks.Size());
  sent.resize(size);
  std::vector<vtkIdType> own(size);
  std::ranges::transform(sent, own.begin(), [](const Bytes& message) { return std::ssize(message); });
  std::vector<vtkIdType> lengths(size * size);
  controller->AllGather(own.data(), lengths.data(), ranks.Size());

  std::vector<Bytes> received(size);
  received[rank].swap(sent[rank]);
  ranks.Together(
      [&]
      {
        for (std::size_t from = 0; from < size; ++from)
        {
          received[from].resize(lengths[from * size + rank]);
        }
      });
  // In each step the ranks pair off, and the lower of a pair sends first. So no send waits for another.
  for (int step = 1; step < static_cast<int>(std::bit_ceil(size)); ++step)
  {
    const int partner = rank ^ step;
    if (partner >= ranks.Size())
    {
      continue;
    }
    for (const bool sending : {(rank < partner), (rank > partner)})
    {
      InParts((sending ? sent : received)[partner],
              [&](std::uint8_t* bytes, vtkIdType count)
              {
                sending ? controller->Send(bytes, count, partner, Tag)
                        : controller->Receive(bytes, count, partner, Tag);
              });
    }
    sent[partner] = Bytes();
  }
  return received;
}

} // namespace

Ranks::Ranks(int piece, int pieces)
{
  vtkMultiProcessController* global = vtkMultiProcessController::GetGlobalController();
  if (pieces > 1 && global && global->GetNumberOfProcesses() == pieces &&
      global->GetLocalProcessId() == piece)
  {
    this->Controller = global;
  }
}

Ranks::Ranks(vtkInformation* request)
    : Ranks(request->Get(Streaming::UPDATE_PIECE_NUMBER()),
            request->Get(Streaming::UPDATE_NUMBER_OF_PIECES()))
{
}

int Ranks::Rank() const
{
  return this->Controller ? this->Controller->GetLocalProcessId() : 0;
}

int Ranks::Size() const
{
  return this->Controller ? this->Controller->GetNumberOfProcesses() : 1;
}

isodiamond::Team Ranks::AsTeam() const
{
  if (!this->Controller)
  {
    return {};
  }
  return {this->Rank(), this->Size(), [ranks = *this](std::vector<Bytes> sent) {
            return Exchange(ranks, ranks.Controller, std::move(sent));
          }};
}

int Ranks::Threads(int asked) const
{
  if (!this->Controller)
  {
    return asked;
  }
  const isodiamond::Affinity here = isodiamond::affinityOfThisProcess();
  vtkMultiProcessStream own;
  own << here.host;
  std::ranges::for_each(here.cores, [&](int core) { own << core; });
  std::vector<isodiamond::Affinity> all;
  for (vtkMultiProcessStream& stream : this->Gather(own))
  {
    stream >> all.emplace_back().host;
    while (!stream.Empty())
    {
      stream >> all.back().cores.emplace_back();
    }
  }
  return asked > 0 ? asked : isodiamond::shareOfCores(all, this->Rank());
}

std::int64_t Ranks::Sum(std::int64_t value) const
{
  const vtkIdType own = value;
  vtkIdType sum = own;
  if (this->Controller)
  {
    this->Controller->AllReduce(&own, &sum, 1, vtkCommunicator::SUM_OP);
  }
  return sum;
}

isodiamond::ValueRange Ranks::Span(isodiamond::ValueRange range) const
{
  vtkMultiProcessStream own;
  own << range.low << range.high;
  for (vtkMultiProcessStream& stream : this->Gather(own))
  {
    isodiamond::ValueRange other;
    stream >> other.low >> other.high;
    range = {std::fmin(range.low, other.low), std::fmax(range.high, other.high)};
  }
  return range;
}

std::vector<vtkMultiProcessStream> Ranks::Gather(const vtkMultiProcessStream& own) const
{
  if (!this->Controller)
  {
    return {own};
  }
  Bytes bytes;
  own.GetRawData(bytes);
  const vtkIdType length = std::ssize(bytes);
  std::vector<vtkIdType> lengths(this->Size());
  this->Controller->AllGather(&length, lengths.data(), 1);
  std::vector<vtkIdType> starts(lengths.size());
  std::exclusive_scan(lengths.begin(), lengths.end(), starts.begin(), vtkIdType{0});
  Bytes all(starts.back() + lengths.back());
  this->Controller->AllGatherV(bytes.data(), all.data(), length, lengths.data(), starts.data());
  std::vector<vtkMultiProcessStream> streams(lengths.size());
  for (std::size_t i = 0; i < streams.size(); ++i)
  {
    streams[i].SetRawData(all.data() + starts[i], static_cast<unsigned int>(lengths[i]));
  }
  return streams;
}

std::vector<std::string> Ranks::Merge(const std::vector<std::string>& messages) const
{
  vtkMultiProcessStream own;
  for (const std::string& message : messages)
  {
    own << message;
  }
  std::vector<std::string> all;
  for (vtkMultiProcessStream& stream : this->Gather(own))
  {
    const auto earlier = std::ssize(all);
    while (!stream.Empty())
    {
      std::string message;
      stream >> message;
      if (std::count(all.begin(), all.begin() + earlier, message) == 0)
      {
        all.push_back(message);
      }
    }
  }
  return all;
}

void Ranks::Together(const std::function<void()>& work) const
{
  const auto failure = FailureOf(work);
  if (!this->Any(failure.has_value()))
  {
    return;
  }
  vtkMultiProcessStream own;
  if (failure)
  {
    own << static_cast<int>(failure->status()) << std::string(failure->what());
  }
  for (vtkMultiProcessStream& stream : this->Gather(own))
  {
    if (!stream.Empty())
    {
      int status = 0;
      std::string message;
      stream >> status >> message;
      throw isodiamond::Failure(static_cast<isodiamond::Status>(status), message);
    }
  }
}

void Ranks::ShareAbort(vtkAlgorithm* filter) const
{
  if (this->Any(filter->GetAbortOutput()))
  {
    filter->SetAbortOutput(true);
  }
}

bool IsOnePieceOfSeveral(vtkAlgorithm* filter, const Ranks& ranks)
{
  return filter->GetInputInformation()->Get(Streaming::UPDATE_NUMBER_OF_PIECES()) > ranks.Size();
}

} // namespace vtkIsodiamond
