// Conversions from a filter's properties to Core's options.
#pragma once

#include "Filters/Support/Calls.h"

#include "Core/Options/SolidOptions.h"

#include <initializer_list>
#include <string>

namespace vtkIsodiamond
{

/// The choice that a property's number stands for. Throws Failure.
template <class Choice>
Choice Choose(const char* property, int number, std::initializer_list<Choice> choices)
{
  if (number < 0 || number >= std::ssize(choices))
  {
    throw Failure(Status::InvalidOption, std::string(property) + " is " + std::to_string(number) +
                                             ", which is none of its choices.");
  }
  return choices.begin()[number];
}

// These two select the surface options that also apply to a solid.
isodiamond::SolidLayout LayoutOf(const isodiamond::SurfaceOptions& options);
isodiamond::IntervalOptions IntervalOptionsOf(const isodiamond::SurfaceOptions& options,
                                              isodiamond::ValueRange interval);

} // namespace vtkIsodiamond
