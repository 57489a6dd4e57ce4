// ThreadSanitizer cannot see into oneTBB's allocator, and would take memory that it reuses for a race.
#ifdef __SANITIZE_THREAD__
#include <tbb/cache_aligned_allocator.h>

#include <new>

void* tbb::detail::r1::cache_aligned_allocate(std::size_t size)
{
  return ::operator new(size, std::align_val_t{128});
}

void tbb::detail::r1::cache_aligned_deallocate(void* p)
{
  ::operator delete(p, std::align_val_t{128});
}
#endif
