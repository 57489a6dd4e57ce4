# The Python package `isodiamond`, for the Python that VTK is wrapped for.
if(TARGET VTK::WrappingPythonCore)
  find_package(VTK QUIET COMPONENTS CommonCore OPTIONAL_COMPONENTS Python WrappingPythonCore)
endif()
if(NOT VTK_Python_FOUND OR NOT VTK_WrappingPythonCore_FOUND)
  message(NOTICE "The Python package is left out: VTK is not wrapped, or the headers of its Python are missing.")
  return()
endif()

# Under the prefix of VTK or ParaView, their Python then finds it.
if(PARAVIEW_PYTHONPATH)
  set(default_python_dir "${PARAVIEW_PYTHONPATH}")
elseif(VTK_PYTHONPATH)
  set(default_python_dir "${VTK_PYTHONPATH}")
else()
  vtk_module_python_default_destination(default_python_dir)
endif()
set(ISODIAMOND_PYTHON_DIR "${default_python_dir}" CACHE STRING "The folder of the Python package, under the prefix")

vtk_module_wrap_python(
  MODULES Isodiamond::Filters
  PYTHON_PACKAGE isodiamond
  MODULE_DESTINATION "${ISODIAMOND_PYTHON_DIR}"
  LIBRARY_DESTINATION "${filters_destination}"
  BUILD_STATIC OFF
  INSTALL_HEADERS OFF)
isodiamond_wrappers()

set(python_package "${ISODIAMOND_PYTHON_DIR}/isodiamond")
configure_file(CMake/__init__.py.in "${CMAKE_BINARY_DIR}/${python_package}/__init__.py" @ONLY)
install(FILES "${CMAKE_BINARY_DIR}/${python_package}/__init__.py" DESTINATION "${python_package}" COMPONENT python)
