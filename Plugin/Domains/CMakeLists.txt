vtk_module_add_module(Isodiamond::Domains
  CLASSES
    vtkPVIsodiamondBoundsInformation
    vtkPVIsodiamondRangeInformation
    vtkSMIsodiamondArrayListDomain
    vtkSMIsodiamondBoundsDomain
    vtkSMIsodiamondRangeDomain)
vtk_module_include(Isodiamond::Domains PRIVATE "${PROJECT_SOURCE_DIR}")
isodiamond_unity(Isodiamond::Domains)
