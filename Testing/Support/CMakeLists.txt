find_package(ZLIB REQUIRED)

# Assertions.h is the only file that needs GoogleTest, and no source here includes it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(IsodiamondTestSupport STATIC ${sources})
target_link_libraries(IsodiamondTestSupport PUBLIC Isodiamond::Core PRIVATE ZLIB::ZLIB)
target_include_directories(IsodiamondTestSupport SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}")
set_source_files_properties(Scan.cpp PROPERTIES
  COMPILE_DEFINITIONS "ISODIAMOND_DATA_DIR=\"${ISODIAMOND_DATA_DIR}\"")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Fused multiply-adds round differently, and a seed must give the same field on every processor.
  target_compile_options(IsodiamondTestSupport PUBLIC -ffp-contract=off)
endif()
isodiamond_unity(IsodiamondTestSupport)
