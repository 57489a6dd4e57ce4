// Reading and replacing whole files. Both throw Failure with the file's name and the cause.
#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <span>
#include <vector>

namespace isodiamond
{

/// The file's first `most` bytes. Only a regular file will do, since a pipe or a device may never end.
std::vector<std::uint8_t> readFile(const std::filesystem::path& path,
                                   std::size_t most = std::numeric_limits<std::size_t>::max());

/// Writes beside the file, and then renames. It follows links, and keeps the old file's permissions. It
/// removes what killed saves have left in the folder.
void replaceFile(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);

} // namespace isodiamond
