#pragma once

#include "Core/Mesh/TriangleSearch.h"
#include "Testing/Core/Oracles/ModelOracle.h"
#include "Testing/Core/Oracles/SolidCases.h"

namespace isodiamond
{

/// A valid surface or interval volume, in one form.
struct Outcome
{
  Cells cells;
  /// Its surfaces, without caps: one, or an interval's two.
  std::vector<Cells> sheets;
  double distanceBound = 0;
  double fieldBound = 0;

  [[nodiscard]] std::int64_t count() const { return std::ssize(cells.cells) / cells.corners; }
};

/// Runs queries with regions, cameras and budgets on one subject, and holds them to the promises. A broken
/// one fails the test.
class FocusJudge
{
public:
  enum class From
  {
    Hierarchy,
    Model,
    File
  };

  /// A surface at 0, unless there is an interval.
  FocusJudge(const Volume& volume, const std::optional<ValueRange>& interval, From from);

  /// Adds the subject, and the request for every array in double.
  [[nodiscard]] SurfaceOptions completed(SurfaceOptions options) const;

  /// Checks that the mesh is valid and within its distance bound.
  Outcome run(const SurfaceOptions& asked);
  [[nodiscard]] Outcome judged(Result<Surface> result, const SurfaceOptions& options) const;

  /// Each sample of the full surface is within what the options allow where it is.
  void expectWithinTolerance(const Outcome& outcome, const SurfaceOptions& options) const;
  /// The mesh has each cell of the full one that is in the region.
  void expectFullIn(const SurfaceOptions& options);
  void expectSameTopology(const Outcome& outcome) const;

  /// From outside or inside, and in perspective or not.
  [[nodiscard]] Camera someCamera(Random& random) const;
  [[nodiscard]] Region someRegion(Random& random, double factor) const;

  [[nodiscard]] const Outcome& full() const { return full_; }
  [[nodiscard]] bool takesFinish() const { return !is2D_ && !interval_; }
  [[nodiscard]] double rounding() const { return rounding_; }
  [[nodiscard]] Hierarchy& hierarchy() { return hierarchy_; }
  [[nodiscard]] ModelFile& file() { return file_; }
  [[nodiscard]] const Model& model() const { return model_; }

private:
  [[nodiscard]] Outcome judged(Result<Solid> result) const;
  void expectWithinBound(const Outcome& outcome) const;
  [[nodiscard]] Double3 somePoint(Random& random) const;

  Volume volume_;
  std::optional<ValueRange> interval_;
  From from_;
  ReferenceField field_;
  bool is2D_;
  Hierarchy hierarchy_;
  Model model_;
  ModelFile file_;
  /// In the world: of arithmetic, and of a model's vertices too.
  double rounding_;
  double floor_;
  /// From the hierarchy; and from what is judged.
  std::vector<Cells> reference_;
  Outcome full_;
};

SurfaceOptions byView(const Camera& camera, double pixels);

/// Finds the nearest points of triangles or lines, which must outlive it.
class NearestPoints
{
public:
  explicit NearestPoints(const Cells& cells);
  NearestPoints(const NearestPoints&) = delete;
  NearestPoints& operator=(const NearestPoints&) = delete;

  /// Infinite if there is none.
  Double3 to(Double3 point);

private:
  const Cells& cells_;
  TriangleTree tree_;
  TriangleSearch search_;
};

/// In pixels from the middle of the view, if it is in front of the camera.
std::optional<Double3> onScreen(Double3 point, const Camera& camera);
bool isVisible(Double3 point, const Camera& camera);

} // namespace isodiamond
