#pragma once

#include <vtkPolyData.h>

#include <memory>
#include <string>
#include <vector>

namespace draco
{
class Mesh;
}

namespace isodiamond::benchmark
{

/// What Draco rounds a coordinate to, over the mesh's longest side: on engine, 1/80 of a voxel.
inline constexpr int dracoBits = 14;

/// Points and triangles only, at the compression level that Draco's own encoder takes by default.
std::vector<char> encodeWithDraco(vtkPolyData& mesh);

std::shared_ptr<draco::Mesh> decodeWithDraco(const std::vector<char>& bytes);

std::string dracoVersion();

} // namespace isodiamond::benchmark
