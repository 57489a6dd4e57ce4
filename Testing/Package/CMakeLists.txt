# The examples, against the build. The script `run` beside this file tests what is installed.
set(examples "${PROJECT_SOURCE_DIR}/Examples")

# add_example(NAME COMMAND...)
function(add_example name)
  add_test(NAME Examples.${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run_example" ${ARGN})
  set_tests_properties(Examples.${name} PROPERTIES LABELS Examples TIMEOUT 120)
endfunction()

add_executable(IsodiamondPipelineExample "${examples}/Pipeline/Pipeline.cxx")
target_link_libraries(IsodiamondPipelineExample PRIVATE Isodiamond::Filters VTK::ImagingCore VTK::IOXML)
add_example(Pipeline "$<TARGET_FILE:IsodiamondPipelineExample>")

add_executable(IsodiamondCoreUser Outside/CoreUser.cpp)
target_link_libraries(IsodiamondCoreUser PRIVATE Isodiamond::Core)
add_example(CoreUser "$<TARGET_FILE:IsodiamondCoreUser>")

if(ISODIAMOND_BUILD_PLUGIN)
  set(pvpython "${ISODIAMOND_PVPYTHON}" --no-mpi --disable-registry)
  file(GLOB scripts CONFIGURE_DEPENDS "${examples}/ParaView/*.py")
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    add_example(${name} env "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:Isodiamond>" ${pvpython} "${script}")
  endforeach()
  if(python_package)
    foreach(name IN ITEMS with_numpy with_vtk)
      add_example(${name}
        env "PYTHONPATH=${CMAKE_BINARY_DIR}/${ISODIAMOND_PYTHON_DIR}" ${pvpython} "${examples}/Python/${name}.py")
    endforeach()
  endif()
endif()
