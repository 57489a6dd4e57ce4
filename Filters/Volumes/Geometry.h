// Where the pieces of a volume lie on one lattice.
#pragma once

#include "Filters/Input/VolumeView.h"

#include "vtkMultiProcessStream.h"

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace vtkIsodiamond
{

/// The geometry of a volume.
struct Place
{
  Extent Points{};
  bool Grid = false;
  /// Of an image.
  std::array<double, 3> Origin{};
  std::array<double, 3> Spacing{};
  std::array<double, 9> Direction{};
  /// Of a rectilinear grid.
  std::array<std::vector<double>, 3> Coordinates;

  friend bool operator==(const Place&, const Place&) = default;
};

Place PlaceOf(vtkDataSet* volume);

/// It has no arrays.
vtkSmartPointer<vtkDataSet> NewVolume(const Place& place);

void Write(vtkMultiProcessStream& stream, const Place& place);
Place ReadPlace(vtkMultiProcessStream& stream);

struct Layout
{
  /// The least that holds all pieces.
  Place Whole;
  /// Each piece's points, counted from the first of the whole.
  std::vector<isodiamond::SampleBox> Boxes;
};

/// Nothing unless they lie on one lattice. There must be at least one.
std::optional<Layout> LayOut(std::span<const Place> places);

isodiamond::SampleBox Shifted(isodiamond::SampleBox box, const std::array<std::int64_t, 3>& step);

/// Along an axis on which they are apart, its size is the number of points between them, negated.
isodiamond::SampleBox Intersection(const isodiamond::SampleBox& a, const isodiamond::SampleBox& b);

/// The cells between some points of a volume of size `whole`.
isodiamond::SampleBox CellsOf(isodiamond::SampleBox points, const std::array<std::int64_t, 3>& whole);

/// Two places on one lattice that overlap, touch or, as images, are one cell apart.
struct Neighbors
{
  /// The lower index first.
  std::array<std::size_t, 2> Places;
  Layout Together;
};

/// Returns whether any two others touch, off the lattice.
bool ForEachNeighbors(std::span<const Place> places, const std::function<void(const Neighbors&)>& visit);

struct Grouping
{
  /// Each place is in one. Those of a group are connected by neighbours on one lattice, and no two of them
  /// start at one point.
  std::vector<std::vector<std::size_t>> Groups;
  /// Whether places of two groups touch.
  bool Cracked = false;
};

/// Finds the volumes that the places look like the parts of.
Grouping Group(std::span<const Place> places);

} // namespace vtkIsodiamond
