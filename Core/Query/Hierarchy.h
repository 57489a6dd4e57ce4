// The hierarchy of diamonds over one volume: the entry point of Core.
#pragma once

#include "Core/Field/Histogram.h"
#include "Core/Field/Volume.h"
#include "Core/Mesh/Solid.h"
#include "Core/Mesh/Surface.h"
#include "Core/Options/SolidOptions.h"
#include "Core/Options/SurfaceOptions.h"
#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

#include <cstddef>
#include <memory>

namespace isodiamond
{

class Tables;

/// Builds its tables when a query first needs them, and keeps them: the volume's tables for good, and the
/// isovalues' tables until other isovalues are asked for. The samples must stay alive and unchanged while it
/// is in use. One thread at a time may call it. It throws and prints nothing.
class Hierarchy
{
public:
  explicit Hierarchy(Volume volume);
  Hierarchy(Hierarchy&&) noexcept;
  Hierarchy& operator=(Hierarchy&&) noexcept;
  ~Hierarchy();

  [[nodiscard]] Result<Surface> isosurface(const SurfaceOptions& options, const Control& control = {});

  /// The region between two values, as tetrahedra that meet face to face.
  [[nodiscard]] Result<Solid> intervalVolume(const IntervalOptions& options, const Control& control = {});

  /// The whole field, likewise.
  [[nodiscard]] Result<Solid> fieldMesh(const FieldMeshOptions& options, const Control& control = {});

  [[nodiscard]] Result<ValueRange> range(const Control& control = {});
  /// Not stable.
  [[nodiscard]] Result<Histogram> histogram(std::int64_t draws, const Control& control = {});

  /// The memory that the kept tables take.
  [[nodiscard]] std::size_t tableBytes() const;

  /// How many tables have been built so far. A query that reuses all that it needs leaves this unchanged.
  [[nodiscard]] std::size_t tablesBuilt() const;

  /// Not stable.
  [[nodiscard]] Tables& tables();

private:
  class State;
  std::unique_ptr<State> state_;
};

} // namespace isodiamond
