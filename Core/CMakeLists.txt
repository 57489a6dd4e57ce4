cmake_minimum_required(VERSION 3.22)
project(IsodiamondCore LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
# Eigen 3.4 and 5 both serve, and no request for a version accepts the two.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Isodiamond needs Eigen 3.4 or later, and found ${Eigen3_VERSION}.")
endif()
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp */*/*.cpp)
add_library(IsodiamondCore STATIC ${sources})
add_library(Isodiamond::Core ALIAS IsodiamondCore)
include(../CMake/Unity.cmake)
isodiamond_unity(IsodiamondCore)
set_target_properties(IsodiamondCore PROPERTIES
  EXPORT_NAME Core
  POSITION_INDEPENDENT_CODE ON
  CXX_EXTENSIONS OFF
  CXX_VISIBILITY_PRESET hidden)
target_compile_features(IsodiamondCore PUBLIC cxx_std_20)
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH root)
target_include_directories(IsodiamondCore PUBLIC "$<BUILD_INTERFACE:${root}>")
target_include_directories(IsodiamondCore SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}")
target_link_libraries(IsodiamondCore PRIVATE TBB::tbb hwy::hwy "$<BUILD_INTERFACE:Eigen3::Eigen>")
# The vectors of these instruction sets have no fixed size, so no struct can hold one.
target_compile_definitions(IsodiamondCore PRIVATE "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Fused multiply-adds round differently, and the mesh must not depend on the processor.
  target_compile_options(IsodiamondCore PRIVATE -ffp-contract=off -fno-math-errno)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    # Every index comes from a bit count. All x86-64 processors since 2008 have the instruction.
    target_compile_options(IsodiamondCore PRIVATE -mpopcnt)
  endif()
endif()
