#include "CommandLine/StockFiles.h"

#include "CommandLine/Console.h"

#include <vtkPolyData.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <regex>
#include <span>
#include <sstream>

namespace isodiamond::command
{
namespace
{

bool isCutStl(std::istream& file, std::uintmax_t size)
{
  std::array<char, 84> header{};
  if (!file.read(header.data(), header.size()))
    return false;
  std::uint32_t triangles = 0;
  std::memcpy(&triangles, &header[80], sizeof triangles);
  // The highest byte of the count is no character of a text, unless the file would have 7 GB.
  return header[83] >= 0 && header[83] < '\t' && size < header.size() + std::uintmax_t{50} * triangles;
}

int bytesOfPlyType(const std::string& type)
{
  const auto endsIn = [&](const char* a, const char* b) { return type.ends_with(a) || type.ends_with(b); };
  return endsIn("char", "8") ? 1 : endsIn("short", "16") ? 2 : endsIn("double", "64") ? 8 : 4;
}

/// Whether it has fewer numbers than its header asks for, if each face is a triangle.
bool isCutPly(std::istream& file, std::uintmax_t size)
{
  bool text = false;
  double count = 0;
  double least = 0;
  const auto sizeOf = [&](const std::string& type) { return text ? 1 : bytesOfPlyType(type); };
  for (std::string line; std::getline(file, line) && !line.starts_with("end_header");)
  {
    std::array<std::string, 5> words;
    std::istringstream(line) >> words[0] >> words[1] >> words[2] >> words[3] >> words[4];
    if (words[0] == "format")
      text = words[1] == "ascii";
    else if (words[0] == "element")
      std::istringstream(words[2]) >> count;
    else if (words[0] == "property" && words[1] == "list")
      least += count * (sizeOf(words[2]) + (words[4].starts_with("vertex_ind") ? 3 * sizeOf(words[3]) : 0));
    else if (words[0] == "property")
      least += count * sizeOf(words[1]);
  }
  if (!file.good())
    return false;
  using Words = std::istream_iterator<std::string>;
  const std::int64_t found =
      text ? std::distance(Words(file), Words()) : static_cast<std::int64_t>(size) - file.tellg();
  return static_cast<double>(found) < least;
}

} // namespace

void checkStockFile(const std::string& name, const std::string& context)
{
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(name, error);
  std::ifstream file(error ? "" : name, std::ios::binary);
  if (!file)
    throw Stop(Failed, context + (error ? error.message() : std::generic_category().message(errno)) + ".");
  if (size == 0)
    throw Stop(Failed, context + "The file is empty.");
  if ((endingOf(name) == ".stl" && isCutStl(file, size)) ||
      (endingOf(name) == ".ply" && isCutPly(file, size)))
    throw Stop(Failed, context + "It is cut short: its header counts more than it holds.");
}

void refuseRounded(const std::string& name, vtkPolyData* surface, const std::string& context)
{
  std::string start(4096, ' ');
  std::ifstream(name, std::ios::binary).read(start.data(), std::ssize(start));
  const std::regex wider(endingOf(name) == ".stl" ? R"(facet\s+normal)"
                                                  : R"(format ascii|property (double|float64) x)",
                         std::regex::icase);
  const auto isFar = [&](double bound) { return std::abs(bound) > 100 * surface->GetLength(); };
  if (std::ranges::any_of(std::span(surface->GetBounds(), 6), isFar) && std::regex_search(start, wider))
    throw Stop(Failed, context + "It lies so far from the origin that VTK's reader would round its points "
                                 "visibly. Save it as .obj or .vtp.");
}

} // namespace isodiamond::command
