vtk_module_add_module(Isodiamond::Views
  CLASSES
    vtkIsodiamondRepresentation
    vtkSMIsodiamondDoubleProperty
    vtkSMIsodiamondPanelDoubleProperty
    vtkSMIsodiamondPanelIntProperty
    vtkSMIsodiamondRepresentationProxy
    vtkSMIsodiamondSourceProxy
    vtkSMIsopointClusteringProxy
  PRIVATE_CLASSES
    vtkIsodiamondCameras
    vtkSMIsodiamondPropertyIterator)
# For Core's camera, which is all in its header.
vtk_module_include(Isodiamond::Views PRIVATE "${PROJECT_SOURCE_DIR}")
