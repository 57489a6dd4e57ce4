#include "vtkSMIsodiamondBoundsDomain.h"

#include "vtkPVIsodiamondBoundsInformation.h"

#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkPVDataInformation.h"
#include "vtkSMSourceProxy.h"
#include "vtkSMUncheckedPropertyHelper.h"

#include <algorithm>
#include <array>
#include <vector>

namespace
{

/// The box's share of the data's length along each axis. The box then holds 1/64 of a volume, and 1/16 of a
/// slice.
constexpr double SideFraction = 0.25;

std::array<double, 6> MiddleOf(const vtkBoundingBox& data)
{
  std::array<double, 3> centre{};
  std::array<double, 3> lengths{};
  data.GetCenter(centre.data());
  data.GetLengths(lengths.data());
  std::ranges::sort(lengths);
  const double middleSide = SideFraction * lengths[1];
  std::array<double, 6> bounds{};
  for (int axis = 0; axis < 3; ++axis)
  {
    // The box goes right through a 2D image or a thin volume, where a sliver would be hard to drag.
    const double length = data.GetLength(axis);
    const double side = length <= middleSide ? middleSide : SideFraction * length;
    bounds[2 * axis] = centre[axis] - side / 2;
    bounds[2 * axis + 1] = centre[axis] + side / 2;
  }
  return bounds;
}

} // namespace

vtkStandardNewMacro(vtkSMIsodiamondBoundsDomain);

vtkSMIsodiamondBoundsDomain::vtkSMIsodiamondBoundsDomain() = default;

vtkSMIsodiamondBoundsDomain::~vtkSMIsodiamondBoundsDomain() = default;

void vtkSMIsodiamondBoundsDomain::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

int vtkSMIsodiamondBoundsDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  vtkBoundingBox data = this->GetDataBox();
  if (!data.IsValid() && vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("UseRegion")).GetAsInt() != 0)
  {
    data = this->FetchInputBox();
  }
  if (!data.IsValid())
  {
    return 0;
  }
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.Set(MiddleOf(data).data(), 6);
  return 1;
}

vtkBoundingBox vtkSMIsodiamondBoundsDomain::GetDataBox()
{
  if (vtkSMProperty* known = this->GetRequiredProperty("Bounds"))
  {
    const std::vector<double> bounds = vtkSMPropertyHelper(known).GetDoubleArray();
    return bounds.size() == 6 ? vtkBoundingBox(bounds.data()) : vtkBoundingBox();
  }
  vtkPVDataInformation* data = this->GetInputDataInformation("Input");
  return data && data->GetNumberOfPoints() > 0 ? vtkBoundingBox(data->GetBounds()) : vtkBoundingBox();
}

vtkBoundingBox vtkSMIsodiamondBoundsDomain::FetchInputBox()
{
  if (!this->GetRequiredProperty("Input"))
  {
    return {};
  }
  vtkSMUncheckedPropertyHelper input(this->GetRequiredProperty("Input"));
  auto* producer =
      input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  if (!producer)
  {
    return {};
  }
  // A volume that is to be read in slabs may not fit in memory.
  const vtkNew<vtkPVIsodiamondBoundsInformation> unread;
  unread->SetPort(static_cast<int>(input.GetOutputPort()));
  producer->UpdatePipelineInformation();
  producer->GatherInformation(unread);
  if (unread->GetBox().IsValid())
  {
    return unread->GetBox();
  }
  producer->UpdatePipeline();
  return this->GetDataBox();
}
