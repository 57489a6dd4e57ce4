# The Python package `isodiamond`: the NumPy functions and, for the Python that VTK is wrapped for, the filters.
if(TARGET Isodiamond::Filters AND TARGET VTK::WrappingPythonCore)
  find_package(VTK QUIET COMPONENTS CommonCore OPTIONAL_COMPONENTS Python WrappingPythonCore)
endif()
if(NOT TARGET Python3::Module)
  find_package(Python3 3.10 QUIET COMPONENTS Interpreter Development.Module)
endif()
if(NOT TARGET Python3::Module)
  if(SKBUILD)
    message(FATAL_ERROR "Python's headers are missing. On Debian they are in python3-dev.")
  endif()
  message(NOTICE "The Python package is left out: Python's headers are missing.")
  return()
endif()

# Under the prefix of VTK or ParaView, their Python then finds it.
if(PARAVIEW_PYTHONPATH)
  set(default_python_dir "${PARAVIEW_PYTHONPATH}")
elseif(VTK_PYTHONPATH)
  set(default_python_dir "${VTK_PYTHONPATH}")
else()
  set(default_python_dir "${CMAKE_INSTALL_LIBDIR}/python${Python3_VERSION_MAJOR}.${Python3_VERSION_MINOR}/site-packages")
endif()
set(ISODIAMOND_PYTHON_DIR "${default_python_dir}" CACHE STRING "The folder of the Python package, under the prefix")
set(python_package "${ISODIAMOND_PYTHON_DIR}/isodiamond")

if(VTK_Python_FOUND AND VTK_WrappingPythonCore_FOUND)
  vtk_module_wrap_python(
    MODULES Isodiamond::Filters
    PYTHON_PACKAGE isodiamond
    MODULE_DESTINATION "${ISODIAMOND_PYTHON_DIR}"
    LIBRARY_DESTINATION "${filters_destination}"
    BUILD_STATIC OFF
    INSTALL_HEADERS OFF)
  isodiamond_wrappers()
elseif(TARGET Isodiamond::Filters)
  message(NOTICE "The Python package has no filters, since VTK is not wrapped.")
endif()

add_library(IsodiamondArrays MODULE Python/Module.cpp)
target_link_libraries(IsodiamondArrays PRIVATE Isodiamond::Core Python3::Module)
set_target_properties(IsodiamondArrays PROPERTIES
  PREFIX ""
  OUTPUT_NAME _core
  CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/${python_package}")
install(TARGETS IsodiamondArrays DESTINATION "${python_package}" COMPONENT python)
foreach(name IN ITEMS __init__.py _arrays.py _core.pyi py.typed)
  configure_file(Python/isodiamond/${name} "${CMAKE_BINARY_DIR}/${python_package}/${name}" COPYONLY)
  install(FILES Python/isodiamond/${name} DESTINATION "${python_package}" COMPONENT python)
endforeach()
