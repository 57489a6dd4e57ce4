#include "Filters/Input/SampleSummary.h"

#include "Filters/Input/ArrayChoice.h"
#include "Filters/Input/FieldValues.h"
#include "Filters/Support/Calls.h"

#include "Core/Labels/FieldKind.h"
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

/// A block that fails here is reported when a filter runs.
void ForEachField(vtkDataObject* input, const SampleQuery& query,
                  const std::function<void(const Field&)>& visit)
{
  const vtkNew<vtkInformation> request;
  request->Set(vtkDataObject::FIELD_ASSOCIATION(), query.Association);
  request->Set(vtkDataObject::FIELD_NAME(), query.Name.c_str());
  const std::vector<Block> blocks = BlocksOf(input);
  const ArrayChoice choice(request, blocks, IsVolumeOrGrid);
  for (const Block& block : blocks)
  {
    failureOf(
        [&]
        {
          if (auto field = IsVolumeOrGrid(block.Input) ? choice.FindIn(vtkDataSet::SafeDownCast(block.Input))
                                                       : std::nullopt)
          {
            field->Component = query.Component;
            field->FillValue = query.FillValue;
            visit(*field);
          }
        });
  }
}

} // namespace

SampleSummary SummaryOf(vtkDataObject* input, const SampleQuery& query)
{
  isodiamond::ValueRange range{std::nan(""), std::nan("")};
  std::vector<double> draws;
  ForEachField(input, query,
               [&, each = DrawsForEach(BlocksOf(input).size())](const Field& field)
               {
                 const auto summaryOf = IsGrid(field.DataSet) ? SummaryOfGrid : SummaryOfVolume;
                 for (const auto& [value, weight] : summaryOf(field, each, range).draws)
                 {
                   draws.insert(draws.end(), {value, weight});
                 }
               });
  return {{range.low, range.high}, std::move(draws)};
}

bool LooksLikeLabels(vtkDataObject* input, const SampleQuery& query)
{
  bool labels = false;
  ForEachField(input, query,
               [&](const Field& field)
               {
                 const auto kindOfField = [&](isodiamond::Job& job)
                 { return kindOf(isodiamond::Field(ViewVolume(field).Volume, job)); };
                 labels = labels || (IsVolume(field.DataSet) &&
                                     valueOf(isodiamond::Job::run<isodiamond::FieldKind>({}, kindOfField)) ==
                                         isodiamond::FieldKind::Labels);
               });
  return labels;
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
