// Meshes as STL, PLY, OBJ and VTP files. Everything here throws Stop.
#pragma once

#include "CommandLine/Meshing.h"

namespace isodiamond::command
{

/// Refuses an unknown ending or a missing folder, before any work is done.
void checkOutputName(const std::string& name, bool makesFolders);

/// Moves the middle of the bounds to the origin, and returns the shift.
std::array<double, 3> center(vtkPolyData* mesh);

/// The file's bytes, in the format of its ending. Refuses a mesh that the format would break.
std::vector<std::uint8_t> encoded(const Mesh& mesh, const std::string& name, Console& console);

} // namespace isodiamond::command
