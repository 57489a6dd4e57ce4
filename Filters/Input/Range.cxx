#include "Filters/Input/Range.h"

#include "Filters/Input/ArrayChoice.h"
#include "Filters/Support/Calls.h"

#include "Core/Query/Hierarchy.h"

#include "vtkInformation.h"
#include "vtkNew.h"

#include <cmath>
#include <limits>

namespace vtkIsodiamond
{

std::array<double, 2> RangeWithoutFill(vtkDataObject* input, int association, const std::string& name,
                                       int component, double fillValue)
{
  const vtkNew<vtkInformation> request;
  request->Set(vtkDataObject::FIELD_ASSOCIATION(), association);
  request->Set(vtkDataObject::FIELD_NAME(), name.c_str());
  const std::vector<Block> blocks = BlocksOf(input);
  const ArrayChoice choice(request, blocks);

  double low = std::numeric_limits<double>::quiet_NaN();
  double high = low;
  const auto widenBy = [&](vtkDataSet* volume)
  {
    if (std::optional<Field> field = volume ? choice.FindIn(volume) : std::nullopt)
    {
      field->Component = component;
      field->FillValue = fillValue;
      const VolumeView view = ViewVolume(*field);
      const isodiamond::ValueRange range = valueOf(isodiamond::Hierarchy(view.Volume).range());
      low = std::fmin(low, range.low);
      high = std::fmax(high, range.high);
    }
  };
  for (const Block& block : blocks)
  {
    // A block that fails here is reported when the filter runs.
    failureOf([&] { widenBy(AsVolume(block.Input)); });
  }
  return {low, high};
}

} // namespace vtkIsodiamond
