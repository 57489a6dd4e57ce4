#include "CommandLine/Arguments.h"

#include <CLI/CLI.hpp>
#include <Isodiamond/Version.h>

#include <charconv>
#include <cmath>

namespace isodiamond::command
{
namespace
{

constexpr const char* footer = R"(Examples:
  isodiamond scan.nii.gz --isovalue 300 --cap --keep-largest 1 -o skull.stl
  isodiamond segmentation.nrrd --labels all -o organs/{label}.stl
  isodiamond heavy.stl --triangles 50000 -o light.ply

Exit codes: 0 for success, 1 for a failure, 2 for wrong usage, and 3 if there is no surface.)";

CLI::Validator finiteNumber(bool negativeToo)
{
  const auto check = [=](const std::string& text)
  {
    double value = 0;
    const bool good =
        CLI::detail::lexical_cast(text, value) && std::isfinite(value) && (negativeToo || value >= 0);
    return good ? "" : "'" + text + "' must be a finite number" + (negativeToo ? "." : ", and zero or more.");
  };
  return {check, ""};
}

void declare(CLI::App& app, Arguments& to)
{
  const char* group = "Files";
  const auto add = [&](const char* name, auto& value, const char* kind, const char* help)
  { return app.add_option(name, value, help)->type_name(kind)->group(group)->allow_extra_args(false); };
  const auto amount = [&](const char* name, auto& value, const char* kind, const char* help)
  { return add(name, value, kind, help)->check(finiteNumber(false)); };
  const auto flag = [&](const char* name, bool& value, const char* help)
  { app.add_flag(name, value, help)->group(group); };
  const auto choice = [&](const char* name, bool& value, const char* off, const char* on, const char* help)
  {
    const auto set = [&value, on](const std::string& text) { value = text == on; };
    app.add_option_function<std::string>(name, set, help)
        ->transform(CLI::IsMember({off, on}, CLI::ignore_case).description(""))
        ->type_name(std::string(off) + "|" + on)
        ->group(group);
  };

  add("INPUT", to.input, "",
      "A volume: NRRD, MetaImage, NIfTI, MRC, TIFF, DICOM, Gaussian cube, NetCDF, a VTK file or a folder of "
      "slices.\n"
      "Or a surface to reduce: STL, PLY, OBJ, VTP or .isod.")
      ->required();
  add("-o,--output", to.outputs, "FILE",
      "An .stl, .ply, .obj, .vtp or .isod file. It may be given more than once.\nWith {label} in its name, "
      "each label gets a file.")
      ->required();
  add("--series", to.series, "NAME", "The DICOM series or the NetCDF variable. The default is the largest.");
  amount("--time-step", to.timeStep, "N", "The time step, counted from 0.");
  choice("--coordinates", to.ras, "lps", "ras", "The coordinates of a medical scan. The default is LPS.");
  flag("--center", to.center, "Move the mesh to the origin, and print how far.");

  group = "Surface";
  add("--isovalue", to.isovalues, "VALUE",
      "It may be given more than once. The default comes from the histogram.")
      ->check(finiteNumber(true));
  add("--array", to.array, "NAME", "The array to contour. The default is the scalars, or the first array.");
  add("--component", to.component, "N",
      "Counted from 0, or -1 for the magnitude. The default is a scan's first channel, and a vector's "
      "magnitude.");
  add("--fill-value", to.fillValue, "VALUE", "A value that stands for missing data.");
  choice("--inside", to.below, "above", "below",
         "The values inside the surface. Take below for signed distances.");
  flag("--cap", to.cap, "Close the surface where the volume ends.");
  app.add_flag_function(
         "--smooth,!--no-smooth", [&to](std::int64_t count) { to.smooth = count > 0; },
         "Remove the terraces of masks and thick slices. Only labels are smoothed by default.")
      ->group(group);

  group = "Labels";
  const auto setLabels = [&to](const std::vector<std::string>& words)
  {
    std::vector<std::int64_t>& labels = to.labels.emplace();
    for (const std::string& word :
         words == std::vector<std::string>{"all"} ? std::vector<std::string>{} : words)
      if (const auto [end, error] =
              std::from_chars(word.data(), word.data() + word.size(), labels.emplace_back());
          error != std::errc() || end != word.data() + word.size())
        throw CLI::ValidationError("--labels",
                                   "'" + word + "' is no integer. Give all, or a list such as 1,2,5.");
  };
  CLI::Option* labels = app.add_option_function<std::vector<std::string>>(
                               "--labels", setLabels, "Take the input as a label map, and mesh these labels.")
                            ->delimiter(',')
                            ->allow_extra_args(false)
                            ->type_name("all|N,N")
                            ->group(group);
  add("--background", to.background, "N", "The label that gets no surface. The default is 0.")->needs(labels);
  app.add_flag("--shared-walls", to.sharedWalls,
               "Give each wall once, in place of a closed surface for each label.")
      ->needs(labels)
      ->group(group);

  group = "Cleaning";
  amount("--keep-largest", to.keepLargest, "N", "Keep only so many of the largest parts.");
  amount("--minimum-component-size", to.minimumComponentSize, "SAMPLES",
         "Remove the parts and cavities with fewer samples.");
  flag("--fill-cavities", to.fillCavities, "Fill every closed cavity.");
  amount("--minimum-handle-size", to.minimumHandleSize, "SAMPLES",
         "Close the tunnels and cut the bridges with fewer samples.");

  group = "Reduction";
  amount("--tolerance", to.tolerance, "DISTANCE",
         "How far the mesh may be from the full surface. For a volume it is in voxels, and 0.5 by default.\n"
         "For a surface it is in the surface's units, and by default a thousandth of its diagonal.");
  add("--unit", to.unit, "UNIT", "Another unit for the tolerance: voxels, world or diagonal.")
      ->transform(CLI::IsMember({"voxels", "world", "diagonal"}, CLI::ignore_case).description(""))
      ->needs("--tolerance");
  amount("--triangles", to.triangles, "N",
         "At most so many triangles, even beyond the tolerance. Without a tolerance, about so many.");
  amount("--attribute-tolerance", to.attributeTolerance, "SHARE",
         "How far other arrays may be off, as a share of their range. The default is 0.05.");
  flag("--distance", to.distance, "Give a .vtp file the cell array Distance.");

  group = "Options";
  amount("--memory", to.memory, "MIB",
         "Read an uncompressed volume in slabs, within so much memory. The mesh comes on top.");
  amount("--threads", to.threads, "N", "The default is one for each core.");
  flag("--json", to.json, "Print the result, or the failure, as JSON.");
}

} // namespace

std::variant<Arguments, ExitCode> parseArguments(int count, const char* const* words)
{
  CLI::App app("Makes a light mesh of a volume's isosurface, of its labels, or of a heavy surface.",
               "isodiamond");
  app.set_version_flag("--version", "isodiamond " ISODIAMOND_VERSION);
  app.footer(footer);
  app.get_formatter()->column_width(36);
  app.failure_message([](const CLI::App*, const CLI::Error& error)
                      { return std::string("isodiamond: ") + error.what() + "\nSee isodiamond --help.\n"; });
  Arguments arguments;
  declare(app, arguments);
  try
  {
    app.parse(count, words);
  }
  catch (const CLI::ParseError& error)
  {
    return app.exit(error) == 0 ? Success : WrongUsage;
  }
  for (const CLI::Option* option : app.parse_order())
    arguments.given.push_back(option->get_name());
  return arguments;
}

} // namespace isodiamond::command
