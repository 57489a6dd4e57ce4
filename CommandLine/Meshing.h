// Runs the filter that fits the input. Everything here throws Stop.
#pragma once

#include "CommandLine/Input.h"

#include <vtkPolyData.h>

namespace isodiamond::command
{

struct LabelFacts
{
  std::int64_t value;
  std::int64_t voxels;
  double volume;
  double area;
  std::int64_t parts;
};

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
  /// Only for a label map.
  std::vector<LabelFacts> labels{};
  std::optional<std::int64_t> strayVoxels{};
};

/// `bare` leaves out the arrays, which would only hold up the reduction.
Mesh meshOf(const Input& input, const Arguments& arguments, bool bare, Console& console);

/// The closed surface of each of the mesh's labels, in their order.
std::vector<Mesh> splitByLabel(const Mesh& mesh);

/// Writes an .isod file.
void saveModel(const Input& input, const Arguments& arguments, double isovalue, const std::string& name,
               Console& console);

} // namespace isodiamond::command
