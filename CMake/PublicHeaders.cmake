# Writes Isodiamond/Core.h and Isodiamond/Version.h, the two headers of Core whose paths outside projects may rely on.
# Sets core_public_headers to all that Core.h includes, directly or not.

set(core_entry_points
  CellValidator Decimate Hierarchy Isopoints LabelSurfaces MeshDistance Model ModelFile PiecedVolume Refiner SelfIntersections
  Tessellation Validator)

# isodiamond_include_closure(RESULT HEADER...): these and the headers of Core that they need, relative to the root.
function(isodiamond_include_closure result)
  set(pending ${ARGN})
  set(closure)
  while(pending)
    list(POP_FRONT pending header)
    if(header IN_LIST closure)
      continue()
    endif()
    list(APPEND closure "${header}")
    file(STRINGS "${PROJECT_SOURCE_DIR}/${header}" lines REGEX "^#include ")
    foreach(line IN LISTS lines)
      if(line MATCHES "\"(Core/[^\"]+)\"")
        list(APPEND pending "${CMAKE_MATCH_1}")
      elseif(NOT line MATCHES "<[a-z_]+>")
        message(FATAL_ERROR "${header} is installed, so it may include only Core/ and the C++ library: ${line}")
      endif()
    endforeach()
  endwhile()
  set(${result} ${closure} PARENT_SCOPE)
endfunction()

set(entry_headers)
set(entry_includes)
foreach(name IN LISTS core_entry_points)
  file(GLOB_RECURSE header CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/Core/${name}.h")
  list(LENGTH header count)
  if(NOT count EQUAL 1)
    message(FATAL_ERROR "Core/ must hold one ${name}.h, but has ${count}.")
  endif()
  list(APPEND entry_headers "${header}")
  string(APPEND entry_includes "#include \"${header}\"\n")
endforeach()
isodiamond_include_closure(core_public_headers ${entry_headers})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${core_public_headers})

set(generated_include_folder "${PROJECT_BINARY_DIR}/include")
configure_file(CMake/Core.h.in "${generated_include_folder}/Isodiamond/Core.h" @ONLY)
configure_file(CMake/Version.h.in "${generated_include_folder}/Isodiamond/Version.h" @ONLY)
target_include_directories(IsodiamondCore INTERFACE "$<BUILD_INTERFACE:${generated_include_folder}>")
