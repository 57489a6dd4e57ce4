// A filter's properties as Core's options.
#pragma once

#include "Core/Options/SolidOptions.h"
#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

#include <initializer_list>
#include <string>

class vtkAlgorithm;
class vtkIsodiamondLODAlgorithm;

namespace vtkIsodiamond
{

/// The choice that a property's number stands for. Throws isodiamond::Failure.
template <class Choice>
Choice Choose(const char* property, int number, std::initializer_list<Choice> choices)
{
  if (number < 0 || number >= std::ssize(choices))
  {
    throw isodiamond::Failure(isodiamond::Status::InvalidOption, std::string(property) + " is " +
                                                                     std::to_string(number) +
                                                                     ", which is none of its choices.");
  }
  return choices.begin()[number];
}

/// The level of detail and the finish. Throws isodiamond::Failure.
isodiamond::SurfaceOptions OptionsOf(vtkIsodiamondLODAlgorithm* filter);

// Those of a surface's options that apply to a solid.
isodiamond::SolidLayout LayoutOf(const isodiamond::SurfaceOptions& options);
isodiamond::IntervalOptions IntervalOptionsOf(const isodiamond::SurfaceOptions& options,
                                              isodiamond::ValueRange interval);

/// Reports progress to the filter, and stops when it is aborted.
isodiamond::Control ControlOf(vtkAlgorithm* filter, int threads);

} // namespace vtkIsodiamond
