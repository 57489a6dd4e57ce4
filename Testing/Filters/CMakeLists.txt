file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_executable(IsodiamondFiltersTests ${sources})
target_link_libraries(IsodiamondFiltersTests PRIVATE Isodiamond::Filters IsodiamondTestSupport GTest::gtest_main
  VTK::FiltersCore VTK::FiltersSources VTK::ImagingCore VTK::IOImage VTK::IOXML)
# The tests' own code takes far longer to optimise than to run.
target_compile_options(IsodiamondFiltersTests PRIVATE -O0)
set_target_properties(IsodiamondFiltersTests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
gtest_discover_tests(IsodiamondFiltersTests
  TEST_PREFIX Filters.
  DISCOVERY_MODE PRE_TEST
  DISCOVERY_TIMEOUT 60
  PROPERTIES LABELS Filters TIMEOUT 300)
isodiamond_unity(IsodiamondFiltersTests)
