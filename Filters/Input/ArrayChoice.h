// Which array a filter contours.
#pragma once

#include "Filters/Input/Blocks.h"
#include "Filters/Input/VolumeView.h"

#include <optional>
#include <string>
#include <vector>

class vtkInformation;

namespace vtkIsodiamond
{

/// The array to contour, the same in every block.
class ArrayChoice
{
public:
  /// `request` is what SetInputArrayToProcess has stored. If it names no array, the first usable data set
  /// with a numeric array decides.
  ArrayChoice(vtkInformation* request, const std::vector<Block>& blocks,
              bool (*usable)(vtkDataObject*) = IsVolume);

  /// Nothing if the volume lacks the array. Throws Failure if the array is not numeric.
  [[nodiscard]] std::optional<Field> FindIn(vtkDataSet* volume) const;

  /// The message for an input in which no volume has the array.
  [[nodiscard]] std::string DescribeAbsence() const;

private:
  bool ChooseDefault(vtkDataSet* volume);

  bool Points = true;
  bool Cells = true;
  std::string Name;
  /// One of vtkDataSetAttributes::AttributeTypes, or -1.
  int Attribute = -1;
};

} // namespace vtkIsodiamond
