vtk_module_add_module(Isodiamond::Views
  CLASSES
    vtkIsodiamondRepresentation
    vtkSMIsodiamondContourProxy
    vtkSMIsodiamondDoubleProperty
    vtkSMIsodiamondLabelsProxy
    vtkSMIsodiamondPanelDoubleProperty
    vtkSMIsodiamondPanelIntProperty
    vtkSMIsodiamondRepresentationProxy
    vtkSMIsodiamondSourceProxy
    vtkSMIsopointClusteringProxy
  PRIVATE_CLASSES
    vtkIsodiamondCameras
    vtkSMIsodiamondPropertyIterator)
vtk_module_include(Isodiamond::Views PRIVATE "${PROJECT_SOURCE_DIR}")
isodiamond_unity(Isodiamond::Views)
