cmake_minimum_required(VERSION 3.22)
project(IsodiamondPipeline LANGUAGES C CXX)

# First, so that the VTK that is found next is the one that Isodiamond was built for.
find_package(Isodiamond REQUIRED COMPONENTS Filters)
find_package(VTK REQUIRED COMPONENTS ImagingCore IOXML)

add_executable(Pipeline Pipeline.cxx)
target_link_libraries(Pipeline PRIVATE Isodiamond::Filters VTK::ImagingCore VTK::IOXML)
