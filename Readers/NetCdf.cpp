// A variable of a NetCDF file, with the CF conventions for coordinates, packing and missing values.
#include "Readers/Scan.h"

#include <cmath>
#include <fcntl.h>
#include <map>
#include <memory>
#include <netcdf.h>
#include <netcdf_mem.h>
#include <sys/mman.h>
#include <unistd.h>

namespace isodiamond::scan
{
namespace
{

void checkNetCdf(int status)
{
  // The library asks to extend a file in memory that is too short.
  if (status != NC_NOERR)
    refuse(status == EPERM
               ? "It is cut short."
               : "It is no NetCDF file, or is damaged: " + std::string(nc_strerror(status)) + ".");
}

/// From memory, since the library reads zeros past the end of a file on disk. It stays open.
int openInMemory(const Path& path)
{
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  void* memory = mmap(nullptr, file_size(path), PROT_READ, MAP_PRIVATE, descriptor, 0);
  close(descriptor);
  if (memory == MAP_FAILED)
    throw std::bad_alloc();
  int file = 0;
  checkNetCdf(nc_open_mem("volume", NC_NOWRITE, file_size(path), memory, &file));
  return file;
}

struct Variable
{
  Variable(int fileId, int variableId) : file(fileId), id(variableId)
  {
    std::array<char, NC_MAX_NAME + 1> text{};
    std::array<int, NC_MAX_VAR_DIMS> ids{};
    int count = 0;
    checkNetCdf(nc_inq_var(file, id, text.data(), &type, &count, ids.data(), nullptr));
    name = text.data();
    for (const int dimension : std::span(ids).first(count))
    {
      checkNetCdf(nc_inq_dim(file, dimension, text.data(), &lengths.emplace_back()));
      dimensions.emplace_back(text.data());
      values *= static_cast<double>(lengths.back());
    }
  }

  /// Empty unless the attribute has numbers.
  [[nodiscard]] std::vector<double> attribute(const char* key) const
  {
    std::size_t length = 0;
    std::vector<double> numbers(nc_inq_attlen(file, id, key, &length) == NC_NOERR ? length : 0);
    return nc_get_att_double(file, id, key, numbers.data()) == NC_NOERR ? numbers : std::vector<double>();
  }

  [[nodiscard]] double number(const char* key, double otherwise) const
  {
    return attribute(key).empty() ? otherwise : attribute(key)[0];
  }

  /// Turns a stored value into the true one, or into NaN.
  [[nodiscard]] auto unpacker() const
  {
    static const std::map<nc_type, double> fills{{NC_SHORT, NC_FILL_SHORT}, {NC_USHORT, NC_FILL_USHORT},
                                                 {NC_INT, NC_FILL_INT},     {NC_UINT, NC_FILL_UINT},
                                                 {NC_FLOAT, NC_FILL_FLOAT}, {NC_DOUBLE, NC_FILL_DOUBLE}};
    std::array<char, 4> word{};
    std::size_t length = 0;
    const bool positive =
        nc_inq_attlen(file, id, "_Unsigned", &length) == NC_NOERR && length == word.size() &&
        nc_get_att_text(file, id, "_Unsigned", word.data()) == NC_NOERR && (word[0] == 't' || word[0] == 'T');
    const double wrap = !positive          ? 0
                        : type == NC_BYTE  ? 0x1p8
                        : type == NC_SHORT ? 0x1p16
                        : type == NC_INT   ? 0x1p32
                                           : 0;
    const auto stored = [wrap, narrow = type == NC_FLOAT](double value) -> double {
      return narrow ? static_cast<float>(value) : value < 0 && std::isfinite(value) ? value + wrap : value;
    };
    std::vector<double> missing = attribute("missing_value");
    missing.push_back(number("_FillValue", fills.contains(type) && !positive ? fills.at(type) : NAN));
    std::ranges::transform(missing, missing.begin(), stored);
    std::vector<double> valid = attribute("valid_range");
    if (valid.size() != 2)
      valid = {number("valid_min", -HUGE_VAL), number("valid_max", HUGE_VAL)};
    // A packed variable's range is of its true values if it has their type.
    nc_type rangeType = type;
    for (const char* key : {"valid_min", "valid_max", "valid_range"})
      nc_inq_atttype(file, id, key, &rangeType);
    const bool ofTrue = type < NC_FLOAT && (rangeType == NC_FLOAT || rangeType == NC_DOUBLE);
    return [=, low = stored(valid[0]), high = stored(valid[1]), scale = number("scale_factor", 1),
            offset = number("add_offset", 0)](double raw)
    {
      const double value = stored(raw) * scale + offset;
      const double tested = ofTrue ? value : stored(raw);
      return std::ranges::count(missing, stored(raw)) > 0 || tested < low || tested > high ? std::nan("")
                                                                                           : value;
    };
  }

