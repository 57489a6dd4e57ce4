#include "Core/Pieces/CoreShares.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <thread>

namespace isodiamond
{

Affinity affinityOfThisProcess()
{
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  Affinity affinity{host.data(), {}};
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    for (int core = 0; core < CPU_SETSIZE; ++core)
      if (CPU_ISSET(core, &allowed))
        affinity.cores.push_back(core);
#endif
  if (affinity.cores.empty())
  {
    affinity.cores.resize(std::thread::hardware_concurrency());
    std::iota(affinity.cores.begin(), affinity.cores.end(), 0);
  }
  return affinity;
}

int shareOfCores(std::span<const Affinity> processes, int rank)
{
  const Affinity& own = processes[rank];
  std::map<int, int> users;
  for (const Affinity& process : processes)
    if (process.host == own.host)
      for (const int core : process.cores)
        ++users[core];
  // Three thirds must not round down to nothing.
  double share = 1e-6;
  for (const int core : own.cores)
    share += 1.0 / users[core];
  return std::max(1, static_cast<int>(share));
}

int threadsFor(int asked, const Collectives& collectives)
{
  if (!collectives.several())
    return asked;
  const Affinity here = affinityOfThisProcess();
  Bytes own;
  sendList(own, here.host, here.cores);
  std::vector<Affinity> all;
  for (const Bytes& bytes : collectives.toAll(own))
  {
    Received message(bytes);
    all.push_back({message.text(), message.list<int>()});
  }
  return asked > 0 ? asked : shareOfCores(all, collectives.rank());
}

} // namespace isodiamond
