vtk_module_add_module(Isodiamond::Domains
  CLASSES
    vtkPVIsodiamondRangeInformation
    vtkSMIsodiamondArrayListDomain
    vtkSMIsodiamondBoundsDomain
    vtkSMIsodiamondRangeDomain)
