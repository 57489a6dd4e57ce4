#include "vtkIsodiamondRI.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkIsodiamondRI);

vtkIsodiamondRI::vtkIsodiamondRI() : vtkIsodiamondModelAlgorithm(/*minimal=*/false) {}

vtkIsodiamondRI::~vtkIsodiamondRI() = default;