  /// Of one of its dimensions, or else empty.
  [[nodiscard]] std::vector<double> coordinates(std::size_t dimension) const
  {
    int other = 0;
    if (nc_inq_varid(file, dimensions[dimension].c_str(), &other) != NC_NOERR ||
        Variable(file, other).dimensions != std::vector{dimensions[dimension]})
      return {};
    std::vector<double> list(lengths[dimension]);
    if (nc_get_var_double(file, other, list.data()) != NC_NOERR)
      return {};
    const Variable axis(file, other);
    for (double& value : list)
      value = value * axis.number("scale_factor", 1) + axis.number("add_offset", 0);
    return list;
  }

  int file;
  int id;
  std::string name;
  nc_type type = NC_NAT;
  std::vector<std::string> dimensions;
  std::vector<std::size_t> lengths;
  double values = 1;
};

Variable chooseVariable(int file, const std::string& choice, Description& description)
{
  int count = 0;
  checkNetCdf(nc_inq_nvars(file, &count));
  std::vector<Variable> grids;
  for (int id = 0; id < count; ++id)
    // The bounds of a coordinate's cells have two ends.
    if (const Variable variable(file, id); variable.type != NC_CHAR && variable.type < NC_STRING &&
                                           variable.lengths.size() >= 2 && variable.lengths.size() <= 4 &&
                                           (variable.lengths.back() > 2 || variable.lengths.size() > 2))
      grids.push_back(variable);
  if (grids.empty())
    refuse("It has no variable of numbers with two to four dimensions.");
  std::ranges::stable_sort(grids, std::greater{}, &Variable::values);
  std::vector<std::string> names(grids.size());
  std::ranges::transform(grids, names.begin(), &Variable::name);
  return grids[chooseSeries(names, choice, description)];
}

template <class Real>
void readLayers(const Variable& variable, bool timed, std::size_t step, std::array<std::size_t, 2> layers,
                Real* samples)
{
  std::vector<std::size_t> starts(variable.lengths.size());
  std::vector<std::size_t> counts(variable.lengths.size() - 2, 1);
  counts.insert(counts.end(), variable.lengths.end() - 2, variable.lengths.end());
  std::vector<double> layer(counts[counts.size() - 2] * counts.back());
  const auto unpacked = [unpack = variable.unpacker()](double value)
  { return static_cast<Real>(unpack(value)); };
  for (std::size_t z = layers[0]; z < layers[1]; ++z)
  {
    starts[0] = step;
    starts[std::size_t{timed}] = z;
    checkNetCdf(nc_get_vara_double(variable.file, variable.id, starts.data(), counts.data(), layer.data()));
    samples = std::ranges::transform(layer, samples, unpacked).out;
  }
}

} // namespace

Scan openNetCdf(const Path& path, const std::string& variable)
{
  Scan scan;
  const Variable chosen = chooseVariable(openInMemory(path), variable, scan);
  const std::size_t rank = chosen.lengths.size();
  std::vector<std::string> names = chosen.dimensions;
  for (std::string& name : names)
    std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::tolower(letter); });
  if (std::find(names.begin() + 1, names.end(), "time") != names.end())
    refuse("The variable '", chosen.name, "' has time after another dimension, which is not read.");
  const bool timed = rank == 4 || (rank == 3 && names[0] == "time");
  names.erase(names.begin(), names.begin() + int{timed});
  std::ranges::reverse(names);
  // Dimensions that are named after the axes lie along those.
  const std::array<std::string, 3> letters{"x", "y", "z"};
  for (std::size_t axis = 0;
       axis < names.size() && std::ranges::is_permutation(names, std::span(letters).first(names.size()));
       ++axis)
    scan.frame.axes[axis] = Frame().axes[names[axis][0] - 'x'];
  scan.arrayName = chosen.name;
  scan.type = chosen.type == NC_FLOAT || chosen.type == NC_SHORT || chosen.type == NC_BYTE
                  ? SampleType::Float32
                  : SampleType::Float64;
  std::array<std::int64_t, 3> size{1, 1, 1};
  for (std::size_t axis = 0; axis + std::size_t{timed} < rank; ++axis)
    size[axis] = static_cast<std::int64_t>(chosen.lengths[rank - 1 - axis]);
  setSizes(scan, size, timed ? static_cast<std::int64_t>(chosen.lengths[0]) : 1);
  for (std::size_t axis = 0; axis + std::size_t{timed} < rank; ++axis)
    scan.frame.coordinates[axis] = chosen.coordinates(rank - 1 - axis);
  scan.streams = true;
  scan.read = [=, type = scan.type](std::size_t step, std::size_t begin, std::size_t end, std::byte* samples)
  {
    type == SampleType::Float32
        ? readLayers(chosen, timed, step, {begin, end}, reinterpret_cast<float*>(samples))
        : readLayers(chosen, timed, step, {begin, end}, reinterpret_cast<double*>(samples));
  };
  return scan;
}

} // namespace isodiamond::scan
