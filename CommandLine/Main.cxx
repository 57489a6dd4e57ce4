// The command isodiamond: from a file to a mesh file, through the filters.
#include "CommandLine/Output.h"

#include "Core/Support/Files.h"

#include <nlohmann/json.hpp>

#include <chrono>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <regex>

namespace isodiamond::command
{
namespace
{

using Json = nlohmann::ordered_json;

const std::regex labelMark(R"(\{label\})"); // NOLINT(cert-err58-cpp): the pattern is valid

bool isModelName(const std::string& name)
{
  return endingOf(name) == ".isod";
}

void describe(const Mesh& mesh, Json& result)
{
  const auto add = [&](const char* key, const auto& value)
  {
    if (value)
      result[key] = *value;
  };
  result["triangles"] = mesh.data->GetNumberOfPolys();
  result["lines"] = mesh.data->GetNumberOfLines();
  result["points"] = mesh.data->GetNumberOfPoints();
  add("full_cells", mesh.fullCells);
  add("distance_bound", mesh.bound);
  add("distance_bound_in_voxels", mesh.boundInVoxels);
  add("parts", mesh.parts);
  if (!mesh.limitingArray.empty())
    result["limiting_array"] = mesh.limitingArray;
  add("stray_voxels", mesh.strayVoxels);
  for (const auto& [value, voxels, volume, area, parts] : mesh.labels)
    result["labels"].push_back(
        {{"label", value}, {"voxels", voxels}, {"volume", volume}, {"area", area}, {"parts", parts}});
}

bool isForEachLabel(const std::string& name)
{
  return std::regex_search(name, labelMark);
}

void checkOutputs(const Arguments& arguments)
{
  for (const std::string& name : arguments.outputs)
  {
    if (isForEachLabel(name) && (!arguments.labels || arguments.sharedWalls))
      throw Stop(WrongUsage, "The output '" + name +
                                 "' is one for each label. That needs --labels, without --shared-walls.");
    checkOutputName(name, isForEachLabel(name));
    if (isModelName(name) && (arguments.isovalues.size() > 1 || arguments.below || arguments.center ||
                              arguments.labels || arguments.smooth.value_or(false)))
      throw Stop(
          WrongUsage,
          "An .isod file holds one isovalue, with the inside above it, unsmoothed and in its own place.");
  }
}

struct File
{
  std::string name;
  std::vector<std::uint8_t> bytes;
};

void addFiles(const Mesh& mesh, const std::string& name, Console& console, std::vector<File>& files)
{
  if (!isForEachLabel(name))
    return files.push_back({name, encoded(mesh, name, console)});
  const std::vector<Mesh> parts = splitByLabel(mesh);
  for (std::size_t i = 0; i < parts.size(); ++i)
  {
    const std::string own = std::regex_replace(name, labelMark, std::to_string(mesh.labels[i].value));
    files.push_back({own, encoded(parts[i], own, console)});
  }
}

/// No file is replaced before all the meshes' files are known to be good.
void convert(const Arguments& arguments, Console& console, Json& result)
{
  checkOutputs(arguments);
  std::vector<std::string> models;
  std::vector<std::string> meshes;
  std::ranges::partition_copy(arguments.outputs, std::back_inserter(models), std::back_inserter(meshes),
                              isModelName);

  const Input input(arguments, console);
  if (!models.empty() && (isModelName(arguments.input) || input.isSurface()))
    throw Stop(WrongUsage,
               "An .isod file is made from a volume, and '" + arguments.input + "' is a surface.");
  std::vector<double> isovalues = arguments.isovalues;
  result["isovalues"] = isovalues;
  std::vector<File> files;
  if (!meshes.empty() || isovalues.empty())
  {
    // PLY and OBJ hold a surface's colours, normals and texture coordinates, but no arrays of a volume.
    const bool surface = input.isSurface() && !isModelName(arguments.input);
    const auto holdsArrays = [&](const std::string& name)
    { return endingOf(name) == ".vtp" || (surface && endingOf(name) != ".stl"); };
    const Mesh mesh = meshOf(input, arguments, std::ranges::none_of(meshes, holdsArrays), console);
    result["isovalues"] = isovalues = mesh.isovalues;
    if (!meshes.empty())
      describe(mesh, result);
    if (arguments.center)
      result["shift"] = center(mesh.data);
    for (const std::string& name : meshes)
      addFiles(mesh, name, console, files);
  }
  for (const std::string& name : models)
    saveModel(input, arguments, isovalues.front(), name, console);
  for (const auto& [name, bytes] : files)
  {
    create_directories(std::filesystem::absolute(name).parent_path());
    replaceFile(name, bytes);
  }
  std::vector<std::string> written;
  std::ranges::transform(files, std::back_inserter(written), &File::name);
  written.insert(written.end(), models.begin(), models.end());
  result["outputs"] = written;
}

std::string grouped(std::int64_t number)
{
  std::string digits = std::to_string(number);
  for (auto place = std::ssize(digits) - 3; place > 0; place -= 3)
    digits.insert(place, ",");
  return digits;
}

void printResult(const Json& result)
{
  const auto line = [](const char* label) -> std::ostream&
  { return std::cout << std::left << std::setw(11) << label; };
  for (const Json& isovalue : result["isovalues"])
    line("Isovalue") << isovalue.get<double>() << "\n";
  if (result.contains("labels"))
    line("Labels") << grouped(std::ssize(result["labels"])) << "\n";
  if (result.contains("triangles"))
  {
    const bool lines = result["triangles"] == 0;
    line(lines ? "Lines" : "Triangles")
        << grouped(result[lines ? "lines" : "triangles"])
        << (result.contains("full_cells") ? " of " + grouped(result["full_cells"]) : "") << "\n";
  }
  if (result.contains("parts"))
    line("Parts") << grouped(result["parts"]) << "\n";
  std::cout.precision(3);
  if (result.contains("distance_bound_in_voxels"))
    line("Bound") << "within " << result["distance_bound_in_voxels"].get<double>()
                  << " voxels of the full surface\n";
  else if (result.contains("distance_bound"))
    line("Bound") << "within " << result["distance_bound"].get<double>() << " of the full surface\n";
  if (result.contains("limiting_array"))
    line("Held up by") << result["limiting_array"].get<std::string>() << "\n";
  if (result.contains("shift"))
    line("Moved by") << result["shift"] << "\n";
  line("Time") << result["seconds"].get<double>() << " s\n";
  constexpr std::size_t mostNames = 5;
  const auto names = result["outputs"].get<std::vector<std::string>>();
  for (std::size_t i = 0; i < names.size() && names.size() <= mostNames; ++i)
    line("Wrote") << names[i] << "\n";
  if (names.size() > mostNames)
    line("Wrote") << names.size() << " files, from " << names.front() << " to " << names.back() << "\n";
}

ExitCode run(const Arguments& arguments)
{
  const auto start = std::chrono::steady_clock::now();
  const vtkNew<Console> console;
  console->install();
  Json result{{"input", arguments.input}};
  ExitCode code = Success;
  try
  {
    convert(arguments, *console, result);
    result["seconds"] = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  catch (const std::exception& error)
  {
    const auto* stop = dynamic_cast<const Stop*>(&error);
    code = stop ? stop->code : Failed;
    result = {{"input", arguments.input},
              {"error",
               dynamic_cast<const std::bad_alloc*>(&error) ? "There is not enough memory." : error.what()}};
  }
  result["warnings"] = console->warnings;
  for (const std::string& warning : console->warnings)
    std::cerr << "isodiamond: warning: " << warning << "\n";
  if (code != Success)
    std::cerr << "isodiamond: " << result["error"].get<std::string>() << "\n";
  if (arguments.json)
    std::cout << result.dump(2, ' ', false, Json::error_handler_t::replace) << "\n";
  else if (code == Success)
    printResult(result);
  return code;
}

} // namespace
} // namespace isodiamond::command

int main(int count, char** words) // NOLINT(*-exception-escape): only a lack of memory for a message is left
{
  using namespace isodiamond::command;
  const auto parsed = parseArguments(count, words);
  return std::holds_alternative<ExitCode>(parsed) ? std::get<ExitCode>(parsed)
                                                  : run(std::get<Arguments>(parsed));
}
