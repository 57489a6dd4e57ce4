// A VTK uniform grid (vtkImageData) or rectilinear grid as Core's volume.
#pragma once

#include "Core/Pieces/Piece.h"
#include "Core/Support/Buffer.h"

#include "vtkDataArray.h"
#include "vtkDataSet.h"
#include "vtkSmartPointer.h"

#include <array>
#include <optional>

namespace vtkIsodiamond
{

/// The array and component of a data set that serve as samples. A field owns nothing.
struct Field
{
  vtkDataSet* DataSet = nullptr;
  vtkDataArray* Array = nullptr;
  /// The array belongs to the cells, whose centres are then the samples.
  bool OnCells = false;
  /// Used if the array has several components. -1 is the magnitude.
  int Component = -1;
  std::optional<double> FillValue;
  /// Another block or piece contours the cells that the ghost array calls duplicates.
  bool DropsDuplicates = false;

  friend bool operator==(const Field&, const Field&) = default;
};

/// Core's view of a volume, with the buffers that had to be made for it. The rest stays in the data set.
struct VolumeView
{
  isodiamond::Volume Volume;
  vtkSmartPointer<vtkDataArray> CopiedSamples;
  isodiamond::Buffer<std::uint8_t> HiddenSamples;
  isodiamond::Buffer<std::uint8_t> HiddenCells;
  std::vector<vtkSmartPointer<vtkDataArray>> CopiedArrays{};
};

/// The first and the last point along each axis.
using Extent = std::array<int, 6>;

Extent ExtentOf(vtkDataSet* volume);
std::array<std::int64_t, 3> SizeOf(const Extent& extent);

/// The arrays of the cells, or those of the points.
vtkDataSetAttributes* AttributesOf(vtkDataObject* data, bool onCells);

bool IsVolume(vtkDataObject* data);

/// Whether it is a data set with cells that is no volume, or is a volume with points along fewer than two
/// axes.
bool IsGrid(vtkDataObject* data);

inline bool IsVolumeOrGrid(vtkDataObject* data)
{
  return IsVolume(data) || IsGrid(data);
}

/// Whether the samples of a volume's field are a 2D image.
bool IsImage(const Field& field);

/// The volume, or null if the data is empty. Throws Failure for any other kind of data.
vtkDataSet* AsVolume(vtkDataObject* data);

/// The field's data set must be a volume. Throws Failure, with a message for users, or
/// std::bad_alloc.
VolumeView ViewVolume(const Field& field);

/// The two halves of ViewVolume(). OutlineOf() reads no array, and ViewSamples() leaves out the frame.
isodiamond::Outline OutlineOf(const Field& field);
VolumeView ViewSamples(const Field& field);

/// The part of ViewSamples() that takes any data set: it only sets the components.
void SelectSamples(const Field& field, VolumeView& view);

/// The box of a volume's points without the ghost layers of duplicate cells. Throws Failure.
isodiamond::SampleBox OwnPoints(vtkDataSet* volume);

} // namespace vtkIsodiamond
