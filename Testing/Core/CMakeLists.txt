find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

file(GLOB oracles CONFIGURE_DEPENDS Oracles/*.cpp)
add_library(IsodiamondOracles OBJECT ${oracles})
target_link_libraries(IsodiamondOracles PUBLIC IsodiamondTestSupport GTest::gtest_main hwy::hwy TBB::tbb)
target_compile_definitions(IsodiamondOracles PUBLIC "ISODIAMOND_TEST_DATA=\"${PROJECT_SOURCE_DIR}/Testing/Data\"")
isodiamond_unity(IsodiamondOracles)

file(GLOB tests CONFIGURE_DEPENDS */*Test.cpp)
if(ISODIAMOND_SANITIZE_THREADS)
  # Only the tests with "Thread" in their names are run there.
  foreach(test IN LISTS tests)
    file(STRINGS "${test}" threaded REGEX "^TEST.*Thread")
    if(NOT threaded)
      list(REMOVE_ITEM tests "${test}")
    endif()
  endforeach()
endif()
add_executable(IsodiamondCoreTests ${tests})
target_link_libraries(IsodiamondCoreTests PRIVATE IsodiamondOracles)
# For the tests of a full disk, of killed saves and of little memory.
target_link_options(IsodiamondCoreTests PRIVATE LINKER:--wrap=write,--wrap=open,--wrap=fsync,--wrap=rename,--wrap=flock,--wrap=linkat)
# The tests' own bodies take far longer to optimise than to run.
target_compile_options(IsodiamondCoreTests PRIVATE -O0)
isodiamond_unity(IsodiamondCoreTests)
gtest_discover_tests(IsodiamondCoreTests TEST_PREFIX Core. DISCOVERY_MODE PRE_TEST PROPERTIES LABELS Core)
