# A project that takes Isodiamond from the git URL in REPOSITORY or, without one, takes Core from the installed VERSION.
cmake_minimum_required(VERSION 3.22)
project(Outside LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  include(CTest)
  FetchContent_Declare(Isodiamond GIT_REPOSITORY "${REPOSITORY}" GIT_TAG "${COMMIT}")
  FetchContent_MakeAvailable(Isodiamond)

  get_directory_property(options COMPILE_OPTIONS)
  get_target_property(core_options Isodiamond::Core INTERFACE_COMPILE_OPTIONS)
  get_target_property(filters_options Isodiamond::Filters INTERFACE_COMPILE_OPTIONS)
  foreach(setting IN ITEMS BUILD_SHARED_LIBS CMAKE_BUILD_TYPE CMAKE_CXX_FLAGS CMAKE_CXX_STANDARD CPACK_GENERATOR
      CMAKE_EXPORT_COMPILE_COMMANDS CMAKE_LIBRARY_OUTPUT_DIRECTORY options core_options filters_options)
    if(${setting})
      message(FATAL_ERROR "Isodiamond has set ${setting} to ${${setting}}.")
    endif()
  endforeach()
  if(TARGET Isodiamond OR TARGET IsodiamondTestSupport)
    message(FATAL_ERROR "Isodiamond has added its plugin or its tests.")
  endif()

  find_package(VTK REQUIRED COMPONENTS ImagingCore IOXML)
  add_executable(Pipeline "${isodiamond_SOURCE_DIR}/Examples/Pipeline/Pipeline.cxx")
  target_link_libraries(Pipeline PRIVATE Isodiamond::Filters VTK::ImagingCore VTK::IOXML)
else()
  # As a project that was written for the first release does.
  find_package(Isodiamond 0.1 REQUIRED COMPONENTS Core)
  if(NOT Isodiamond_VERSION STREQUAL VERSION)
    message(FATAL_ERROR "The package has the version ${Isodiamond_VERSION}, and not ${VERSION}.")
  endif()
  if(TARGET VTK::CommonCore)
    message(FATAL_ERROR "Core alone must not need VTK.")
  endif()
endif()

add_executable(CoreUser CoreUser.cpp)
target_link_libraries(CoreUser PRIVATE Isodiamond::Core)
