// A point as a file or an array of floats will hold it.
#pragma once

#include "Core/Support/Vector.h"

namespace isodiamond
{

inline Double3 roundedToFloat(Double3 point)
{
  // GCC 12's vectoriser drops a conversion to float and back.
  const volatile auto x = static_cast<float>(point.x);
  const volatile auto y = static_cast<float>(point.y);
  const volatile auto z = static_cast<float>(point.z);
  return {x, y, z};
}

} // namespace isodiamond
