#include "vtkSMIsodiamondDoubleProperty.h"

#include "vtkObjectFactory.h"
#include "vtkPVXMLElement.h"
#include "vtkSMTrace.h"
#include "vtkWeakPointer.h"

#if VTK_MODULE_ENABLE_VTK_PythonInterpreter
#include "vtkPythonInterpreter.h"
#endif

#include <algorithm>
#include <charconv>
#include <cmath>
#include <span>
#include <string_view>

namespace
{

/// Adds the import of inf and nan, once for each trace. A Python state is made as a trace.
void ImportNamesInto(vtkSMTrace* trace)
{
  static vtkWeakPointer<vtkSMTrace> served;
  if (served == trace)
  {
    return;
  }
  served = trace;
#if VTK_MODULE_ENABLE_VTK_PythonInterpreter
  // The trace item TraceText would be dropped while another item is open, as one is during Apply.
  vtkPythonInterpreter::RunSimpleString(
      "__import__('paraview.smtrace').smtrace.Trace.Output.append_separated('from math import inf, nan')");
#endif
}

} // namespace

vtkStandardNewMacro(vtkSMIsodiamondDoubleProperty);

unsigned int vtkSMIsodiamondDoubleProperty::GetNumberOfElements()
{
  const unsigned int count = this->Superclass::GetNumberOfElements();
  vtkSMTrace* trace = vtkSMTrace::GetActiveTracer();
  if (trace && !std::ranges::all_of(std::span(this->GetElements(), count),
                                    [](double value) { return std::isfinite(value); }))
  {
    ImportNamesInto(trace);
  }
  return count;
}

int vtkSMIsodiamondDoubleProperty::LoadState(vtkPVXMLElement* element, vtkSMProxyLocator* locator)
{
  if (this->Superclass::LoadState(element, locator) == 0)
  {
    return 0;
  }
  for (unsigned int i = 0; i < element->GetNumberOfNestedElements(); ++i)
  {
    vtkPVXMLElement* entry = element->GetNestedElement(i);
    const std::string_view text = entry->GetAttributeOrEmpty("value");
    double value = 0;
    std::from_chars(std::to_address(text.begin()), std::to_address(text.end()), value);
    int index = 0;
    if (!std::isfinite(value) && entry->GetScalarAttribute("index", &index) != 0 && index >= 0)
    {
      this->SetElement(index, value);
    }
  }
  return 1;
}
