// The reader for the command's input.
#pragma once

#include "CommandLine/Console.h"

#include <vtkSmartPointer.h>

namespace isodiamond::command
{

struct Input
{
  /// Opens the file and, unless a filter is to read it in slabs or it is a model, reads it. Throws Stop.
  Input(const Arguments& arguments, Console& console);

  /// Whether all its blocks are polygonal data.
  [[nodiscard]] bool isSurface() const;

  /// Updates an algorithm at the chosen time step.
  void update(vtkAlgorithm* algorithm) const;

  vtkSmartPointer<vtkAlgorithm> reader;
  std::optional<double> time;
  int component = -1;
  bool inSlabs = false;
};

} // namespace isodiamond::command
