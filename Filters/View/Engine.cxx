// The two ways to a view's surface of one volume.

#include "Filters/View/Engine.h"

#include "Filters/Support/Calls.h"
#include "Filters/View/BlockEngine.h"

#include "vtkAlgorithm.h"
#include "vtkCompositeDataSet.h"

#include <array>
#include <cmath>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Control;
using isodiamond::Surface;
using isodiamond::SurfaceOptions;

/// What diamonds reach in the time, without a table of the isovalue.
Surface DraftOf(Kept& kept, SurfaceOptions options, Effort effort, const Control& control)
{
  options.budget.milliseconds = effort.Milliseconds;
  return ValueOf(kept.Hierarchy.isosurface(options, control));
}

class DiamondEngine : public BlockEngine
{
public:
  using BlockEngine::BlockEngine;

private:
  Surface SurfaceOf(Kept& kept, const SurfaceOptions& options, Effort effort, const Control& control,
                    bool& settled) override
  {
    Follower& follower =
        kept.Following ? *kept.Following : kept.Following.emplace(isodiamond::Refiner(kept.Hierarchy));
    if (std::isinf(effort.Milliseconds) && !follower.IsOn(options.isovalues))
    {
      // A refiner takes several times as long to settle for the first time.
      kept.Following.reset();
      return ValueOf(kept.Hierarchy.isosurface(options, control));
    }
    if (effort.Draft && !follower.CanDraft(options.isovalues))
    {
      if (!follower.IsOn(options.isovalues))
      {
        // The hierarchy now drops the tables of the isovalue that was followed.
        kept.Following.reset();
      }
      settled = false;
      return DraftOf(kept, options, effort, control);
    }
    return follower.Advance(options, effort.Milliseconds, control, settled);
  }
};

class IsopointEngine : public BlockEngine
{
public:
  using BlockEngine::BlockEngine;

private:
  Surface SurfaceOf(Kept& kept, const SurfaceOptions& options, Effort effort, const Control& control,
                    bool& settled) override
  {
    settled = settled && !effort.Draft;
    if (effort.Draft && (!kept.Isopoints || options.isovalues != this->Clustered))
    {
      // Building an octree cannot be cut short.
      return DraftOf(kept, options, effort, control);
    }
    this->Clustered = options.isovalues;
    isodiamond::Isopoints& isopoints =
        kept.Isopoints ? *kept.Isopoints : kept.Isopoints.emplace(kept.Hierarchy);
    return ValueOf(isopoints.isosurface(options, {}, control));
  }

  std::string RefusalOfPieces() override
  {
    return "The engine Isopoints cannot run distributed, and this volume is on several ranks. Choose "
           "Diamonds.";
  }

  /// The isovalues of the octrees.
  std::vector<double> Clustered;
};

} // namespace

vtkBoundingBox BoundsOfInput(vtkAlgorithm* consumer)
{
  vtkBoundingBox own;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(consumer->GetInputDataObject(0, 0)))
  {
    if (block->GetNumberOfPoints() > 0)
    {
      own.AddBounds(block->GetBounds());
    }
  }
  const Ranks ranks(consumer->GetInputInformation());
  std::array<double, 6> bounds{};
  for (int low = 0; low < 6; low += 2)
  {
    // An empty box is inside out, and so widens no other.
    const isodiamond::ValueRange span = ranks.Span({own.GetBound(low), own.GetBound(low + 1)});
    bounds[low] = span.low;
    bounds[low + 1] = span.high;
  }
  return {bounds.data()};
}

std::unique_ptr<Engine> NewDiamondEngine(vtkAlgorithm* consumer)
{
  return std::make_unique<DiamondEngine>(consumer);
}

std::unique_ptr<Engine> NewIsopointEngine(vtkAlgorithm* consumer)
{
  return std::make_unique<IsopointEngine>(consumer);
}

} // namespace vtkIsodiamond
