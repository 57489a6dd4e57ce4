find_package(Python3 QUIET COMPONENTS Interpreter)
include(QtParts.cmake)

file(GLOB shared_files CONFIGURE_DEPENDS Shared/*.xml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shared_files})
foreach(file IN LISTS shared_files)
  cmake_path(GET file STEM stem)
  file(READ "${file}" "${stem}")
endforeach()
# Solids and isopoints have no Decimate, and ParaView takes a condition on a missing property as met.
string(REPLACE "@WhileDecimating@" "" SolidLevelOfDetail "${LevelOfDetail}")
string(REPLACE "@WhileDecimating@" "" SolidRegion "${Region}")
set(SurfaceLevelOfDetail "${LevelOfDetail}")
set(SurfaceRegion "${Region}")
# The reader has no input to take the bounds from.
string(REPLACE "@BoundsSource@" [[<Property name="VolumeBounds" function="Bounds"/>]] ReaderRegion "${Region}")
set(BoundsSource [[<Property name="Input" function="Input"/>]])
foreach(part_with_parts IN ITEMS Output Samples ContourBy
    Input ReaderRegion SolidLevelOfDetail SolidRegion SurfaceLevelOfDetail SurfaceOutput SurfaceRegion ThresholdRange)
  string(CONFIGURE "${${part_with_parts}}" "${part_with_parts}" @ONLY)
endforeach()
# Isodiamond Contour has a short panel, and no Refinement.
string(REGEX REPLACE "<[^<]*property=\"Refinement\"[^>]*>" "" ContourOutput "${AttributeTolerance}")
string(REPLACE " label=" [[ panel_visibility="advanced" label=]] ContourOutput
  "${ComputeDistance}${ComputeNormals}${PointArrays}${ContourOutput}")
string(APPEND ContourOutput "${OutputPointsPrecision}${NumberOfThreads}${MemoryLimit}")
# ParaView tells the letter cases of endings apart.
string(JOIN " " ScanEndings ${scan_endings} tif tiff)
string(TOUPPER "${ScanEndings}" capitals)
string(APPEND ScanEndings " ${capitals}")
# Before version 6, rectilinear grids share the representation of images, and ParaView warns of an extension to none.
if(ParaView_VERSION VERSION_GREATER_EQUAL 6)
  set(RectilinearDisplay "<Extension name=\"RectilinearGridRepresentation\">${Display}</Extension>")
endif()
set(names Contour Decimate Isodiamond Isopoints Labels Models Representation Tessellation)
if(ISODIAMOND_BUILD_READERS)
  list(APPEND names Scans)
endif()
set(xml_files)
foreach(name IN LISTS names)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${name}.xml)
  file(READ ${name}.xml xml)
  string(CONFIGURE "${xml}" xml @ONLY)
  # ParaView would warn of each icon and each decorator that it cannot find.
  if(NOT with_icons)
    string(REGEX REPLACE [[ icon="[^"]*"]] "" xml "${xml}")
  endif()
  if(NOT with_units)
    string(REGEX REPLACE [[<PropertyWidgetDecorator type="IsodiamondUnit"[^>]*>]] "" xml "${xml}")
  endif()
  file(CONFIGURE OUTPUT ${name}.xml CONTENT "${xml}" @ONLY)
  list(APPEND xml_files "${CMAKE_CURRENT_BINARY_DIR}/${name}.xml")
endforeach()
isodiamond_qt_parts(qt_parts ${xml_files})
set_property(GLOBAL PROPERTY ISODIAMOND_XML_FILES ${xml_files})
if(Python3_Interpreter_FOUND AND ISODIAMOND_BUILD_READERS)
  add_custom_target(reference
    COMMAND Python3::Interpreter -B Help/write_reference.py ../docs/reference.md ${xml_files}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Writing the property tables of docs/reference.md"
    VERBATIM)
endif()

paraview_add_plugin(Isodiamond
  VERSION "${PROJECT_VERSION}"
  MODULES Isodiamond::Filters Isodiamond::Domains Isodiamond::Views
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module" "${CMAKE_CURRENT_SOURCE_DIR}/Domains/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/Views/vtk.module"
  SERVER_MANAGER_XML ${xml_files}
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  ${qt_parts})
if(with_units)
  target_include_directories(Isodiamond PRIVATE Panel)
  target_link_libraries(Isodiamond PRIVATE ParaView::pqComponents ${qt}::Widgets)
endif()
isodiamond_wrappers()
