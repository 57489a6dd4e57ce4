find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_executable(IsodiamondCoreTests ${sources})
target_link_libraries(IsodiamondCoreTests PRIVATE IsodiamondTestSupport GTest::gtest_main hwy::hwy TBB::tbb)
# For the tests of a full disk, of killed saves and of little memory.
target_link_options(IsodiamondCoreTests PRIVATE LINKER:--wrap=write,--wrap=open,--wrap=fsync,--wrap=rename,--wrap=flock,--wrap=linkat)
if(ISODIAMOND_SANITIZE)
  target_compile_definitions(IsodiamondCoreTests PRIVATE ISODIAMOND_SANITIZE)
endif()
set_source_files_properties(Model/ModelFileTest.cpp PROPERTIES
  COMPILE_DEFINITIONS "ISODIAMOND_TEST_DATA=\"${PROJECT_SOURCE_DIR}/Testing/Data\"")
# The tests' own bodies take far longer to optimise than to run.
file(GLOB bodies CONFIGURE_DEPENDS */*Test.cpp)
set_source_files_properties(${bodies} PROPERTIES COMPILE_OPTIONS $<IF:$<BOOL:${ISODIAMOND_SANITIZE}>,-O0,-O1>)
gtest_discover_tests(IsodiamondCoreTests TEST_PREFIX Core. DISCOVERY_MODE PRE_TEST PROPERTIES LABELS Core)
