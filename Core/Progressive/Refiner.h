// An isosurface that is refined in short steps, and that follows a camera or a region from where it was.
#pragma once

#include "Core/Model/ModelFile.h"

namespace isodiamond
{

/// Keeps the error of each leaf that it has met, and its last mesh, so the work follows the size of a change.
/// Its meshes are valid after any step, but depend on the steps that led there.
///
/// One thread at a time may call it, and its hierarchy or file, but for interrupt(). It throws and prints
/// nothing.
class Refiner
{
public:
  /// A hierarchy or a file must outlive it. They may answer other queries between its calls.
  explicit Refiner(Hierarchy& hierarchy);
  explicit Refiner(ModelFile& file);
  explicit Refiner(Model model);
  Refiner(Refiner&&) noexcept;
  Refiner& operator=(Refiner&&) noexcept;
  ~Refiner();

  /// Sets what the steps lead to; the next call tells if the options are wrong. It starts over from the
  /// coarsest mesh for another surface, between Field Value and the others, and under a cell budget, which
  /// here counts the cells before caps and decimation. The time budget and `morphFrom` are not read.
  void aim(const SurfaceOptions& options, Order order = Order::WorstFirst);

  /// Merges what is no longer needed, and splits one batch of diamonds, and more until the time is up.
  /// Returns whether the mesh has settled. The first step for a surface also builds its tables, however long
  /// that takes.
  [[nodiscard]] Result<bool> step(double milliseconds, const Control& control = {});

  /// Ends the step that is running, or else the next one, which then returns false. Any thread may call it.
  void interrupt();

  /// Makes the next step's morph vectors lead to another mesh of the same source, or to none.
  void morphFrom(std::shared_ptr<const Snapshot> shown);

  /// The mesh as it is now, with the bounds that it has reached. Its morph vectors lead to the mesh that
  /// surface() gave before the last step.
  [[nodiscard]] Result<Surface> surface(const Control& control = {});

private:
  class State;
  std::unique_ptr<State> state_;
};

} // namespace isodiamond
