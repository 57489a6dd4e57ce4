set(classes
  vtkDiamondHierarchy
  vtkIsodiamondAlgorithm
  vtkIsodiamondContour
  vtkIsodiamondDecimate
  vtkIsodiamondIntervalAlgorithm
  vtkIsodiamondLabels
  vtkIsodiamondLODAlgorithm
  vtkIsodiamondMI
  vtkIsodiamondModelAlgorithm
  vtkIsodiamondReader
  vtkIsodiamondRI
  vtkIsodiamondScanReader
  vtkIsodiamondWriter
  vtkIsopointClustering
  vtkMultiTessellation
  vtkTopologyPreservingIso)

file(GLOB private_sources CONFIGURE_DEPENDS */*.cxx)
vtk_module_add_module(Isodiamond::Filters
  CLASSES ${classes}
  SOURCES ${private_sources})
vtk_module_link(Isodiamond::Filters PRIVATE "$<BUILD_INTERFACE:Isodiamond::Core>" ${CMAKE_DL_LIBS})
list(JOIN scan_endings "|" endings)
string(REPLACE "." "[.]" endings "${endings}")
vtk_module_definitions(Isodiamond::Filters PRIVATE "ISODIAMOND_SCAN_ENDINGS=\"${endings}\"")

list(TRANSFORM classes REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/\\0.h" OUTPUT_VARIABLE headers)
vtk_module_set_property(Isodiamond::Filters
  PROPERTY ISODIAMOND_PUBLIC_HEADERS
  VALUE ${headers} "${CMAKE_CURRENT_BINARY_DIR}/vtkIsodiamondFiltersModule.h")
# Isodiamond/Version.h
vtk_module_include(Isodiamond::Filters INTERFACE "$<BUILD_INTERFACE:${generated_include_folder}>")
isodiamond_unity(Isodiamond::Filters)
