// Decides whether an edit in one block keeps the mesh near its reference and free of self-intersections.
#pragma once

#include "Core/Decimation/Obstacles.h"
#include "Core/Decimation/Reference.h"

#include <optional>

namespace isodiamond
{

class CollapseValidator
{
public:
  /// What the validators of all blocks share.
  struct Shared
  {
    const DecimationReference& reference;
    double reserve; ///< Of the tolerance, for rounding and for the reference.
    AssignedPoints& assigned;
    Buffer<std::int32_t> placesInBlock;
    bool closed;
  };

  CollapseValidator(const CornerMesh& mesh, const Block& block, Shared& shared,
                    AssignedPoints::Editor& editor)
      : mesh_(mesh), block_(block), shared_(shared), editor_(editor)
  {
  }

  /// If it returns true, the caller must make the edit.
  bool admit(const Replacement& replacement);

private:
  [[nodiscard]] double reachAt(const Replacement& replacement) const;
  bool coversPoints(const Replacement& replacement);
  [[nodiscard]] bool staysNear(const Replacement::NewTriangle& triangle) const;
  void handOverPoints(const Replacement& replacement);

  const CornerMesh& mesh_;
  const Block& block_;
  Shared& shared_;
  AssignedPoints::Editor& editor_;
  std::optional<Obstacles> obstacles_;

  // Of the edit under test.
  double reach_ = 0;
  PointList points_;
  /// The point around which they were collected, if no edit has been made since. Else -1.
  std::int32_t collected_ = -1;
  ShortList<Triangle, Star::largest> targets_;
  ShortList<std::int32_t, Star::largest> targetNumbers_;
};

} // namespace isodiamond
