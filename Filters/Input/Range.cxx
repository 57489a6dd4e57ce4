#include "Filters/Input/Range.h"

#include "Filters/Input/ArrayChoice.h"
#include "Filters/Support/Calls.h"

#include "Core/Query/Hierarchy.h"

#include "vtkInformation.h"
#include "vtkNew.h"

#include <cmath>
#include <exception>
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
  for (const Block& block : blocks)
  {
    try
    {
      vtkDataSet* volume = AsVolume(block.Input);
      if (std::optional<Field> field = volume ? choice.FindIn(volume) : std::nullopt)
      {
        field->Component = component;
        field->FillValue = fillValue;
        const VolumeView view = ViewVolume(*field);
        const isodiamond::ValueRange range = valueOf(isodiamond::Hierarchy(view.Volume).range());
        low = std::fmin(low, range.low);
        high = std::fmax(high, range.high);
      }
    }
    catch (const std::exception&)
    {
      // The filter reports the block when it runs.
      continue;
    }
  }
  return {low, high};
}

} // namespace vtkIsodiamond
