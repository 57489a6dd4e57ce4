#include "Filters/Input/Range.h"

#include "Filters/Input/ArrayChoice.h"
#include "Filters/Input/FieldValues.h"
#include "Filters/Support/Calls.h"

#include "Core/Query/Hierarchy.h"

#include "vtkInformation.h"
#include "vtkNew.h"

#include <cmath>

namespace vtkIsodiamond
{
namespace
{

isodiamond::Histogram SummaryOfVolume(const Field& field, std::int64_t draws, isodiamond::ValueRange& range)
{
  const VolumeView view = ViewVolume(field);
  isodiamond::Hierarchy hierarchy(view.Volume);
  const isodiamond::ValueRange own = valueOf(hierarchy.range());
  range = {std::fmin(range.low, own.low), std::fmax(range.high, own.high)};
  return valueOf(hierarchy.histogram(draws));
}

} // namespace

SampleSummary SummaryOf(vtkDataObject* input, const SampleQuery& query)
{
  const vtkNew<vtkInformation> request;
  request->Set(vtkDataObject::FIELD_ASSOCIATION(), query.Association);
  request->Set(vtkDataObject::FIELD_NAME(), query.Name.c_str());
  const std::vector<Block> blocks = BlocksOf(input);
  const ArrayChoice choice(request, blocks);

  isodiamond::ValueRange range{std::nan(""), std::nan("")};
  std::vector<double> draws;
  const auto add = [&](vtkDataSet* data)
  {
    if (std::optional<Field> field = IsGrid(data) || IsVolume(data) ? choice.FindIn(data) : std::nullopt)
    {
      field->Component = query.Component;
      field->FillValue = query.FillValue;
      const auto summaryOf = IsGrid(data) ? SummaryOfGrid : SummaryOfVolume;
      for (const auto& [value, weight] : summaryOf(*field, DrawsForEach(blocks.size()), range).draws)
      {
        draws.insert(draws.end(), {value, weight});
      }
    }
  };
  for (const Block& block : blocks)
  {
    // A block that fails here is reported when the filter runs.
    failureOf([&] { add(vtkDataSet::SafeDownCast(block.Input)); });
  }
  return {{range.low, range.high}, std::move(draws)};
}

std::optional<double> ThresholdOf(std::span<const double> draws)
{
  isodiamond::Histogram histogram;
  for (std::size_t i = 0; i + 1 < draws.size(); i += 2)
  {
    histogram.draws.push_back({draws[i], draws[i + 1]});
  }
  return histogram.threshold();
}

} // namespace vtkIsodiamond
