#include "vtkSMIsodiamondPanelIntProperty.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkSMIsodiamondPanelIntProperty);
