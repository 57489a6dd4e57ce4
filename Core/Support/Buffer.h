// Large arrays whose memory can be handed to another owner, such as VTK.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>

namespace isodiamond
{

/// Memory for std::free, on huge pages where the system has them. Throws std::bad_alloc.
void* allocateArray(std::size_t count, std::size_t elementSize);

/// Resizes memory from allocateArray(), and keeps its contents. The system moves a large array's pages
/// without copying them. After std::bad_alloc, the old memory is still the caller's.
void* reallocateArray(void* memory, std::size_t bytes);

/// A fixed-size array. It starts uninitialised, so that the threads that fill it are the first to touch it.
template <class T>
class Buffer
{
  static_assert(std::is_trivially_copyable_v<T>);

public:
  Buffer() = default;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
  explicit Buffer(std::size_t size) : data_(static_cast<T*>(allocateArray(size, sizeof(T)))), size_(size) {}
  Buffer(std::size_t size, const T& value) : Buffer(size) { std::fill_n(data(), size, value); }
  Buffer(Buffer&& other) noexcept : data_(std::move(other.data_)), size_(std::exchange(other.size_, 0)) {}
  Buffer& operator=(Buffer&& other) noexcept
  {
    data_ = std::move(other.data_);
    size_ = std::exchange(other.size_, 0);
    return *this;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t bytes() const { return size_ * sizeof(T); }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* data() { return data_.get(); }
  [[nodiscard]] const T* data() const { return data_.get(); }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] T* end() { return data() + size_; }
  [[nodiscard]] const T* end() const { return data() + size_; }
  /// The index may be size(), to take the address of the end.
  T& operator[](std::size_t i) { return const_cast<T&>(std::as_const(*this)[i]); }
  const T& operator[](std::size_t i) const
  {
    assert(i <= size_);
    return data()[i];
  }

  /// Forgets the elements from `size` on.
  void truncate(std::size_t size) { size_ = std::min(size, size_); }

  /// Moves the memory into a buffer of as many elements of a larger type, whose first bytes are the old ones.
  template <class Larger>
  [[nodiscard]] Buffer<Larger> enlarged()
  {
    Buffer<Larger> larger;
    if (empty())
      return larger;
    larger.data_.reset(static_cast<Larger*>(reallocateArray(data(), size_ * sizeof(Larger))));
    larger.size_ = size_;
    std::ignore = release();
    return larger;
  }

  /// The caller now owns the memory, and frees it with std::free.
  [[nodiscard]] T* release()
  {
    size_ = 0;
    return data_.release();
  }

private:
  template <class>
  friend class Buffer;

  struct Free
  {
    void operator()(T* memory) const { std::free(memory); }
  };
  std::unique_ptr<T, Free> data_;
  std::size_t size_ = 0;
};

} // namespace isodiamond
