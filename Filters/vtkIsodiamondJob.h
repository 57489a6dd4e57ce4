// What a filter is given for one volume, and how it calls Core.

#ifndef vtkIsodiamondJob_h
#define vtkIsodiamondJob_h

#include "vtkIsodiamondVolumeView.h"

#include "Core/Isodiamond/Model.h"
#include "Core/Isopoint/Isopoints.h"

#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <utility>
#include <vector>

class vtkPointSet;

struct vtkIsodiamondJob
{
  const vtkIsodiamond::Field& Field;
  isodiamond::Hierarchy& Hierarchy;
  /// Empty at first, and kept as long as the hierarchy.
  isodiamond::Model& Model;
  /// Likewise.
  std::optional<isodiamond::Isopoints>& Isopoints;
  /// What morph vectors lead to. A run that makes them replaces it.
  std::shared_ptr<const isodiamond::Snapshot>& Snapshot;
  /// Without the isovalues.
  isodiamond::SurfaceOptions Options;
  /// Unset until the user sets them.
  const std::optional<std::vector<double>>& Isovalues;
  /// The range of the samples of all blocks, for defaults. The first call reads them.
  std::function<isodiamond::ValueRange()> Range;
  bool ComputeScalars;
  bool InterpolateAttributes;
  isodiamond::Control Control;
  /// One for each output port.
  std::span<vtkPointSet* const> Outputs;
};

namespace vtkIsodiamond
{

/// The value, or else an isodiamond::Failure is thrown.
template <class Value>
Value ValueOf(isodiamond::Result<Value> result)
{
  if (!result.ok())
  {
    throw isodiamond::Failure(result.status, result.message);
  }
  return std::move(result.value);
}

/// Does the work, and returns what it throws.
template <class Work>
std::optional<isodiamond::Failure> FailureOf(const Work& work)
{
  try
  {
    work();
    return std::nullopt;
  }
  catch (const isodiamond::Failure& failure)
  {
    return failure;
  }
  catch (const std::bad_alloc&)
  {
    return isodiamond::Failure(isodiamond::Status::OutOfMemory, "There is not enough memory for this mesh.");
  }
}

/// The control of a step that takes the progress of the whole from one fraction to another.
inline isodiamond::Control Stage(const isodiamond::Control& whole, double from, double to)
{
  return {whole.threads,
          [report = whole.progress, from, to](double done) { return report(from + done * (to - from)); }};
}

} // namespace vtkIsodiamond

#endif
