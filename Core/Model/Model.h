// The Relevant and Minimal Isodiamond hierarchies of Weiss and De Floriani, "Isodiamond Hierarchies" (2010).
#pragma once

#include "Core/Query/Hierarchy.h"

#include <array>
#include <memory>
#include <optional>
#include <string>

namespace isodiamond
{

enum class ModelKind
{
  Relevant, ///< RI: the active diamonds and all their ancestors.
  Minimal   ///< MI: without the ancestors that have no surface in them.
};

/// What a model is of.
struct ModelSubject
{
  /// Of a surface. It is not read if there is an interval.
  double isovalue = 0;
  /// Of an interval volume, as in IntervalOptions.
  std::optional<ValueRange> interval;
  std::int64_t minimumComponentSize = 0;
  /// Stored for the caller, and not read: any bytes.
  std::string arrayName;
  /// These three are as in SurfaceOptions or IntervalOptions.
  std::int64_t keepLargest = 0;
  bool fillCavities = false;
  std::int64_t minimumHandleSize = 0;

  friend bool operator==(const ModelSubject&, const ModelSubject&) = default;
};

/// The hierarchy over a subject, counted as in the paper's table. It is the same for RI, MI and a file.
struct ModelCounts
{
  std::int64_t activeDiamonds = 0;
  /// The creation diamonds are among them.
  std::int64_t relevantDiamonds = 0;
  std::int64_t creationDiamonds = 0;
  /// Over all levels.
  std::int64_t isovertices = 0;

  friend bool operator==(const ModelCounts&, const ModelCounts&) = default;
};

struct ModelData;
template <class Mesh>
class Query;

/// One isosurface or interval volume at all its levels of detail, without the volume. It never changes:
/// copies share it, and any number of threads may query it at once. It throws and prints nothing.
///
/// A query takes the options of Hierarchy, but for those that are fixed when the model is built: the
/// isovalues, the interval and the minimum component size are not read, nor are the vertex placement, the
/// topology's weights and `criticalPoints`. Vertices are those of the full surface, rounded by at most 1/256
/// of a finest edge; the bounds count that. Normals come from the mesh, and a Solid has no scalars.
class Model
{
public:
  /// An empty model answers every query with an error.
  Model() = default;
  explicit Model(std::shared_ptr<const ModelData> data) : data_(std::move(data)) {}

  /// The hierarchy and its volume may go once this returns.
  [[nodiscard]] static Result<Model> build(Hierarchy& hierarchy, ModelKind kind, const ModelSubject& subject,
                                           const Control& control = {});

  [[nodiscard]] Result<Surface> isosurface(const SurfaceOptions& options, const Control& control = {}) const;
  [[nodiscard]] Result<Solid> intervalVolume(const IntervalOptions& options,
                                             const Control& control = {}) const;

  [[nodiscard]] bool empty() const { return !data_; }

  // These need a model that is not empty.
  [[nodiscard]] const ModelSubject& subject() const;
  [[nodiscard]] const ModelCounts& counts() const;
  /// How many diamonds it stores.
  [[nodiscard]] std::int64_t diamonds() const;
  /// All the memory that it holds.
  [[nodiscard]] std::size_t bytes() const;
  /// Not stable. The query throws Failure.
  [[nodiscard]] std::unique_ptr<Query<Surface>> query(const SurfaceOptions& options) const;
  [[nodiscard]] const ModelData& data() const { return *data_; }

private:
  std::shared_ptr<const ModelData> data_;
};

} // namespace isodiamond
