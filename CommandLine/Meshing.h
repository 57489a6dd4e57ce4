// Runs the filter that fits the input. Everything here throws Stop.
#pragma once

#include "CommandLine/Input.h"

#include <vtkPolyData.h>

namespace isodiamond::command
{

struct Mesh
{
  vtkSmartPointer<vtkPolyData> data;
  /// Empty if the input was a surface.
  std::vector<double> isovalues{};
  /// The cells of the full surface, and its distance in the input's units, where these are known.
  std::optional<std::int64_t> fullCells{};
  std::optional<double> bound{};
  std::optional<double> boundInVoxels{};
  std::optional<std::int64_t> parts{};
  std::string limitingArray{};
};

/// `bare` leaves out the arrays, which would only hold up the reduction.
Mesh meshOf(const Input& input, const Arguments& arguments, bool bare, Console& console);

/// Writes an .isod file.
void saveModel(const Input& input, const Arguments& arguments, double isovalue, const std::string& name,
               Console& console);

} // namespace isodiamond::command
