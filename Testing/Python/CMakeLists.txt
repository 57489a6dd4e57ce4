find_program(ISODIAMOND_PVPYTHON pvpython REQUIRED)
find_program(ISODIAMOND_PVBATCH pvbatch REQUIRED)
if(PARAVIEW_USE_MPI)
  find_program(ISODIAMOND_MPIRUN mpirun REQUIRED)
endif()
find_program(ISODIAMOND_PVSERVER pvserver REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  set(launcher)
  if(name MATCHES "^test_(display|manual|server|slabs|state|view)$")
    set(launcher "${PROJECT_SOURCE_DIR}/Scripts/with_display")
  endif()
  if(name MATCHES "^test_(parallel|server)$")
    list(PREPEND launcher "${CMAKE_CURRENT_SOURCE_DIR}/in_private_network")
  endif()
  add_test(NAME Python.${name} COMMAND ${launcher} "${ISODIAMOND_PVPYTHON}" --no-mpi --disable-registry "${script}")
  set_tests_properties(Python.${name} PROPERTIES
    LABELS Python
    TIMEOUT 300
    SKIP_RETURN_CODE 77
    ENVIRONMENT "ISODIAMOND_PLUGIN=$<TARGET_FILE:Isodiamond>;ISODIAMOND_COMMAND=$<TARGET_FILE:IsodiamondCommand>;ISODIAMOND_PACKAGE=${CMAKE_BINARY_DIR}/${ISODIAMOND_PYTHON_DIR};ISODIAMOND_DATA_DIR=${ISODIAMOND_DATA_DIR};ISODIAMOND_PVPYTHON=${ISODIAMOND_PVPYTHON};ISODIAMOND_PVSERVER=${ISODIAMOND_PVSERVER};ISODIAMOND_PVBATCH=${ISODIAMOND_PVBATCH};ISODIAMOND_MPIRUN=${ISODIAMOND_MPIRUN};PYTHONUTF8=1;PYTHONDONTWRITEBYTECODE=1")
endforeach()
get_property(help_folder GLOBAL PROPERTY ISODIAMOND_HELP_FOLDER)
get_property(with_units GLOBAL PROPERTY ISODIAMOND_UNITS)
set_property(TEST Python.test_help APPEND PROPERTY ENVIRONMENT "ISODIAMOND_HELP_FOLDER=${help_folder}"
  "ISODIAMOND_UNITS=${with_units}")
get_property(xml_files GLOBAL PROPERTY ISODIAMOND_XML_FILES)
list(JOIN xml_files ":" xml_files)
set_property(TEST Python.test_manual APPEND PROPERTY ENVIRONMENT "ISODIAMOND_XML_FILES=${xml_files}")
set_tests_properties(Python.test_parallel PROPERTIES PROCESSORS 4 TIMEOUT 900)
# Two X servers that start at once may pick the same display.
set_tests_properties(Python.test_demo Python.test_display Python.test_manual Python.test_server Python.test_slabs
  Python.test_state Python.test_view PROPERTIES RESOURCE_LOCK display)
