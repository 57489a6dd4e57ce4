#pragma once

#include "Testing/Support/Grid.h"

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace isodiamond
{

/// A volume from a file, in the file's own type.
struct Scan
{
  GridSize size{};
  SampleType type = SampleType::UInt8;
  Double3 spacing{1, 1, 1};
  std::vector<std::byte> bytes;

  /// A view, good for as long as the bytes stay where they are.
  [[nodiscard]] Volume volume() const&;
  [[nodiscard]] Volume volume() const&& = delete;
};

/// Reads a three-dimensional NRRD file with its data attached, raw or gzip, in little-endian order.
/// Throws std::runtime_error with the reason.
Scan readNrrd(const std::filesystem::path& path);

/// The folder of real volumes: the environment's ISODIAMOND_DATA_DIR, else the CMake option of that name.
std::filesystem::path dataDirectory();

/// Reads `name`.nrrd from the folder of real volumes. Empty if there is no such file.
std::optional<Scan> findScan(const std::string& name);

/// The scan with zeros after its last sample on each axis, up to `size`.
Scan padded(const Scan& scan, GridSize size);

} // namespace isodiamond
