// Chooses where the apex of a fan goes, so that it keeps the volume and stays near the reference.
#pragma once

#include "Core/Decimation/Fan.h"
#include "Core/Decimation/Heights.h"

namespace isodiamond::decimation
{

/// Positions are measured from the fan's origin.
class Placement
{
public:
  /// `debt` is six times the volume that the fan's old vertices have yet to make up for.
  Placement(BlockMesh& mesh, const Fan& fan, float debt, float tolerance);

  /// After Lindstrom and Turk, "Fast and Memory Efficient Polygonal Simplification" (1998): of the positions
  /// that pay the debt, the one that sweeps the least volume, drawn a little to the middle of the fan.
  [[nodiscard]] Float3 ideal() const;
  /// The position that pays the debt, along the fan's normal from a point.
  [[nodiscard]] Float3 paying(Float3 point) const;
  [[nodiscard]] float debtAt(Float3 apex) const { return debt_ - dot(normal_, apex); }

  /// Moves the apex until the old triangles' witnesses are within the tolerance of the new ones, unless it
  /// must `stay`. Returns 0, or else the distance that was left.
  [[nodiscard]] float fit(Float3& apex, bool stay);

  /// Moves the apex so that the fan comes within the tolerance of a point, which is at `off` from a place
  /// where the apex has this weight. False if that is too far.
  bool approach(Float3& apex, Float3 off, float weight) const;

  /// Moves the apex along the fan's normal until a point is on the other side of the fan. False if that is
  /// too far.
  bool pass(Float3& apex, Float3 point) const;

  void addWitness(Float3 point);

private:
  /// The witness that is furthest from the fan if that is beyond the tolerance, and its nearest triangle.
  struct Furthest
  {
    float square;
    Float3 point;
    std::size_t blades;
    int lane;
  };
  void collectWitnesses();
  [[nodiscard]] Furthest furthestFrom(Float3 apex) const;

  BlockMesh& mesh_;
  const Fan& fan_;
  float tolerance_;
  /// The gradient of six times the volume, and the debt with the apex at the origin.
  Float3 normal_{};
  float debt_;
  /// They are collected at the first fit.
  PointColumns witnesses_; // NOLINT(*-member-init): written before read
  bool collected_ = false;
};

} // namespace isodiamond::decimation
