// An arena allocator: it hands out uninitialised blocks to any thread, and frees them all at once.
#pragma once

#include "Core/Support/Buffer.h"

#include <cstddef>
#include <mutex>
#include <vector>

namespace isodiamond
{

class Pool
{
public:
  void* allocate(std::size_t bytes)
  {
    constexpr std::size_t alignment = alignof(std::max_align_t);
    // Chunks double until they are huge pages, so that a small job stays small.
    constexpr std::size_t smallest = std::size_t{64} << 10;
    constexpr std::size_t hugePage = std::size_t{2} << 20;
    // Aligning a chunk costs a huge page of address space, so a large pool grows by this fraction of itself.
    constexpr std::size_t chunksInPool = 32;
    bytes = (bytes + alignment - 1) / alignment * alignment;
    const std::scoped_lock lock(mutex_);
    if (chunks_.empty() || used_ + bytes > chunks_.back().size())
    {
      chunks_.emplace_back(std::max(bytes, bytes_ < hugePage / 4
                                               ? std::max(smallest, bytes_)
                                               : hugePage * (1 + bytes_ / chunksInPool / hugePage)));
      bytes_ += chunks_.back().size();
      used_ = 0;
    }
    return chunks_.back().data() + std::exchange(used_, used_ + bytes);
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  /// Without the part of the last chunk that is still free.
  [[nodiscard]] std::size_t usedBytes() const
  {
    return chunks_.empty() ? 0 : bytes_ - chunks_.back().size() + used_;
  }

private:
  std::mutex mutex_;
  std::vector<Buffer<std::byte>> chunks_;
  std::size_t used_ = 0;
  std::size_t bytes_ = 0;
};

} // namespace isodiamond
