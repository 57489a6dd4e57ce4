#include "Core/Support/Buffer.h"

#include <limits>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace isodiamond
{

void* allocateArray(std::size_t count, std::size_t elementSize)
{
  if (count == 0)
    return nullptr;
  if (count > std::numeric_limits<std::size_t>::max() / 2 / elementSize)
    throw std::bad_alloc();
  const std::size_t bytes = count * elementSize;
  void* memory = nullptr;
#ifdef __linux__
  // Faulting in small pages takes longer than computing what goes into them.
  constexpr std::size_t hugePage = std::size_t{2} << 20;
  if (bytes >= hugePage)
  {
    const std::size_t rounded = (bytes + hugePage - 1) / hugePage * hugePage;
    memory = std::aligned_alloc(hugePage, rounded);
    if (memory != nullptr)
      madvise(memory, rounded, MADV_HUGEPAGE);
  }
  else
#endif
    memory = std::malloc(bytes);
  if (memory == nullptr)
    throw std::bad_alloc();
  return memory;
}

void* reallocateArray(void* memory, std::size_t bytes)
{
  void* moved = std::realloc(memory, bytes);
  if (moved == nullptr)
    throw std::bad_alloc();
  return moved;
}

} // namespace isodiamond
