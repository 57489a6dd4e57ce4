// Constructive solid geometry on the inside of an isosurface. All is in the world.
#pragma once

#include "Core/Support/Vector.h"

#include <array>
#include <functional>
#include <memory>
#include <variant>

namespace isodiamond
{

struct Sphere
{
  Double3 centre{};
  double radius = 1;

  friend bool operator==(const Sphere&, const Sphere&) = default;
};

struct Cuboid
{
  Double3 centre{};
  /// The lengths of its sides.
  Double3 size{1, 1, 1};
  /// Their directions, at right angles.
  std::array<Double3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

  friend bool operator==(const Cuboid&, const Cuboid&) = default;
};

struct Cylinder
{
  /// The centres of its flat ends.
  Double3 from{};
  Double3 to{0, 0, 1};
  double radius = 1;

  friend bool operator==(const Cylinder&, const Cylinder&) = default;
};

/// The region where a function is 0 or less. The function is called from many threads at once, and for every
/// sample. Two are the same shape if they are the same pointer, so make a new one when the function changes.
using ImplicitShape = std::shared_ptr<const std::function<double(Double3)>>;

struct Edit
{
  enum class Operation
  {
    Union,
    Subtraction,
    Intersection
  };

  Operation operation = Operation::Union;
  std::variant<Sphere, Cuboid, Cylinder, ImplicitShape> shape;

  friend bool operator==(const Edit&, const Edit&) = default;
};

} // namespace isodiamond
