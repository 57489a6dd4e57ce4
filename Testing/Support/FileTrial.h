#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace isodiamond
{

struct FileTrial
{
  /// How many queries gave a mesh.
  int meshes = 0;
  /// What no file may cause: an internal error, a lack of memory, a failure without a message, or a mesh that
  /// is not safe to read. Empty if there was none.
  std::string fault;
};

/// Opens any bytes as a file, and runs every kind of query on one thread.
FileTrial tryFile(std::vector<std::uint8_t> bytes);

} // namespace isodiamond
