vtk_module_add_module(Isodiamond::Domains
  CLASSES
    vtkPVIsodiamondBoundsInformation
    vtkPVIsodiamondRangeInformation
    vtkSMIsodiamondArrayListDomain
    vtkSMIsodiamondBoundsDomain
    vtkSMIsodiamondRangeDomain)
