// Where a query has work, and how much, from a seeded sample of a field's cells.
#pragma once

#include "Core/Field/Field.h"

#include <optional>
#include <vector>

namespace isodiamond
{

/// What a query meshes, as far as a cell's corners can tell.
struct Content
{
  /// How the cells between the first two isovalues are meshed. A missing isovalue leaves that end open.
  enum class Filling
  {
    None,   ///< There are only surfaces.
    Coarse, ///< As coarsely as the surfaces allow.
    Fine    ///< At full resolution, where the field is rough.
  };

  /// Strictly rising.
  std::vector<double> isovalues;
  Filling filling = Filling::None;
  /// A cell is rough if its corners are this far from a linear field. If negative, every cell is rough.
  double roughness = -1;
};

/// Sums over the own cells of a field, scaled up from a sample.
struct Census
{
  /// A cell with work. The chance to draw it is in proportion to its load.
  struct Draw
  {
    Int3 cell;
    /// Under Filling::None: an isovalue whose surface passes through the cell.
    std::optional<double> isovalue;
  };

  /// The crossings on the cells' edges, and the cells that are filled. The true sums are hardly ever larger.
  double mostCrossings = 0;
  double mostFilled = 0;
  /// A measure of the work, and the relative standard error of that.
  double load = 0;
  double error = 0;
  /// Empty if the sample has no cell with work.
  std::vector<Draw> draws;
};

/// Samples `cells` cells of the field, and makes `draws` draws from the sample.
Census censusOf(const Field& field, const Content& content, int cells, int draws);

/// The load of all the cells between some samples.
double loadIn(const Window& samples, const Field& field, const Content& content);

} // namespace isodiamond
