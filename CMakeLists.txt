cmake_minimum_required(VERSION 3.22)
# This is the only place that holds the version. ParaView's package needs C, for MPI.
project(Isodiamond VERSION 0.2.0 LANGUAGES C CXX
  DESCRIPTION "Light, crack-free isosurfaces within a stated distance of the full one")

# Another project that adds this one wants the libraries, and no more.
string(COMPARE NOTEQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" is_subproject)
option(ISODIAMOND_BUILD_PLUGIN "Build the ParaView plugin, and the VTK filters inside it" ${PROJECT_IS_TOP_LEVEL})
option(ISODIAMOND_BUILD_FILTERS "Without the plugin: build the VTK filters against plain VTK" ${is_subproject})
option(ISODIAMOND_BUILD_READERS "With the filters: build the scan reader's program; needs ITK" ${ISODIAMOND_BUILD_PLUGIN})
option(ISODIAMOND_BUILD_COMMAND "With the filters: build the command isodiamond; needs CLI11" ${ISODIAMOND_BUILD_READERS})
option(ISODIAMOND_BUILD_PYTHON "Build the Python package: the NumPy functions and, if their VTK is wrapped, the filters" ${PROJECT_IS_TOP_LEVEL})
option(ISODIAMOND_BUILD_TESTS "Build the tests; needs GoogleTest" OFF)
option(ISODIAMOND_BUILD_BENCHMARKS "Build the benchmarks; needs the filters" OFF)
option(ISODIAMOND_WERROR "Treat compiler warnings as errors" OFF)
option(ISODIAMOND_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(ISODIAMOND_SANITIZE_THREADS "Build Core and its tests with ThreadSanitizer" OFF)
option(ISODIAMOND_FUZZ "Build the fuzzers of the file readers, and instrument all for them; needs Clang" OFF)
cmake_path(SET default_data_dir NORMALIZE "${PROJECT_SOURCE_DIR}/../shared/data")
set(ISODIAMOND_DATA_DIR "${default_data_dir}" CACHE PATH "Real volumes; the tests that need them skip without it")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(GNUInstallDirs)
include(CMake/CompilerOptions.cmake)

if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  # So that what is installed finds a VTK that is not the system's.
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()

add_subdirectory(Core)
include(CMake/PublicHeaders.cmake)

# The scan reader takes these files for its own without opening them.
set(scan_endings nrrd nhdr mha mhd nii nii.gz dcm dicom ima mrc map ccp4 ali st rec cube cub)

if(ISODIAMOND_BUILD_PLUGIN)
  include(CMake/BuildPlugin.cmake)
elseif(ISODIAMOND_BUILD_FILTERS)
  include(CMake/BuildFilters.cmake)
endif()
if(ISODIAMOND_BUILD_READERS AND TARGET Isodiamond::Filters)
  add_subdirectory(Readers)
endif()
if(ISODIAMOND_BUILD_COMMAND AND TARGET Isodiamond::Filters)
  add_subdirectory(CommandLine)
endif()
if(ISODIAMOND_BUILD_PYTHON)
  include(CMake/BuildPython.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(CMake/Install.cmake)
  include(CMake/Packages.cmake)
endif()

if(ISODIAMOND_BUILD_TESTS)
  enable_testing()
endif()
if(ISODIAMOND_BUILD_TESTS OR ISODIAMOND_BUILD_BENCHMARKS OR ISODIAMOND_FUZZ)
  add_subdirectory(Testing)
endif()
