#pragma once

#include "Core/Isodiamond/Isovertex.h"
#include "Core/Isodiamond/Model.h"
#include "Core/Isodiamond/Signs.h"
#include "Core/Selection/Rule.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// All that a model needs to know of a volume. The tables must outlive it.
class Survey
{
public:
  /// Throws Failure for a subject that makes no sense.
  Survey(Tables& tables, const ModelSubject& subject, Job& job);
  ~Survey();

  [[nodiscard]] const Field& field() const { return field_; }
  [[nodiscard]] std::int64_t removedComponents() const { return removedComponents_; }

  /// Splits down to the finest level wherever the subject is.
  [[nodiscard]] Criterion everywhere() const;
  /// What no tolerance allows: surface in a broken leaf, or an inverted piece.
  [[nodiscard]] const Criterion& validity() const { return validity_; }
  /// Of the mesh with rounded vertices, in voxels.
  [[nodiscard]] const Measure& distance() const { return distance_; }

  [[nodiscard]] const std::vector<Diamond>& topologySeeds() const { return topologySeeds_; }
  /// Of a surface's caps, or of an interval's holes.
  [[nodiscard]] const std::vector<Diamond>& rimSeeds() const { return rimSeeds_; }

  [[nodiscard]] Signs signsOf(const Diamond& diamond, const DiamondShape& shape, Leaves halves) const;
  /// Appends those of the edges from the centre to the vertices across a surface.
  void addPlaces(const Diamond& diamond, const DiamondShape& shape, const Signs& signs, int surface,
                 std::vector<Place>& places) const;

  /// The field error of a diamond below the roots, unless the subject is surely not in it.
  [[nodiscard]] std::optional<float> fieldErrorOf(const Diamond& diamond) const;
  /// That of a broken leaf, clamped to the box, if it is in the interval.
  [[nodiscard]] std::optional<float> clampedErrorOf(const Tetrahedron& leaf) const;

private:
  class RoundedSource;

  void addSurface(Tables& tables, int surface, Job& job);
  void addInterval(Job& job);

  const Field& field_;
  bool interval_;
  std::int64_t removedComponents_ = 0;
  /// Null where no sample can be inside.
  std::array<std::unique_ptr<VolumeSource>, 2> sources_;
  std::array<std::unique_ptr<RoundedSource>, 2> rounded_;
  Band band_;
  /// Null if there is no valid sample.
  const FieldErrors* errors_ = nullptr;
  std::vector<LevelRange> levels_;
  std::vector<Criterion> everywhere_;
  std::vector<Criterion> invalid_;
  std::vector<Measure> distances_;
  Criterion validity_;
  Measure distance_;
  std::vector<Diamond> topologySeeds_;
  std::vector<Diamond> rimSeeds_;
};

} // namespace isodiamond
