set(classes
  vtkDiamondHierarchy
  vtkIsodiamondAlgorithm)

set(private_classes
  vtkIsodiamondArrayChoice
  vtkIsodiamondArrayView
  vtkIsodiamondBlocks
  vtkIsodiamondCache
  vtkIsodiamondPolyData
  vtkIsodiamondRange
  vtkIsodiamondVolumeView)

vtk_module_add_module(Isodiamond::Filters
  CLASSES ${classes}
  PRIVATE_CLASSES ${private_classes}
  PRIVATE_HEADERS vtkIsodiamondJob.h)
vtk_module_link(Isodiamond::Filters PRIVATE "$<BUILD_INTERFACE:Isodiamond::Core>")
