#include "vtkSMIsodiamondLabelsProxy.h"

#include "vtkCommand.h"
#include "vtkMath.h"
#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkSMPropertyHelper.h"
#include "vtkSMStringVectorProperty.h"
#include "vtkSMTransferFunctionManager.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <string>

namespace
{

/// Steps of the golden ratio keep the hues of any few successive labels far apart.
std::array<double, 3> ColorOfCategory(std::size_t index)
{
  const auto share = [&](double start, double step)
  { return std::fmod(start + step * static_cast<double>(index), 1); };
  std::array<double, 3> color{};
  vtkMath::HSVToRGB(share(0.58, 0.618034), 0.35 + 0.4 * share(0.5, 0.414214),
                    0.7 + 0.3 * share(0.7, 0.732051), color.data(), &color[1], &color[2]);
  return color;
}

} // namespace

vtkStandardNewMacro(vtkSMIsodiamondLabelsProxy);

vtkSMIsodiamondLabelsProxy::vtkSMIsodiamondLabelsProxy()
{
  this->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMIsodiamondLabelsProxy::OnDataUpdated);
}

vtkSMIsodiamondLabelsProxy::~vtkSMIsodiamondLabelsProxy() = default;

void vtkSMIsodiamondLabelsProxy::OnDataUpdated()
{
  this->UpdatePropertyInformation();
  const std::vector<vtkIdType> labels = vtkSMPropertyHelper(this, "FoundLabels").GetIdTypeArray();
  const char* array = vtkSMPropertyHelper(this, "OutputStyle").GetAsInt() == 0 ? "Label" : "BoundaryLabels";
  vtkSMProxy* map = labels.empty() ? nullptr
                                   : vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
                                         array, this->GetSessionProxyManager());
  auto* annotations =
      vtkSMStringVectorProperty::SafeDownCast(map ? map->GetProperty("Annotations") : nullptr);
  if (!annotations)
  {
    return;
  }
  // Each category has a value and a name.
  std::vector<std::string> texts = annotations->GetElements();
  std::vector<double> colors = vtkSMPropertyHelper(map, "IndexedColors").GetDoubleArray();
  if (texts.empty())
  {
    colors.clear();
    vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
    // Otherwise the Color Map Editor would look for the values itself, and ask the user if there are many.
    vtkSMPropertyHelper(map, "AnnotationsInitialized").Set(1);
    vtkSMPropertyHelper(map, "VectorMode").Set("Component");
  }
  std::set<std::string> known;
  for (std::size_t i = 0; i < texts.size(); i += 2)
  {
    known.insert(texts[i]);
  }
  for (const vtkIdType label : labels)
  {
    texts.insert(texts.end(), known.contains(std::to_string(label)) ? 0 : 2, std::to_string(label));
  }
  while (colors.size() / 3 < texts.size() / 2)
  {
    std::ranges::copy(ColorOfCategory(colors.size() / 3), std::back_inserter(colors));
  }
  annotations->SetElements(texts);
  vtkSMPropertyHelper(map, "IndexedColors").Set(colors.data(), static_cast<unsigned int>(colors.size()));
  map->UpdateVTKObjects();
}
