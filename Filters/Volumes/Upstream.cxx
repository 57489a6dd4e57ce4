#include "Filters/Volumes/Upstream.h"

#include "Filters/Input/Blocks.h"
#include "Filters/Support/Calls.h"

#include "vtkAlgorithm.h"
#include "vtkCallbackCommand.h"
#include "vtkErrorCode.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkOutputWindow.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>

namespace vtkIsodiamond
{
namespace
{

using Streaming = vtkStreamingDemandDrivenPipeline;

bool ContainsExtent(vtkDataObject* data, const Extent& extent)
{
  if (!IsVolume(data))
  {
    return false;
  }
  const Extent own = ExtentOf(vtkDataSet::SafeDownCast(data));
  return std::ranges::all_of(std::array{0, 2, 4},
                             [&](int i) { return own[i] <= extent[i] && extent[i + 1] <= own[i + 1]; });
}

} // namespace

void AskForOnePiece(vtkInformation* request)
{
  request->Set(Streaming::UPDATE_PIECE_NUMBER(), 0);
  request->Set(Streaming::UPDATE_NUMBER_OF_PIECES(), 1);
  request->Set(Streaming::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
}

void AskFor(const Extent& extent, vtkInformation* request)
{
  AskForOnePiece(request);
  request->Set(Streaming::UPDATE_EXTENT(), extent.data(), 6);
  // Otherwise a source that holds more than the extent would be cropped.
  request->Remove(Streaming::EXACT_EXTENT());
}

Extent CornerOf(Extent extent)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    extent[2 * axis + 1] = std::min(extent[2 * axis + 1], extent[2 * axis] + 1);
  }
  return extent;
}

Extent WholeExtentOf(vtkAlgorithm* filter)
{
  Extent extent{0, -1, 0, -1, 0, -1};
  filter->GetInputInformation()->Get(Streaming::WHOLE_EXTENT(), extent.data());
  return extent;
}

vtkDataSet* UpdateInput(vtkAlgorithm* consumer, const Extent& extent)
{
  int port = 0;
  vtkAlgorithm* source = consumer->GetInputAlgorithm(0, 0, port);
  const vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(port + 1);
  AskFor(extent, requests->GetInformationObject(port));

  // Some readers tell of a failure only by a message, which may come from an object inside them.
  bool complained = false;
  const vtkNew<vtkCallbackCommand> listener;
  listener->SetClientData(&complained);
  listener->SetCallback([](vtkObject*, unsigned long, void* flag, void*)
                        { *static_cast<bool*>(flag) = true; });
  const vtkSmartPointer<vtkOutputWindow> window = vtkOutputWindow::GetInstance();
  const unsigned long tag = window->AddObserver(vtkCommand::ErrorEvent, listener);
  bool updated = false;
  const auto failure = failureOf([&] { updated = source->Update(port, requests) != 0; });
  window->RemoveObserver(tag);

  vtkDataObject* data = source->GetOutputDataObject(port);
  if (failure || !updated || complained || source->GetErrorCode() != vtkErrorCode::NoError ||
      !ContainsExtent(data, extent))
  {
    // Otherwise the next update would take the faulty data for valid.
    data->ReleaseData();
    throw failure.value_or(Failure(
        Status::FileError, "The source could not deliver the planes z = " + std::to_string(extent[4]) +
                               " to " + std::to_string(extent[5]) + " of the volume."));
  }
  return vtkDataSet::SafeDownCast(data);
}

void ReleaseSlab(vtkAlgorithm* filter)
{
  if (vtkDataObject* data = OriginalInput(filter); !ContainsExtent(data, WholeExtentOf(filter)))
  {
    data->ReleaseData();
    filter->GetInputDataObject(0, 0)->ReleaseData();
  }
}

} // namespace vtkIsodiamond
