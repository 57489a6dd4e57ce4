// The list behind a filter's SetValue, GetValue and SetNumberOfContours.
#pragma once

#include "Core/Support/Limits.h"

#include "vtkObject.h"

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

namespace vtkIsodiamond
{

/// A change marks the filter as modified, and a mistake is the filter's error.
struct IsovalueList
{
  /// Nothing until the list is first set.
  std::optional<std::vector<double>> Values;

  [[nodiscard]] int Count() const { return this->Values ? static_cast<int>(this->Values->size()) : 0; }

  /// NaN if there is no such value.
  [[nodiscard]] double Get(int i) const
  {
    return this->Values && i >= 0 && i < this->Count() ? (*this->Values)[i]
                                                       : std::numeric_limits<double>::quiet_NaN();
  }

  void Set(vtkObject* filter, int i, double value)
  {
    if (i < 0 || i > isodiamond::limits::isovalues)
    {
      vtkErrorWithObjectMacro(filter, "There is no isovalue "
                                          << i << ": they are numbered from 0, and the limit is "
                                          << isodiamond::limits::isovalues << ".");
    }
    else if (this->Get(i) != value)
    {
      this->Resize(std::max(this->Count(), i + 1))[i] = value;
      filter->Modified();
    }
  }

  void SetCount(vtkObject* filter, int count)
  {
    // One past the limit is enough for the next run to report it.
    count = std::clamp<int>(count, 0, isodiamond::limits::isovalues + 1);
    if (!this->Values || count != this->Count())
    {
      this->Resize(count);
      filter->Modified();
    }
  }

private:
  std::vector<double>& Resize(int count)
  {
    std::vector<double>& values = this->Values ? *this->Values : this->Values.emplace();
    values.resize(count);
    return values;
  }
};

} // namespace vtkIsodiamond
