// For each triangle, the points of the reference surface that it keeps within the tolerance, in voxel space.
#pragma once

#include "Core/Decimation/CornerMesh.h"
#include "Core/Decimation/PointList.h"
#include "Core/Support/Pool.h"

#include <cstring>

namespace isodiamond
{

class AssignedPoints
{
  struct Chunk
  {
    static constexpr int capacity = 8;

    std::array<float, capacity> x, y, z;
    Chunk* next;
    int count;
  };

public:
  explicit AssignedPoints(std::int32_t triangles) : first_(triangles, nullptr) {}

  /// Appends the triangle's points.
  void collect(std::int32_t triangle, PointList& points) const
  {
    for (const Chunk* chunk = first_[triangle]; chunk != nullptr; chunk = chunk->next)
    {
      const auto [x, y, z] = points.extend(chunk->count);
      std::memcpy(x, &chunk->x, sizeof chunk->x);
      std::memcpy(y, &chunk->y, sizeof chunk->y);
      std::memcpy(z, &chunk->z, sizeof chunk->z);
    }
  }

  /// The same, for a list in which the triangle has another number.
  void list(std::int32_t triangle, std::int32_t number, std::vector<Surface::Cover>& list) const
  {
    for (const Chunk* chunk = first_[triangle]; chunk != nullptr; chunk = chunk->next)
      for (int i = 0; i < chunk->count; ++i)
        list.push_back({number, {chunk->x[i], chunk->y[i], chunk->z[i]}});
  }

  /// Changes lists. Each thread has its own, and its own triangles.
  class Editor
  {
  public:
    explicit Editor(AssignedPoints& assigned) : assigned_(&assigned) {}

    void add(std::int32_t triangle, Float3 point)
    {
      Chunk*& chunk = assigned_->first_[triangle];
      if (chunk == nullptr || chunk->count == Chunk::capacity)
        chunk = prepend(chunk);
      chunk->x[chunk->count] = point.x;
      chunk->y[chunk->count] = point.y;
      chunk->z[chunk->count++] = point.z;
    }

    /// Adds the points that have this choice.
    void addChosen(std::int32_t triangle, const PointList& points, int choice)
    {
      chosen_.assignChosen(points, choice);
      const PointRun run = chosen_.run();
      Chunk*& chunk = assigned_->first_[triangle];
      for (int first = 0; first < run.count; first += Chunk::capacity)
      {
        chunk = prepend(chunk);
        std::memcpy(&chunk->x, run.x + first, sizeof chunk->x);
        std::memcpy(&chunk->y, run.y + first, sizeof chunk->y);
        std::memcpy(&chunk->z, run.z + first, sizeof chunk->z);
        chunk->count = std::min(run.count - first, Chunk::capacity);
      }
    }

    void clear(std::int32_t triangle)
    {
      for (Chunk*& list = assigned_->first_[triangle]; list != nullptr;)
      {
        Chunk* chunk = std::exchange(list, list->next);
        chunk->next = std::exchange(spare_, chunk);
      }
    }

  private:
    Chunk* prepend(Chunk* list)
    {
      if (spare_ == nullptr)
      {
        constexpr int batch = 64;
        auto* chunks = static_cast<Chunk*>(assigned_->pool_.allocate(batch * sizeof(Chunk)));
        for (int i = batch - 1; i >= 0; --i)
          spare_ = new (chunks + i) Chunk{{}, {}, {}, spare_, 0};
      }
      Chunk* chunk = std::exchange(spare_, spare_->next);
      chunk->next = list;
      chunk->count = 0;
      return chunk;
    }

    AssignedPoints* assigned_;
    Chunk* spare_ = nullptr;
    PointList chosen_;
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
