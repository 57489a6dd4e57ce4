file(GLOB shared_files CONFIGURE_DEPENDS Shared/*.xml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shared_files})
foreach(file IN LISTS shared_files)
  cmake_path(GET file STEM stem)
  file(READ "${file}" "${stem}")
endforeach()
# A solid has no Decimate, and ParaView takes a condition on a missing property as met.
string(REPLACE "@WhileDecimating@" "" SolidLevelOfDetail "${LevelOfDetail}")
set(SurfaceLevelOfDetail "${LevelOfDetail}")
foreach(part_with_parts IN ITEMS SolidLevelOfDetail SurfaceLevelOfDetail ThresholdRange)
  string(CONFIGURE "${${part_with_parts}}" "${part_with_parts}" @ONLY)
endforeach()
configure_file(Isodiamond.xml Isodiamond.xml @ONLY)
configure_file(Models.xml Models.xml @ONLY)

paraview_add_plugin(Isodiamond
  VERSION "${PROJECT_VERSION}"
  MODULES Isodiamond::Filters Isodiamond::Domains
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module" "${CMAKE_CURRENT_SOURCE_DIR}/Domains/vtk.module"
  SERVER_MANAGER_XML "${CMAKE_CURRENT_BINARY_DIR}/Isodiamond.xml" "${CMAKE_CURRENT_BINARY_DIR}/Models.xml"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  XML_DOCUMENTATION OFF)
