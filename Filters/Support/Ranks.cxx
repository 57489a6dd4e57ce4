#include "Filters/Support/Ranks.h"

#include "vtkAlgorithm.h"
#include "vtkInformation.h"
#include "vtkMultiProcessController.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <bit>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Bytes;
using Streaming = vtkStreamingDemandDrivenPipeline;

/// The tag of our messages. VTK and ParaView use no tag near this number.
constexpr int Tag = 28'517;

/// MPI counts bytes in an int, so a longer message is sent in parts.
constexpr vtkIdType MostBytesAtOnce = vtkIdType{1} << 30;

template <class Transfer>
void InParts(Bytes& message, const Transfer& transfer)
{
  for (vtkIdType done = 0; done < std::ssize(message); done += MostBytesAtOnce)
  {
    transfer(message.data() + done, std::min<vtkIdType>(MostBytesAtOnce, std::ssize(message) - done));
  }
}

std::vector<Bytes> Exchange(vtkMultiProcessController* controller, std::vector<Bytes> sent)
{
  const int rank = controller->GetLocalProcessId();
  const int count = controller->GetNumberOfProcesses();
  const auto size = static_cast<std::size_t>(count);
  sent.resize(size);
  std::vector<vtkIdType> own(size);
  std::ranges::transform(sent, own.begin(), [](const Bytes& message) { return std::ssize(message); });
  std::vector<vtkIdType> lengths(size * size);
  controller->AllGather(own.data(), lengths.data(), count);

  std::vector<Bytes> received(size);
  received[rank].swap(sent[rank]);
  const auto failure = failureOf(
      [&]
      {
        for (std::size_t from = 0; from < size; ++from)
        {
          received[from].resize(lengths[from * size + rank]);
        }
      });
  const int failedHere = failure ? 1 : 0;
  int failed = 0;
  controller->AllReduce(&failedHere, &failed, 1, vtkCommunicator::MAX_OP);
  if (failed != 0)
  {
    throw Failure(Status::OutOfMemory, "A rank has not enough memory for the messages of the others.");
  }
  // In each step the ranks pair off, and the lower of a pair sends first. So no send waits for another.
  for (int step = 1; step < static_cast<int>(std::bit_ceil(size)); ++step)
  {
    const int partner = rank ^ step;
    if (partner >= count)
    {
      continue;
    }
    for (const bool sending : {(rank < partner), (rank > partner)})
    {
      InParts((sending ? sent : received)[partner],
              [&](std::uint8_t* bytes, vtkIdType length)
              {
                sending ? controller->Send(bytes, length, partner, Tag)
                        : controller->Receive(bytes, length, partner, Tag);
              });
    }
    sent[partner] = Bytes();
  }
  return received;
}

} // namespace

Collectives RanksOf(int piece, int pieces)
{
  vtkMultiProcessController* global = vtkMultiProcessController::GetGlobalController();
  if (pieces <= 1 || !global || global->GetNumberOfProcesses() != pieces ||
      global->GetLocalProcessId() != piece)
  {
    return Collectives();
  }
  return Collectives(
      {piece, pieces, [global](std::vector<Bytes> sent) { return Exchange(global, std::move(sent)); }});
}

Collectives RanksOf(vtkInformation* request)
{
  return RanksOf(request->Get(Streaming::UPDATE_PIECE_NUMBER()),
                 request->Get(Streaming::UPDATE_NUMBER_OF_PIECES()));
}

bool IsOnePieceOfSeveral(vtkAlgorithm* filter, const Collectives& ranks)
{
  return filter->GetInputInformation()->Get(Streaming::UPDATE_NUMBER_OF_PIECES()) > ranks.size();
}

} // namespace vtkIsodiamond
