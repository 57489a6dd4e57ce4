// Refuses the files that VTK's readers would misread without a word.
#pragma once

#include <string>

class vtkPolyData;

namespace isodiamond::command
{

/// Throws Stop for a file that cannot be opened, is empty, or is an STL or PLY file that is cut short. The
/// message starts with `context`.
void checkStockFile(const std::string& name, const std::string& context);

/// VTK's STL and PLY readers round to float32, which breaks a mesh that lies far from the origin.
void refuseRounded(const std::string& name, vtkPolyData* surface, const std::string& context);

} // namespace isodiamond::command
