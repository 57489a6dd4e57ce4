# The module in Filters/, against a VTK that comes without ParaView.

# The package that the filters need, here and once installed.
set(host VTK)
set(host_components CommonCore CommonDataModel CommonExecutionModel CommonMisc FiltersCore IOImage IOXML ParallelCore)
set(filters_destination "${CMAKE_INSTALL_LIBDIR}")

find_package(VTK 9.3 REQUIRED COMPONENTS ${host_components})
set(BUILD_SHARED_LIBS ON)

# CMake leaves a folder out of the run path if the linker's flags name it, as they must for conda-forge's VTK.
get_target_property(vtk_library VTK::CommonCore LOCATION)
cmake_path(GET vtk_library PARENT_PATH vtk_library_folder)
list(APPEND CMAKE_BUILD_RPATH "${vtk_library_folder}")

vtk_module_scan(
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  REQUEST_MODULES Isodiamond::Filters
  PROVIDES_MODULES modules
  HIDE_MODULES_FROM_CACHE ON
  ENABLE_TESTS OFF)
vtk_module_build(MODULES ${modules} PACKAGE Isodiamond INSTALL_HEADERS OFF)
