// A tetrahedron on its way up through its ancestors, and what each of them interpolates at its vertices.
#pragma once

#include "Core/Lattice/Diamond.h"

#include <array>

namespace isodiamond
{

class Ascent
{
public:
  using Corners = std::array<float, 4>;

  Ascent() = default;
  Ascent(const Tetrahedron& start, const Corners& samples) : ancestor_(start), samples_(samples)
  {
    for (int i = 0; i < 4; ++i)
    {
      vertices_[i] = {start.vertex(i), samples[i], {}};
      vertices_[i].weights[i] = 1;
    }
  }

  [[nodiscard]] const Cube& cube() const { return ancestor_.cube; }
  /// The samples at the vertices of the starting tetrahedron.
  [[nodiscard]] const Corners& samples() const { return samples_; }

  /// Returns the next ancestor's diamond.
  Diamond step()
  {
    const int which = ancestor_.which();
    ancestor_ = ancestor_.parent();
    const int end = spineEnd(ancestor_.number);
    const Vertex centre = vertices_[end];
    for (int i = end * which; i > 0; --i)
      vertices_[i] = vertices_[i - 1];
    newest_ = which == 0 ? end : 0;
    // The parent has its whole spine: the end that was kept, and its image beyond the centre.
    Vertex& kept = vertices_[end - newest_];
    Vertex& added = vertices_[newest_];
    added.position = centre.position * 2 - kept.position;
    for (int i = 0; i < 4; ++i)
    {
      added.weights[i] = centre.weights[i] / 2;
      kept.weights[i] += added.weights[i];
    }
    return Diamond::at(centre.position);
  }

  /// The ancestor's interpolation at the starting vertices. It must have been called after every step so far.
  template <class Read>
  Corners interpolate(const Read& read)
  {
    vertices_[newest_].value = read(vertices_[newest_].position);
    std::array<double, 4> sums{};
    for (const Vertex& vertex : vertices_)
      for (int i = 0; i < 4; ++i)
        sums[i] += vertex.weights[i] * vertex.value;
    return {static_cast<float>(sums[0]), static_cast<float>(sums[1]), static_cast<float>(sums[2]),
            static_cast<float>(sums[3])};
  }

private:
  struct Vertex
  {
    Int3 position;
    float value;
    /// This vertex's barycentric weight at each starting vertex.
    std::array<double, 4> weights;
  };

  Tetrahedron ancestor_{};
  Corners samples_{};
  std::array<Vertex, 4> vertices_{};
  int newest_ = 0;
};

} // namespace isodiamond
