#pragma once

#include "Core/Meshing/Decimation/CornerMesh.h"
#include "Core/Selection/Nearness.h"
#include "Core/Support/Pool.h"

#include <vector>

namespace isodiamond
{

/// For each triangle, the points of the reference surface that it keeps within the tolerance, in voxel space.
class Covers
{
  struct Chunk
  {
    static constexpr int capacity = PointRun::widest;

    std::array<float, capacity> x, y, z;
    Chunk* next;
    int count;
  };

public:
  explicit Covers(std::int32_t triangles) : first_(triangles, nullptr) {}

  /// Appends the triangle's points, in runs of at most PointRun::widest.
  void collect(std::int32_t triangle, std::vector<PointRun>& runs) const
  {
    for (const Chunk* chunk = first_[triangle]; chunk != nullptr; chunk = chunk->next)
      runs.push_back({chunk->x.data(), chunk->y.data(), chunk->z.data(), chunk->count});
  }

  /// Changes lists. Each thread has its own, and its own triangles.
  class Editor
  {
  public:
    explicit Editor(Covers& covers) : covers_(&covers) {}

    void add(std::int32_t triangle, Float3 point)
    {
      Chunk*& chunk = covers_->first_[triangle];
      if (chunk == nullptr || chunk->count == Chunk::capacity)
        chunk = prepend(chunk);
      chunk->x[chunk->count] = point.x;
      chunk->y[chunk->count] = point.y;
      chunk->z[chunk->count++] = point.z;
    }

    /// Empties a triangle's list. Runs collected from it stay readable until recycle().
    void clear(std::int32_t triangle) { move(std::exchange(covers_->first_[triangle], nullptr), cleared_); }
    void recycle() { move(std::exchange(cleared_, nullptr), spare_); }

  private:
    static void move(Chunk* list, Chunk*& onto)
    {
      while (list != nullptr)
      {
        Chunk* chunk = std::exchange(list, list->next);
        chunk->next = std::exchange(onto, chunk);
      }
    }

    Chunk* prepend(Chunk* list)
    {
      if (spare_ == nullptr)
      {
        constexpr int batch = 64;
        auto* chunks = static_cast<Chunk*>(covers_->pool_.allocate(batch * sizeof(Chunk)));
        for (int i = batch - 1; i >= 0; --i)
          spare_ = new (chunks + i) Chunk{{}, {}, {}, spare_, 0};
      }
      Chunk* chunk = std::exchange(spare_, spare_->next);
      chunk->next = list;
      chunk->count = 0;
      return chunk;
    }

    Covers* covers_;
    Chunk* spare_ = nullptr;
    Chunk* cleared_ = nullptr;
  };

private:
  Buffer<Chunk*> first_;
  Pool pool_;
};

inline Triangle floatTriangle(const CornerMesh& mesh, const Corners& corners)
{
  return {mesh.place(corners[0]).as<float>(), mesh.place(corners[1]).as<float>(),
          mesh.place(corners[2]).as<float>()};
}

} // namespace isodiamond
