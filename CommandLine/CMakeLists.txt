# The command isodiamond.
find_package(VTK REQUIRED COMPONENTS FiltersCore IOGeometry IOLegacy IOPLY IOXML)
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_executable(IsodiamondCommand ${sources})
target_link_libraries(IsodiamondCommand PRIVATE Isodiamond::Filters Isodiamond::Core CLI11::CLI11
  nlohmann_json::nlohmann_json VTK::FiltersCore VTK::IOGeometry VTK::IOLegacy VTK::IOPLY VTK::IOXML)
isodiamond_unity(IsodiamondCommand)

file(RELATIVE_PATH filters_from_command "/${CMAKE_INSTALL_BINDIR}" "/${filters_destination}")
set_target_properties(IsodiamondCommand PROPERTIES
  OUTPUT_NAME isodiamond
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/bin"
  INSTALL_RPATH "$ORIGIN/${filters_from_command}")
install(TARGETS IsodiamondCommand DESTINATION "${CMAKE_INSTALL_BINDIR}" COMPONENT runtime)
if(TARGET IsodiamondScan)
  add_dependencies(IsodiamondCommand IsodiamondScan)
endif()
