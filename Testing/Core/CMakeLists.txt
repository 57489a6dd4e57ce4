find_package(hwy REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(IsodiamondCoreTests ${sources})
target_link_libraries(IsodiamondCoreTests PRIVATE IsodiamondTestSupport GTest::gtest_main hwy::hwy)
if(ISODIAMOND_SANITIZE)
  set_source_files_properties(StatusTest.cpp PROPERTIES COMPILE_DEFINITIONS ISODIAMOND_SANITIZE)
endif()
gtest_discover_tests(IsodiamondCoreTests TEST_PREFIX Core. DISCOVERY_MODE PRE_TEST PROPERTIES LABELS Core)
