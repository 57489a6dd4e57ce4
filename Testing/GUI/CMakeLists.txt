find_program(ISODIAMOND_PARAVIEW paraview REQUIRED)
find_program(ISODIAMOND_XVFB_RUN xvfb-run REQUIRED)

foreach(name IN ITEMS DiamondHierarchy Edits Focus Models Representation Solids Tessellation TopologyPreservingIso)
  add_test(NAME GUI.${name}
    COMMAND "${ISODIAMOND_XVFB_RUN}" --auto-servernum --server-args "-screen 0 1400x1200x24 -noreset"
      "${ISODIAMOND_PARAVIEW}" --no-mpi --disable-registry "--test-directory=${CMAKE_CURRENT_BINARY_DIR}"
      "--test-script=${CMAKE_CURRENT_SOURCE_DIR}/${name}.xml" --exit)
  set_tests_properties(GUI.${name} PROPERTIES
    LABELS GUI
    TIMEOUT 300
    RESOURCE_LOCK display
    ENVIRONMENT "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:Isodiamond>;QT_QPA_PLATFORM=xcb")
endforeach()
