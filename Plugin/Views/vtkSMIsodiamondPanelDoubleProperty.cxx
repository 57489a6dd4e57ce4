#include "vtkSMIsodiamondPanelDoubleProperty.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkSMIsodiamondPanelDoubleProperty);
