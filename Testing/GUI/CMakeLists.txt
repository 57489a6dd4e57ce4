find_program(ISODIAMOND_PARAVIEW paraview REQUIRED)
find_program(ISODIAMOND_PVPYTHON pvpython REQUIRED)

set(display "${PROJECT_SOURCE_DIR}/Scripts/with_display")
set(names Contour DiamondHierarchy Edits Focus Labels Models Representation Solids Tessellation TopologyPreservingIso)
foreach(name IN LISTS names)
  add_test(NAME GUI.${name}
    COMMAND ${display} "${ISODIAMOND_PARAVIEW}" --no-mpi --disable-registry "--test-directory=${CMAKE_CURRENT_BINARY_DIR}"
      "--test-script=${CMAKE_CURRENT_SOURCE_DIR}/${name}.xml" --exit)
endforeach()
add_test(NAME GUI.Skull
  COMMAND ${display} "${ISODIAMOND_PVPYTHON}" --no-mpi --disable-registry "${CMAKE_CURRENT_SOURCE_DIR}/print_skull.py"
    "${ISODIAMOND_PARAVIEW}" "${ISODIAMOND_DATA_DIR}")
list(TRANSFORM names PREPEND GUI.)
set_tests_properties(${names} GUI.Skull PROPERTIES
  LABELS GUI
  TIMEOUT 300
  SKIP_RETURN_CODE 77
  RESOURCE_LOCK display
  ENVIRONMENT "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:Isodiamond>;QT_QPA_PLATFORM=xcb")
