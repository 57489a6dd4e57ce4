#pragma once

#include "Core/Model/ModelFile.h"
#include "Core/Support/Calls.h"
#include "Testing/Core/Oracles/SolidQueries.h"

#include <set>

namespace isodiamond
{

/// Its triangles, or an image's lines.
CellView cellsOf(const Surface& surface);

ModelSubject surfaceAt(double isovalue, std::int64_t minimumComponentSize = 0);
ModelSubject bandOf(ValueRange interval, std::int64_t minimumComponentSize = 0);

/// Finest edges, by the indices of their samples.
using CrossedSamples = std::set<std::pair<std::int64_t, std::int64_t>>;

/// One subject in all its forms.
struct Models
{
  Model relevant;
  Model minimal;
  std::vector<std::uint8_t> file;
};

/// Builds from a copy of the volume, which is overwritten and freed before this returns. The volume must have
/// one component, without gaps.
Models buildModels(const Volume& volume, const ModelSubject& subject, const Control& control = {});

/// Holds the models of one subject to the promises, and to what Hierarchy gives. A broken one fails the test.
class ModelJudge
{
public:
  /// Models that were `made` elsewhere may have more cells than Hierarchy gives.
  ModelJudge(const Volume& volume, const ModelSubject& subject, const std::optional<Models>& made = {});

  /// Queries RI, MI and a newly opened file for every array, and checks that they agree on a good mesh. What
  /// the subject fixes is taken from there.
  Surface run(SurfaceOptions options);
  Solid run(IntervalOptions options);

  /// Each refinement, with and without topology; for a surface in 3D also capped, decimated, and both.
  void runEveryQuery(double distance, double field);

  /// For what is left of a file: checks only that the mesh is valid, and within the distance bound that it
  /// states, which is returned.
  double runCutShort(ModelFile& file, double distance);

  [[nodiscard]] const Models& models() const { return models_; }

private:
  /// The surfaces of a mesh: one, or an interval's lower and upper.
  using Sheets = std::vector<Cells>;

  [[nodiscard]] SurfaceOptions completed(SurfaceOptions options) const;
  [[nodiscard]] IntervalOptions completed(IntervalOptions options) const;
  [[nodiscard]] Surface validated(Result<Surface> result, const SurfaceOptions& options) const;
  [[nodiscard]] Solid validated(Result<Solid> result) const;
  [[nodiscard]] Sheets sheetsOf(const Surface& surface) const;
  [[nodiscard]] static Sheets sheetsOf(const Solid& solid);

  template <class Mesh>
  void checkPromises(const Mesh& mesh, const SurfaceOptions& options);
  void expectFieldWithin(double bound, const SurfaceOptions& options) const;
  void expectWithin(const Sheets& sheets, const Sheets& reference, double distance, double rounding) const;
  [[nodiscard]] double unitOf(const SurfaceOptions& options) const;

  Volume volume_;
  ModelSubject subject_;
  ReferenceField field_;
  bool is2D_;
  Hierarchy hierarchy_;
  bool light_;
  Models models_;
  Sheets full_;
  CrossedSamples fullEdges_;
  /// How far a model may move a vertex, in the world.
  double step_;
};

} // namespace isodiamond
