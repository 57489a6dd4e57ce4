// Meshes the walls of a label map at full resolution. The volume is surrounded by background, and its
// boundary lies halfway to that.
#pragma once

#include "Core/Labels/CellWalls.h"
#include "Core/Labels/Walls.h"
#include "Core/Smoothing/CrossingNet.h"

namespace isodiamond::labels
{

class WallMesher
{
public:
  /// Finds the cells with several labels. Throws Failure if their mesh will not fit in memory.
  WallMesher(const LabelRuns& runs, const Space& space, Job& job);

  /// The crossings, in the voxels' faces. Those in the volume's boundary cannot slide.
  [[nodiscard]] CrossingNet net(Job& job) const;
  /// For each crossing, the labels at the lower and the upper end of its edge.
  [[nodiscard]] Buffer<std::array<Number, 2>> endsOfCrossings(Job& job) const;
  /// By label, in the EvenedSpace. Only those of the `wanted` labels are right.
  [[nodiscard]] std::vector<double> volumes(const CrossingNet& net, const std::vector<bool>& wanted,
                                            Job& job) const;
  [[nodiscard]] Walls mesh(const CrossingNet& net, bool doubles, Job& job) const;

private:
  /// It owns the three edges and the three faces at its lowest corner.
  struct Cell
  {
    std::int32_t x;
    std::int32_t y;
    CornerLabels labels;
    /// Counted in its layer. A junction has a point for each wall.
    std::int32_t firstCrossing;
    std::int32_t firstJunction;
    /// A bit for each axis.
    std::uint8_t crossed;
    std::array<std::uint8_t, 3> junctionWalls;
  };
  struct Layer
  {
    std::vector<Cell> cells;
    std::int32_t crossings = 0;
    std::int32_t junctionPoints = 0;
    std::int32_t firstCrossing = 0;
  };
  class Directory;
  class LayerMesh;

  static void addCell(Layer& layer, int x, int y, const CornerLabels& labels);
  static void findCells(const LabelRuns& runs, int y, int z, Layer& layer);
  [[nodiscard]] Double3 worldOf(Int3 cell, Double3 within) const;

  Int3 size_;
  const Space& space_;
  /// From the one below the volume.
  std::vector<Layer> layers_;
  std::int64_t crossings_ = 0;
};

} // namespace isodiamond::labels
