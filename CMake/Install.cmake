# Installs the libraries, their headers, the CMake package and the manual. VTK's and ParaView's own functions install the
# plugin and the Python module.
include(CMakePackageConfigHelpers)

set(headers_destination "${CMAKE_INSTALL_INCLUDEDIR}/Isodiamond")
set(package_destination "${CMAKE_INSTALL_LIBDIR}/cmake/Isodiamond")

# isodiamond_export(TARGET COMPONENT DESTINATION): installs a library as Isodiamond::COMPONENT.
function(isodiamond_export target component destination)
  install(TARGETS ${target}
    EXPORT Isodiamond${component}Targets
    ARCHIVE DESTINATION "${destination}" COMPONENT development
    LIBRARY DESTINATION "${destination}" COMPONENT runtime
    INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}" "${headers_destination}")
  install(EXPORT Isodiamond${component}Targets
    NAMESPACE Isodiamond::
    DESTINATION "${package_destination}"
    COMPONENT development)
endfunction()

isodiamond_export(IsodiamondCore Core "${CMAKE_INSTALL_LIBDIR}")
install(DIRECTORY "${generated_include_folder}/Isodiamond/" DESTINATION "${headers_destination}" COMPONENT development)
foreach(header IN LISTS core_public_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES "${header}" DESTINATION "${headers_destination}/${folder}" COMPONENT development)
endforeach()

set(package_components Core)
if(TARGET Isodiamond::Filters)
  list(APPEND package_components Filters)
  # ParaView would export the plugin's other modules along with this one.
  get_target_property(filters Isodiamond::Filters ALIASED_TARGET)
  isodiamond_export(${filters} Filters "${filters_destination}")
  get_target_property(headers ${filters} ISODIAMOND_PUBLIC_HEADERS)
  install(FILES ${headers} DESTINATION "${headers_destination}" COMPONENT development)
  string(REGEX MATCH "^[0-9]+\\.[0-9]+" host_version "${${host}_VERSION}")
  set(host_package_folder "${${host}_DIR}")
endif()

if(ISODIAMOND_BUILD_PLUGIN)
  # ParaView installs the static libraries of its wrappers, which are inside the plugin already.
  install(CODE "set(folder \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_LIBDIR}\")" COMPONENT development)
  install(CODE [[
    file(GLOB wrappers "$ENV{DESTDIR}${folder}/libvtkIsodiamond*CS.a")
    foreach(wrapper IN LISTS wrappers)
      file(REMOVE "${wrapper}")
    endforeach()
    list(FILTER CMAKE_INSTALL_MANIFEST_FILES EXCLUDE REGEX "/libvtkIsodiamond[^/]*CS\\.a$")
  ]] COMPONENT development)
endif()

configure_file(CMake/IsodiamondConfig.cmake.in CMakeFiles/Package/IsodiamondConfig.cmake @ONLY)
write_basic_package_version_file(CMakeFiles/Package/IsodiamondConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(DIRECTORY "${PROJECT_BINARY_DIR}/CMakeFiles/Package/" DESTINATION "${package_destination}" COMPONENT development)

set(manual_destination "${CMAKE_INSTALL_DATAROOTDIR}/doc/isodiamond")
install(FILES README.md CHANGELOG.md CITATION.cff CONTRIBUTING.md LICENSE DESTINATION "${manual_destination}" COMPONENT manual)
install(DIRECTORY docs Examples DESTINATION "${manual_destination}" COMPONENT manual PATTERN __pycache__ EXCLUDE)
