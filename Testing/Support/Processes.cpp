#include "Testing/Support/Processes.h"

#include <barrier>
#include <thread>

namespace isodiamond
{

void inProcesses(int count, const std::function<void(const Team&)>& work)
{
  std::barrier all(count);
  std::vector<std::vector<Bytes>> posted(count);
  std::vector<std::jthread> threads;
  threads.reserve(count);
  for (int rank = 0; rank < count; ++rank)
  {
    const auto exchange = [&, rank](std::vector<Bytes> messages)
    {
      posted[rank] = std::move(messages);
      all.arrive_and_wait();
      std::vector<Bytes> received(count);
      for (int other = 0; other < count; ++other)
        received[other] = std::move(posted[other].at(rank));
      all.arrive_and_wait();
      return received;
    };
    threads.emplace_back(work, Team{rank, count, exchange});
  }
}

} // namespace isodiamond
