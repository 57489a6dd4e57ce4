// Assembles one mesh from chosen cells of several.
#pragma once

#include "Core/Mesh/Solid.h"
#include "Core/Mesh/Surface.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// A point or a cell of one of several meshes.
struct Pick
{
  std::int32_t mesh;
  std::int32_t element;
};

/// Copies the picked tuples out of the arrays that `arrayOf(mesh)` gives by reference, and then frees those
/// arrays. If the array of a pick is empty, so is the result.
template <class ArrayOf>
auto gatherTuples(std::size_t meshes, const ArrayOf& arrayOf, std::size_t width, std::span<const Pick> picks,
                  Job& job)
{
  using Array = std::remove_reference_t<decltype(arrayOf(0))>;
  if constexpr (std::is_same_v<Array, Attribute>)
    return std::visit(
        [&]<class Values>(const Values&) -> Attribute
        {
          return gatherTuples(
              meshes, [&](std::size_t mesh) -> Values& { return std::get<Values>(arrayOf(mesh)); }, width,
              picks, job);
        },
        arrayOf(0));
  else
  {
    Array picked(picks.empty() || arrayOf(picks[0].mesh).empty() ? 0 : width * picks.size());
    job.forRanges(picked.empty() ? 0 : std::ssize(picks), Job::lightGrain,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    for (std::int64_t i = begin; i < end; ++i)
                      std::copy_n(&arrayOf(picks[i].mesh)[width * picks[i].element], width,
                                  &picked[width * i]);
                  });
    for (std::size_t mesh = 0; mesh < meshes; ++mesh)
      arrayOf(mesh) = {};
    return picked;
  }
}

/// The array that has a finished mesh's cells, and how many points each has.
struct Connectivity
{
  Buffer<std::int32_t>& points;
  std::size_t corners;
};

inline Connectivity connectivityOf(Surface& surface, bool is2D)
{
  return is2D ? Connectivity{surface.lines, 2} : Connectivity{surface.triangles, 3};
}

inline Connectivity connectivityOf(Solid& solid, bool is2D)
{
  return is2D ? Connectivity{solid.triangles, 3} : Connectivity{solid.tetrahedra, 4};
}

/// Replaces the first mesh by `cells` and the points that they use, and returns those points. It empties the
/// other meshes, and leaves the neighbours, the offsets and the parts to the caller.
///
/// The points of all the meshes are numbered in a row. Each is replaced by its entry in `merged`, if that is
/// not empty. They come in the order of `pointOrder`, which lists them all.
template <class Mesh>
std::vector<Pick> gatherCells(std::span<Mesh* const> meshes, bool is2D, std::span<const Pick> cells,
                              std::span<const Pick> pointOrder, std::span<const std::int32_t> merged,
                              Job& job);

} // namespace isodiamond
