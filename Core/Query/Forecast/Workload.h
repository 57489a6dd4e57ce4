// What a kind of query takes memory for, and how it is tried on a block.
#pragma once

#include "Core/Options/SolidOptions.h"
#include "Core/Query/Forecast/Census.h"
#include "Core/Query/Plan.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// What a query makes without a budget, and before decimation.
struct Tally
{
  /// The bytes of the tables that grow with the surface.
  double tables = 0;
  double diamonds = 0;
  double cells = 0;
  /// The cells that remain under any tolerance and any budget.
  double requiredCells = 0;

  [[nodiscard]] Tally operator+(const Tally& other) const
  {
    return {tables + other.tables, diamonds + other.diamonds, cells + other.cells,
            requiredCells + other.requiredCells};
  }
  [[nodiscard]] Tally operator*(double factor) const
  {
    return {tables * factor, diamonds * factor, cells * factor, requiredCells * factor};
  }
};

/// The cells of a query, and the bytes at its peak.
struct Need
{
  double cells = 0;
  /// What the query builds before it selects.
  double tables = 0;
  double mesh = 0;
  /// What it frees again before the next subdomain is meshed.
  double work = 0;

  [[nodiscard]] double bytes() const { return tables + mesh + work; }
};

/// The bytes for each sample, table, diamond and cell.
struct Prices
{
  double sample = 0;
  /// 1 if the query builds the tally's tables, and else 0.
  double table = 0;
  /// These two count as the mesh, and the others as work.
  double keptDiamond = 0;
  double cell = 0;
  double workOfDiamond = 0;
  double workOfCell = 0;
  /// Further work: for a diamond that a budget orders, and for a cell of a mesh that exceeds its budget.
  double ordering = 0;
  double squeezing = 0;
};

/// Larger than nearly all specks of noise, and far smaller than a block.
inline constexpr std::int64_t speckSize = 64;

/// One run of a query on a block.
struct Trial
{
  Window samples;
  /// If set, only this surface.
  std::optional<double> isovalue;
  std::int64_t minimumComponentSize = 0;
};

struct Workload
{
  Content content;
  /// Gives `content.roughness`, as a fraction of the range. Negative unless the query goes by the field.
  double fieldTolerance = -1;
  Prices prices;
  /// The most cells that a budget selects.
  double budget = std::numeric_limits<double>::infinity();
  /// Whether seeds may require the full resolution.
  bool seeded = false;
  /// Unset if the query cannot remove components.
  std::optional<std::int64_t> minimumComponentSize;
  /// Given the tables of the volume or the subdomain. Throws Failure.
  std::function<Tally(Tables&, const Trial&, Job&)> attempt;

  /// The remaining fields are for messages.
  std::string cellName;
  bool takesBudget = true;
  bool decimates = false;
  /// What the user can do for fewer cells, for fewer required cells, and to do without the tally's tables.
  /// Each is empty if nothing applies.
  std::string loosen;
  std::string release;
  std::string avoidTables;

  [[nodiscard]] Need needOf(const Tally& tally, const Domain& domain) const;
  /// An upper bound on the tally, given so many crossings and filled cells.
  [[nodiscard]] Tally boundOf(double crossings, double filled, const Domain& domain) const;
};

// The plan is that of the options.
Workload workloadOf(const SurfaceOptions& options, const Plan& plan, const Domain& domain);
Workload workloadOf(const IntervalOptions& options, const Plan& plan, const Domain& domain);
Workload workloadOf(const FieldMeshOptions& options, const Plan& plan, const Domain& domain);

/// Bytes per sample: of the tables of field errors, and of a table of bits.
double errorTablePrice(const Domain& domain);
inline constexpr double bitPrice = 1.0 / 8;

/// The bytes of a surface's arrays per triangle, or per line on a 2D image.
double surfacePrice(const Plan& plan, const Domain& domain);

/// The advice that tells the user how to raise the tolerance.
std::string looseningOf(Refinement refinement);

} // namespace isodiamond
