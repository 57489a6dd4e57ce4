#include "Core/Isopoint/Shape.h"

#include "Core/Support/Status.h"

#include <string>

namespace isodiamond::isopoint
{
namespace
{

/// In voxels. Beyond this, rounding spoils the normals.
constexpr double farthest = 1e8;
/// A shape has the samples on its surface, however they are rounded. So shapes that abut unite, and a cut
/// that is flush with a face leaves no film.
constexpr double growth = 1e-5;

/// Checks a shape and takes it to voxel space.
class Placement
{
public:
  Placement(std::size_t number, const Space& space) : number_(number), space_(space) {}

  void operator()(Sphere& sphere) const { sphere = {point(sphere.centre), size(sphere.radius, "radius")}; }

  void operator()(Cuboid& box) const
  {
    box.centre = point(box.centre);
    for (int axis = 0; axis < 3; ++axis)
    {
      box.size[axis] = size(box.size[axis], "sides");
      box.axes[axis] = box.axes[axis] / length(box.axes[axis]);
    }
    for (int axis = 0; axis < 3; ++axis)
      require(std::abs(dot(box.axes[axis], box.axes[(axis + 1) % 3])) < 1e-6,
              "its axes must be at right angles");
  }

  void operator()(Cylinder& cylinder) const
  {
    cylinder = {point(cylinder.from), point(cylinder.to), size(cylinder.radius, "radius")};
    require(length(cylinder.to - cylinder.from) > 0, "its two ends must be apart");
  }

  void operator()(const ImplicitShape& function) const
  {
    require(function && *function, "it has no function");
  }

private:
  void require(bool holds, const std::string& what) const
  {
    if (!holds)
      throw Failure(Status::InvalidOption, "Edit " + std::to_string(number_) + " is no shape: " + what + ".");
  }

  [[nodiscard]] Double3 point(Double3 world) const
  {
    const Double3 voxels = space_.voxelsOfWorld(world);
    require(length(voxels) < farthest, "its place must be within 100 million voxels of the volume");
    return voxels;
  }

  [[nodiscard]] double size(double world, const std::string& name) const
  {
    require(world > 0 && world / space_.voxel() < farthest,
            "its " + name + " must be above zero, and under 100 million voxels");
    return world / space_.voxel();
  }

  std::size_t number_;
  const Space& space_;
};

/// Given how far a point is beyond each of three slabs at right angles.
double distanceBeyond(Double3 beyond)
{
  const double most = std::max({beyond.x, beyond.y, beyond.z});
  return most <= 0 ? most : length(highest(beyond, Double3{}));
}

struct Value
{
  Double3 point;
  const Space& space;

  double operator()(const Sphere& sphere) const { return length(point - sphere.centre) - sphere.radius; }

  double operator()(const Cuboid& box) const
  {
    const auto beyond = [&](int axis)
    { return std::abs(dot(point - box.centre, box.axes[axis])) - box.size[axis] / 2; };
    return distanceBeyond({beyond(0), beyond(1), beyond(2)});
  }

  double operator()(const Cylinder& cylinder) const
  {
    const double height = length(cylinder.to - cylinder.from);
    const Double3 axis = (cylinder.to - cylinder.from) / height;
    const double along = dot(point - cylinder.from, axis);
    return distanceBeyond(
        {-along, along - height, length(point - cylinder.from - axis * along) - cylinder.radius});
  }

  double operator()(const ImplicitShape& function) const
  {
    const double value = (*function)(space.worldOfVoxels(point));
    return std::isnan(value) ? 1 : value == 0 ? -1e-300 : std::clamp(value, -1e150, 1e150);
  }
};

} // namespace

Shape::Shape(const Edit& edit, std::size_t number, const Space& space)
    : shape_(edit.shape), space_(&space), unites_(edit.operation == Edit::Operation::Union),
      sign_(edit.operation == Edit::Operation::Subtraction ? -1 : 1)
{
  std::visit(Placement(number, space), shape_);
}

double Shape::at(Double3 point) const
{
  return sign_ * (std::visit(Value{point, *space_}, shape_) - (isDistance() ? growth : 0));
}

double Shape::crossing(Double3 from, Double3 to) const
{
  std::array fractions{0.0, 1.0};
  std::array values{at(from), at(to)};
  // The last interval is so short that the value is as good as linear in it.
  constexpr int halvings = 12;
  for (int halving = 0; halving < halvings; ++halving)
  {
    const double middle = (fractions[0] + fractions[1]) / 2;
    const double value = at(from + (to - from) * middle);
    const int end = (value <= 0) == (values[0] <= 0) ? 0 : 1;
    fractions[end] = middle;
    values[end] = value;
  }
  const double share = values[0] / (values[0] - values[1]);
  return std::lerp(fractions[0], fractions[1], share >= 0 && share <= 1 ? share : 0.5);
}

Double3 Shape::normalAt(Double3 point, Double3 otherwise) const
{
  // In voxels. For a function of the world, the step must exceed the rounding of world coordinates.
  const double step = isDistance() ? 1e-6 : std::max(1e-5, 1e-12 * space_->reach() / space_->voxel());
  Double3 slope{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const Double3 offset = cornerOf(1 << axis).as<double>() * step;
    slope[axis] = at(point + offset) - at(point - offset);
  }
  const Double3 direction = std::isnormal(dot(slope, slope)) ? slope : otherwise;
  return direction / length(direction);
}

} // namespace isodiamond::isopoint
