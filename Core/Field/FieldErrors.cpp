#include "Core/Field/FieldErrors.h"

#include "Core/Field/ErrorTables.h"
#include "Core/Field/Normalised.h"

namespace isodiamond
{
namespace
{

/// A simplex's weights are no powers of two, so even an exact error comes out with a double's rounding.
constexpr double simplexRounding = 1e-14;

/// Measures the diamonds of scale 0. Each sample in one is a vertex or the middle of an edge.
template <class T>
class FinestErrors
{
public:
  FinestErrors(const Field& field, const ExactRange& range)
      : coverage_(&field.coverage()), domain_(field.domain()),
        data_(static_cast<const T*>(field.samples().data)), stride_(field.samples().stride),
        normalised_(range), stencils_(diamondTypes)
  {
    if (coverage_->complete())
      inner_ =
          Window::between(domain_.held.first + domain_.diagonal(), domain_.held.last() - domain_.diagonal());
    for (int type = 0; type < diamondTypes; ++type)
    {
      const DiamondShape& shape = diamondShapes()[type];
      Stencil& stencil = stencils_[type];
      for (int i = 0; i < shape.vertexCount; ++i)
        if (i != shape.centreVertex)
          stencil.steps[stencil.vertices++] = shape.vertices[i];
      for (; stencil.edges < shape.longEdgeCount; ++stencil.edges)
      {
        const auto [a, b] = shape.longEdges[stencil.edges];
        stencil.steps[stencil.vertices + stencil.edges] = (shape.vertices[a] + shape.vertices[b]) >> 1;
        stencil.ends[stencil.edges] = {shape.spokeNumber(a), shape.spokeNumber(b)};
      }
      for (std::size_t i = 0; i < stencil.steps.size(); ++i)
        stencil.offsets[i] = domain_.held.box.index(stencil.steps[i]) * stride_;
    }
  }

  ErrorWord operator()(Int3 centre) const
  {
    const Stencil& stencil = stencils_[domain_.typeOf({0, centre})];
    if (!inner_.contains(centre))
      return measureNearEnd(stencil, centre);
    const auto read = [data = at(centre), &stencil](int i) { return data[stencil.offsets[i]]; };
    // The three stencils of a volume get constant counts, so that their loops unroll.
    if (stencil.vertices == 10)
      return measureWhole(stencil, 10, 1, read);
    if (stencil.vertices == 8)
      return measureWhole(stencil, 8, 19, read);
    if (stencil.vertices == 6)
      return measureWhole(stencil, 6, 5, read);
    return measureWhole(stencil, stencil.vertices, stencil.edges, read);
  }

private:
  /// The samples of one type of diamond: the vertices, and then the middles.
  struct Stencil
  {
    static constexpr int most = 27;
    int vertices = 0;
    int edges = 0;
    std::array<std::int64_t, most> offsets{};
    std::array<std::array<int, 2>, DiamondShape::maxLongEdges> ends{};
    std::array<Int3, most> steps{};
  };

  template <class Value>
  struct Measures
  {
    Value twiceError, low, high;
  };

  [[nodiscard]] const T* at(Int3 sample) const { return data_ + domain_.held.index(sample) * stride_; }

  /// std::min and std::max keep their first argument, so they pass over the NaN of a missing sample.
  template <class Value, class Read>
  [[gnu::always_inline]] static Measures<Value> measure(const Stencil& stencil, int vertices, int edges,
                                                        Measures<Value> found, const Read& read)
  {
    const auto include = [&](Value value)
    {
      found.low = std::min(found.low, value);
      found.high = std::max(found.high, value);
      return value;
    };
    std::array<Value, DiamondShape::maxVertices> values; // NOLINT(*-member-init): written before read
    for (int i = 0; i < vertices; ++i)
      values[i] = include(read(i));
#pragma GCC unroll 19
    for (int i = 0; i < edges; ++i)
    {
      const auto [a, b] = stencil.ends[i];
      found.twiceError =
          std::max(found.twiceError, std::abs(2 * include(read(vertices + i)) - (values[a] + values[b])));
    }
    return found;
  }

  template <class Read>
  [[gnu::always_inline]] ErrorWord measureWhole(const Stencil& stencil, int vertices, int edges,
                                                const Read& read) const
  {
    if constexpr (sizeof(T) <= 2)
    {
      // Normalising these is exact, so it can wait.
      const auto found = measure<int>(stencil, vertices, edges, {0, read(0), read(0)}, read);
      return entryOf(
          {normalised_.difference(found.twiceError), normalised_(found.low), normalised_(found.high)});
    }
    else
      return entryOf(
          measure<float>(stencil, vertices, edges, {0, 1, -1}, [&](int i) { return normalised_(read(i)); }));
  }

  [[nodiscard, gnu::noinline]] ErrorWord measureNearEnd(const Stencil& stencil, Int3 centre) const
  {
    const auto read = [&](int i)
    {
      const Int3 sample = centre + stencil.steps[i];
      return coverage_->hasSample(sample) ? normalised_(*at(sample))
                                          : std::numeric_limits<float>::quiet_NaN();
    };
    return entryOf(measure<float>(stencil, stencil.vertices, stencil.edges, {0, 1, -1}, read));
  }

  static ErrorWord entryOf(const Measures<float>& found)
  {
    return ErrorWord(ErrorEntry::of(found.twiceError / 2, found.low, found.high));
  }

  const Coverage* coverage_;
  Domain domain_;
  /// The centres all of whose neighbours are there.
  Window inner_;
  const T* data_;
  std::int64_t stride_;
  Normalised<T> normalised_;
  std::vector<Stencil> stencils_;
};

} // namespace

FieldErrors::FieldErrors(const Field& field, const ExactRange& range, Job& job)
    : field_(field), range_(range), scales_(field.domain().is2D() ? measure2DErrorTables(field, range, job)
                                                                  : measureErrorTables(field, range, job))
{
  withType(field.samples(), [&]<class T>(const T*) { finest_ = FinestErrors<T>(field, range); });
}

bool FieldErrors::exceedsIn(const Simplex& simplex, double tolerance,
                            std::span<const LevelRange> levels) const
{
  const double allowed = allowedError(tolerance, 0) + simplexRounding;
  const Deviation found = deviationIn(simplex, field_, range_, allowed, levels);
  return found.error > allowed && ErrorEntry::of(0, found.low, found.high).meetsAny(levels);
}

std::uint16_t FieldErrors::levelOf(double value) const
{
  const Exact within = std::clamp<Exact>(value, range_.low, range_.high);
  return withType(field_.samples(), [&]<class T>(const T*)
                  { return ErrorEntry::levelOf(Normalised<T>(range_)(static_cast<Wide<T>>(within))); });
}

std::vector<LevelRange> FieldErrors::levelsOf(std::span<const double> values) const
{
  std::vector<LevelRange> levels;
  for (const double value : values)
    if (range_.low <= value && value <= range_.high)
      levels.push_back({levelOf(value), levelOf(value)});
  return levels;
}

std::vector<LevelRange> FieldErrors::levelsCrossing(std::span<const double> isovalues) const
{
  return levelsOf({std::upper_bound(isovalues.begin(), isovalues.end(), range_.low), isovalues.end()});
}

double FieldErrors::slackAt(int scale) const
{
  const double width = range_.high - range_.low;
  const SampleType type = field_.samples().type;
  // Interpolation needs one more bit for each level, and a few for sums.
  const bool exact = type != SampleType::Float32 && type != SampleType::Float64 &&
                     std::ldexp(width, scale + 4) < std::ldexp(1, std::numeric_limits<float>::digits);
  return exact || width == 0 ? 0 : ErrorEntry::slack;
}

double FieldErrors::allowedError(double tolerance, int scale) const
{
  return tolerance < 0 ? -1 : std::min(tolerance, 2.0) * widthOf(range_).fraction - slackAt(scale);
}

float FieldErrors::asTolerance(double error) const
{
  // The coarse field stays within the range.
  const double fraction = error > 0 ? std::min(error / widthOf(range_).fraction, 1.0) : 0;
  const auto rounded = static_cast<float>(fraction);
  return rounded < fraction ? std::nextafter(rounded, 2.0F) : rounded;
}

float FieldErrors::toleranceFor(int code, int scale) const
{
  return asTolerance(ErrorEntry::errorOf(code) + slackAt(scale));
}

float FieldErrors::toleranceFor(const Simplex& simplex) const
{
  const Deviation found = deviationIn(simplex, field_, range_, std::numeric_limits<double>::infinity(), {});
  return asTolerance(found.error + slackAt(0) - simplexRounding);
}

float FieldErrors::toleranceWithin(const Cube& cube) const
{
  return asTolerance(of(field_.domain().middleOf(cube)).width());
}

int FieldErrors::codeWithin(double tolerance, int scale) const
{
  const double allowed = allowedError(tolerance, scale);
  const auto rounded = static_cast<float>(allowed);
  return ErrorEntry::codeWithin(rounded > allowed ? std::nextafter(rounded, -1.0F) : rounded);
}

std::size_t FieldErrors::bytes() const
{
  std::size_t total = 0;
  for (const ErrorTable& table : scales_)
    total += table.entries.bytes();
  return total;
}

} // namespace isodiamond
