# Most of the compiler's time goes into the headers and templates that all sources share, so each folder is compiled as one
# translation unit. Names in anonymous namespaces must therefore differ within a folder.
option(ISODIAMOND_UNITY_BUILD "Compile the sources of each folder together, which is several times quicker" ON)

# isodiamond_unity(TARGET): groups the target's sources by folder. A source with options of its own stays apart, as does one
# that Highway compiles for each instruction set.
function(isodiamond_unity target)
  if(NOT ISODIAMOND_UNITY_BUILD)
    return()
  endif()
  get_target_property(aliased ${target} ALIASED_TARGET)
  if(aliased)
    set(target ${aliased})
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC takes each source for a header, and warns of a private class that holds a type from an anonymous namespace.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ON
    UNITY_BUILD_MODE GROUP
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTBEGIN(bugprone-suspicious-include)"
    UNITY_BUILD_CODE_AFTER_INCLUDE "// NOLINTEND(bugprone-suspicious-include)")
  get_target_property(sources ${target} SOURCES)
  get_target_property(source_folder ${target} SOURCE_DIR)
  list(FILTER sources INCLUDE REGEX "\\.c(pp|xx)$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${source_folder}")
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set(vectorised)
    if(EXISTS "${source}")
      file(STRINGS "${source}" vectorised REGEX "foreach_target.h")
    endif()
    if(NOT vectorised)
      set_source_files_properties("${source}" TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP "${group}")
    endif()
  endforeach()
endfunction()

# isodiamond_wrappers(): the same for the wrappers that VTK has generated in this directory. They only pass calls on, and gain
# nothing from optimisation.
function(isodiamond_wrappers)
  get_directory_property(targets BUILDSYSTEM_TARGETS)
  list(FILTER targets INCLUDE REGEX "(Filters|Domains|Views)(CS|Python)$")
  foreach(target IN LISTS targets)
    isodiamond_unity(${target})
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
  endforeach()
endfunction()
