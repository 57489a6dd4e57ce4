// Answers to the pipeline's requests, which several algorithms give alike.
#pragma once

#include "vtkDataObject.h"
#include "vtkInformation.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <array>
#include <span>

namespace vtkIsodiamond
{

/// Makes `wanted` the port's output, unless that is of the same type already.
inline void EnsureOutput(vtkInformation* port, vtkDataObject* wanted)
{
  if (vtkDataObject* output = vtkDataObject::GetData(port);
      !output || output->GetDataObjectType() != wanted->GetDataObjectType())
  {
    port->Set(vtkDataObject::DATA_OBJECT(), wanted);
  }
}

/// A single time is not announced. The times must rise.
inline void AnnounceTimes(vtkInformation* port, std::span<const double> times)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  port->Remove(Pipeline::TIME_STEPS());
  port->Remove(Pipeline::TIME_RANGE());
  if (times.size() > 1)
  {
    port->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    port->Set(Pipeline::TIME_RANGE(), std::array{times.front(), times.back()}.data(), 2);
  }
}

/// The last announced step that is not after the time asked for, or else the first.
inline std::size_t StepOf(vtkInformation* port)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  const std::span times(port->Get(Pipeline::TIME_STEPS()), port->Length(Pipeline::TIME_STEPS()));
  const double time = port->Get(Pipeline::UPDATE_TIME_STEP());
  return std::max<std::ptrdiff_t>(std::ranges::count_if(times, [&](double step) { return step <= time; }) - 1,
                                  0);
}

} // namespace vtkIsodiamond
