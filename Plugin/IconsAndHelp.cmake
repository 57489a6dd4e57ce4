# The parts of the plugin that need Qt. Each is left out where what it needs is missing.
option(ISODIAMOND_USE_QT "Give the plugin icons and help pages, if Qt is found; it then links Qt Core" ON)

set(with_icons OFF)
set(with_help OFF)
if(ISODIAMOND_USE_QT AND PARAVIEW_USE_QT)
  set(qt Qt5)
  if(PARAVIEW_QT_MAJOR_VERSION)
    set(qt Qt${PARAVIEW_QT_MAJOR_VERSION})
  endif()
  find_package(${qt} QUIET COMPONENTS Core OPTIONAL_COMPONENTS Help)
  find_package(Python3 QUIET COMPONENTS Interpreter)
  # ParaView's own step for help pages stops the configuring without it.
  find_program(ISODIAMOND_XSLT NAMES xmlpatterns-qt5 xmlpatterns HINTS "${Qt5_DIR}/../../../bin")
  mark_as_advanced(ISODIAMOND_XSLT)
  if(TARGET ${qt}::Core)
    set(with_icons ON)
  endif()
  if(TARGET ${qt}::qhelpgenerator AND Python3_Interpreter_FOUND AND ISODIAMOND_XSLT)
    set(with_help ON)
  endif()
endif()
message(STATUS "Isodiamond: icons ${with_icons}, help pages ${with_help}")

# Sets the variable to the arguments of paraview_add_plugin. The further arguments are the plugin's XML files.
function(isodiamond_icons_and_help variable)
  set(arguments XML_DOCUMENTATION ${with_help})
  if(with_icons)
    list(APPEND arguments UI_RESOURCES Icons/Icons.qrc)
  endif()
  if(with_help)
    set(pages "${CMAKE_CURRENT_BINARY_DIR}/Pages")
    set_property(GLOBAL PROPERTY ISODIAMOND_HELP_FOLDER "${pages}")
    set(script "${CMAKE_CURRENT_SOURCE_DIR}/Help/write_pages.py")
    add_custom_command(OUTPUT "${pages}/index.html"
      COMMAND Python3::Interpreter "${script}" "${pages}" ${ARGN}
      DEPENDS "${script}" ${ARGN}
      COMMENT "Writing the help pages"
      VERBATIM)
    list(APPEND arguments DOCUMENTATION_DIR "${pages}" DOCUMENTATION_DEPENDENCIES "${pages}/index.html")
  endif()
  set(${variable} ${arguments} PARENT_SCOPE)
endfunction()
