#include "vtkIsodiamondMI.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkIsodiamondMI);

vtkIsodiamondMI::vtkIsodiamondMI() : vtkIsodiamondModelAlgorithm(/*minimal=*/true) {}

vtkIsodiamondMI::~vtkIsodiamondMI() = default;
