#include "Core/Query/Forecast/Census.h"

#include <algorithm>
#include <random>

namespace isodiamond
{
namespace
{

/// The load of a smooth filled cell, where a crossing has 1. It is not 0, since the coarsest mesh of a filled
/// region still has some cells.
constexpr double smoothLoad = 1.0 / 64;

struct CellWork
{
  /// On the edges from the even corner. A cell owns as many edges, of the same lengths.
  int crossings = 0;
  bool filled = false;
  double load = 0;
  /// The half-open range of the indices of the isovalues whose surfaces pass through the cell.
  std::array<int, 2> passing{};
};

template <class T>
CellWork workIn(Int3 cell, const T* data, const Field& field, const Content& content)
{
  if (field.coverage().hasHole({0, cell}))
    return {};
  const Domain& domain = field.domain();
  const int corners = domain.is2D() ? 4 : 8;
  const auto parity = static_cast<int>(parityOf(cell));
  std::array<Wide<T>, 8> values{};
  std::array<int, 8> ranks{};
  CellWork work;
  for (int i = 0; i < corners; ++i)
  {
    values[i] = data[domain.held.index(cell + cornerOf(i ^ parity)) * field.samples().stride];
    ranks[i] =
        static_cast<int>(std::upper_bound(content.isovalues.begin(), content.isovalues.end(), values[i]) -
                         content.isovalues.begin());
    work.crossings += std::abs(ranks[i] - ranks[0]);
  }
  const auto [lowest, highest] = std::minmax_element(ranks.begin(), ranks.begin() + corners);
  work.passing = {*lowest, *highest};
  work.load = work.crossings;
  work.filled = content.filling != Content::Filling::None &&
                (content.isovalues.empty() || (*lowest <= 1 && *highest >= 1));
  if (!work.filled)
    return work;
  // In a linear field, all diagonals have the same value in the middle.
  double twist = 0;
  for (int i = 1; i < corners / 2; ++i)
    twist = std::max(twist,
                     std::abs((values[i] - values[0]) + (values[corners - 1 - i] - values[corners - 1])) / 2);
  work.load += content.filling == Content::Filling::Fine && twist > content.roughness ? 1 : smoothLoad;
  return work;
}

/// Three standard errors above a sum, and room for three more of the largest term that there can be.
double upperBound(double sum, double sumOfSquares, double largestTerm)
{
  return sum + 3 * std::sqrt(sumOfSquares) + 3 * largestTerm;
}

} // namespace

Census censusOf(const Field& field, const Content& content, int cells, int draws)
{
  const Window own = field.domain().cubesOver(field.domain().own, 0);
  std::mt19937_64 random; // NOLINT(bugprone-random-generator-seed): a query is refused always or never
  std::vector<std::pair<Int3, CellWork>> sample(cells);
  withType(field.samples(),
           [&](const auto* data)
           {
             for (auto& [cell, work] : sample)
             {
               cell = own.at(static_cast<std::int64_t>(random() >> 1) % own.count());
               work = workIn(cell, data, field, content);
             }
           });

  double crossings = 0;
  double crossingsSquared = 0;
  double filled = 0;
  double loadSquared = 0;
  std::vector<double> loadUpTo;
  loadUpTo.reserve(cells);
  double load = 0;
  for (const auto& [cell, work] : sample)
  {
    crossings += work.crossings;
    crossingsSquared += std::pow(work.crossings, 2);
    filled += int{work.filled};
    loadSquared += work.load * work.load;
    loadUpTo.push_back(load += work.load);
  }
  const double scale = static_cast<double>(own.count()) / cells;
  Census census;
  census.mostCrossings =
      scale * upperBound(crossings, crossingsSquared, 7 * static_cast<double>(content.isovalues.size()));
  census.mostFilled = scale * std::min<double>(upperBound(filled, filled, 1), cells);
  if (load == 0)
    return census;
  census.load = scale * load;
  census.error = std::sqrt(std::max(loadSquared / (load * load) - 1.0 / cells, 0.0));
  for (int i = 0; i < draws; ++i)
  {
    const double target = load * (static_cast<double>((random() >> 11) + 1) * 0x1p-53);
    const auto& [cell, work] = sample[std::ranges::lower_bound(loadUpTo, target) - loadUpTo.begin()];
    census.draws.push_back({cell, std::nullopt});
    if (const auto [first, end] = work.passing; content.filling == Content::Filling::None)
      census.draws.back().isovalue = content.isovalues[first + random() % (end - first)];
  }
  return census;
}

double loadIn(const Window& samples, const Field& field, const Content& content)
{
  const Window cells = field.domain().cubesOver(samples, 0);
  return withType(field.samples(),
                  [&](const auto* data)
                  {
                    double load = 0;
                    for (int z = cells.first.z; z <= cells.last().z; ++z)
                      for (int y = cells.first.y; y <= cells.last().y; ++y)
                        for (int x = cells.first.x; x <= cells.last().x; ++x)
                          load += workIn({x, y, z}, data, field, content).load;
                    return load;
                  });
}

} // namespace isodiamond
