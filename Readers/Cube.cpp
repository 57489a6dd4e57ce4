#include "Readers/Cube.h"

#include <algorithm>
#include <charconv>
#include <fstream>
#include <memory>

namespace isodiamond::scan
{
namespace
{

constexpr std::string_view blanks = " \t\r\n";

class CubeText
{
public:
  explicit CubeText(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool done() const { return rest_.find_first_not_of(blanks) == std::string_view::npos; }

  /// A line may end in any of the three ways.
  std::string_view line()
  {
    const std::size_t end = rest_.find_first_of("\r\n");
    if (end == std::string_view::npos)
      refuse("It is cut short within its header.");
    return std::exchange(rest_, rest_.substr(end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1)))
        .substr(0, end);
  }

  /// A sign ends the number before it too, since Fortran's columns may touch.
  template <class Number>
  Number number()
  {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n+"), rest_.size()));
    if (rest_.empty())
      refuse("It is cut short: it ends where a number should follow.");
    Number value{};
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    const std::string_view after(end, rest_.data() + rest_.size());
    if (error != std::errc() ||
        (!after.empty() && after[0] != '-' && blanks.find(after[0]) == std::string_view::npos))
    {
      std::string word(rest_.substr(0, std::min<std::size_t>(rest_.find_first_of(blanks), 30)));
      std::ranges::replace_if(
          word, [](char letter) { return letter < '!' || letter > '~'; }, '?');
      refuse("It has '", word, "' where a Gaussian cube file has a number.");
    }
    digits_ = rest_.size() - after.size() - std::size_t{rest_[0] == '-'};
    rest_ = after;
    return value;
  }

  Double3 vector() { return {number<double>(), number<double>(), number<double>()}; }
  /// The length of the last number, without its sign.
  [[nodiscard]] std::size_t digits() const { return digits_; }

private:
  std::string_view rest_;
  std::size_t digits_ = 0;
};

/// The text has z fastest.
void readCubeValues(CubeText text, const Description& cube, float* samples)
{
  const auto [nx, ny, nz] = cube.size;
  std::size_t shortest = std::string_view::npos;
  for (std::int64_t x = 0; x < nx; ++x)
    for (std::int64_t y = 0; y < ny; ++y)
      for (std::int64_t i = 0; i < nz * cube.components; ++i)
      {
        shortest = text.digits() > 0 ? std::min(shortest, text.digits()) : shortest;
        samples[((i / cube.components * ny + y) * nx + x) * cube.components + i % cube.components] =
            static_cast<float>(text.number<double>());
      }
  if (text.rest().empty() && text.digits() < shortest)
    refuse("It is cut short within its last number.");
  if (!text.done())
    refuse("It has more values than its header claims.");
}

} // namespace

Scan parseCube(std::string text)
{
  const auto kept = std::make_shared<const std::string>(std::move(text));
  CubeText rest(*kept);
  Scan scan;
  scan.distributes = false;
  rest.line();
  // The name that ParaView's own reader gives.
  scan.arrayName = rest.line();
  if (CubeText(scan.arrayName).done())
    scan.arrayName = "Gaussian Cube density";
  CubeText first(rest.line());
  const std::int64_t atoms = first.number<int>();
  scan.frame.origin = first.vector();
  scan.components = first.done() ? 1 : first.number<int>();
  std::array<std::int64_t, 3> size{};
  for (int axis = 0; axis < 3; ++axis)
  {
    // A negative count tells of ångströms.
    size[axis] = std::abs(std::int64_t{rest.number<int>()});
    scan.frame.axes[axis] = rest.vector();
  }
  for (std::int64_t i = 0; i < 5 * std::abs(atoms); ++i)
    rest.number<double>();
  if (atoms < 0)
    scan.components = rest.number<int>();
  for (std::int64_t i = 0; atoms < 0 && i < scan.components; ++i)
    rest.number<int>();
  setSizes(scan, size);
  if (const std::int64_t values = size[0] * size[1] * size[2] * scan.components;
      2 * values > std::ssize(rest.rest()))
    refuse("It is cut short: its header claims ", values, " values.");
  scan.read = [kept, values = rest.rest(), cube = static_cast<const Description&>(scan)](
                  std::int64_t, std::int64_t, std::int64_t, std::byte* samples)
  { readCubeValues(CubeText(values), cube, reinterpret_cast<float*>(samples)); };
  return scan;
}

Scan openCube(const Path& path)
{
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return parseCube(std::move(text).str());
}

} // namespace isodiamond::scan
