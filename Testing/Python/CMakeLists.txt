find_program(ISODIAMOND_PVPYTHON pvpython REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME Python.${name} COMMAND "${ISODIAMOND_PVPYTHON}" --no-mpi --disable-registry "${script}")
  set_tests_properties(Python.${name} PROPERTIES
    LABELS Python
    TIMEOUT 300
    SKIP_RETURN_CODE 77
    ENVIRONMENT "ISODIAMOND_PLUGIN=$<TARGET_FILE:Isodiamond>;ISODIAMOND_DATA_DIR=${ISODIAMOND_DATA_DIR};PYTHONUTF8=1;PYTHONDONTWRITEBYTECODE=1")
endforeach()
# Two X servers that start at once may pick the same display.
set_tests_properties(Python.test_demo PROPERTIES RESOURCE_LOCK display)
