if(NOT TARGET Isodiamond::Filters)
  message(FATAL_ERROR "The benchmarks need ISODIAMOND_BUILD_FILTERS or ISODIAMOND_BUILD_PLUGIN.")
endif()

# ParaView's package brings a VTK of its own.
if(NOT ISODIAMOND_BUILD_PLUGIN)
  find_package(VTK REQUIRED COMPONENTS FiltersCore FiltersGeneral ImagingCore IOImage IOXML)
endif()
find_package(meshoptimizer REQUIRED)
find_package(TBB REQUIRED)
find_package(draco REQUIRED)
find_package(OpenMesh REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(IsodiamondBenchmark ${sources})
target_link_libraries(IsodiamondBenchmark PRIVATE
  Isodiamond::Filters IsodiamondTestSupport VTK::FiltersCore VTK::FiltersGeneral VTK::ImagingCore VTK::IOImage VTK::IOXML
  TBB::tbb meshoptimizer::meshoptimizer draco::draco OpenMeshCore OpenMeshTools)
set_target_properties(IsodiamondBenchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
isodiamond_unity(IsodiamondBenchmark)
