# The module in Filters/, against a VTK that comes without ParaView.
find_package(VTK 9.2 REQUIRED COMPONENTS CommonCore CommonDataModel CommonExecutionModel CommonMisc)
set(BUILD_SHARED_LIBS ON)

vtk_module_scan(
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  REQUEST_MODULES Isodiamond::Filters
  PROVIDES_MODULES modules
  HIDE_MODULES_FROM_CACHE ON
  ENABLE_TESTS OFF)
vtk_module_build(MODULES ${modules} PACKAGE Isodiamond HEADERS_DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/Isodiamond")
