add_executable(IsodiamondWriteSamples WriteSamples.cpp)
target_link_libraries(IsodiamondWriteSamples PRIVATE IsodiamondTestSupport)
set_target_properties(IsodiamondWriteSamples PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

if(ISODIAMOND_FUZZ)
  add_executable(IsodiamondReaderFuzzer ReaderFuzzer.cpp)
  target_link_options(IsodiamondReaderFuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(IsodiamondReaderFuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
else()
  # Without libFuzzer it has no main(), but the compiler and the linter still see it.
  add_library(IsodiamondReaderFuzzer OBJECT ReaderFuzzer.cpp)
endif()
target_link_libraries(IsodiamondReaderFuzzer PRIVATE IsodiamondTestSupport)
