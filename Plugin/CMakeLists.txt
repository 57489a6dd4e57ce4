paraview_add_plugin(Isodiamond
  VERSION "${PROJECT_VERSION}"
  MODULES Isodiamond::Filters Isodiamond::Domains
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module" "${CMAKE_CURRENT_SOURCE_DIR}/Domains/vtk.module"
  SERVER_MANAGER_XML Isodiamond.xml
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  XML_DOCUMENTATION OFF)
