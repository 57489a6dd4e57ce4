#pragma once

#include "Core/Field/Volume.h"

#include <array>
#include <cstdint>
#include <vector>

namespace isodiamond
{

using GridSize = std::array<std::int64_t, 3>;

/// Samples that a test owns, x fastest.
template <class T>
struct Grid
{
  GridSize size{};
  std::vector<T> values;

  Grid() = default;
  explicit Grid(GridSize gridSize, T value = {}) : size(gridSize), values(size[0] * size[1] * size[2], value)
  {
  }

  [[nodiscard]] std::int64_t index(std::int64_t x, std::int64_t y, std::int64_t z) const
  {
    return x + size[0] * (y + size[1] * z);
  }
  T& at(std::int64_t x, std::int64_t y, std::int64_t z) { return values[index(x, y, z)]; }
  [[nodiscard]] T at(std::int64_t x, std::int64_t y, std::int64_t z) const { return values[index(x, y, z)]; }

  /// A view, good for as long as the values stay where they are.
  [[nodiscard]] Volume volume(const Frame& frame = {}) const&
  {
    Volume result;
    result.size = size;
    result.components = {Samples::of(values.data())};
    result.frame = frame;
    return result;
  }
  [[nodiscard]] Volume volume(const Frame& frame = {}) const&& = delete;
};

/// The grid of `function(Double3 index)`.
template <class T = float, class Function>
Grid<T> sampled(GridSize size, Function function)
{
  Grid<T> grid(size);
  for (std::int64_t z = 0; z < size[2]; ++z)
    for (std::int64_t y = 0; y < size[1]; ++y)
      for (std::int64_t x = 0; x < size[0]; ++x)
        grid.at(x, y, z) = static_cast<T>(function(Vector<std::int64_t>{x, y, z}.as<double>()));
  return grid;
}

/// The grid of `function(sample)`.
template <class T, class Source, class Function>
Grid<T> mapped(const Grid<Source>& source, Function function)
{
  Grid<T> grid(source.size);
  for (std::size_t i = 0; i < grid.values.size(); ++i)
    grid.values[i] = static_cast<T>(function(source.values[i]));
  return grid;
}

} // namespace isodiamond
