vtk_module_add_module(Isodiamond::Views
  CLASSES
    vtkIsodiamondRepresentation
    vtkSMIsodiamondRepresentationProxy
    vtkSMIsodiamondSourceProxy
    vtkSMIsopointClusteringProxy
  PRIVATE_CLASSES
    vtkIsodiamondCameras)
# For Core's camera, which is all in its header.
vtk_module_include(Isodiamond::Views PRIVATE "${PROJECT_SOURCE_DIR}")
