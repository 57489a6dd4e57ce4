# What `cpack` makes: an archive and, where all that is linked comes from Debian's packages, a .deb.
set(CPACK_GENERATOR TGZ)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Isodiamond maintainers" CACHE STRING "The maintainer of the packages")
set(CPACK_PACKAGE_VENDOR Isodiamond)

# The binaries work only with what they were built for, so the name tells.
set(built_for Core)
if(TARGET Isodiamond::Filters)
  set(built_for "${host}-${host_version}")
endif()
set(CPACK_PACKAGE_FILE_NAME "Isodiamond-${PROJECT_VERSION}-${built_for}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")

find_program(ISODIAMOND_DPKG_SHLIBDEPS dpkg-shlibdeps)
mark_as_advanced(ISODIAMOND_DPKG_SHLIBDEPS)
if(ISODIAMOND_DPKG_SHLIBDEPS AND ISODIAMOND_BUILD_PLUGIN AND ParaView_DIR MATCHES "^/usr/lib/")
  list(APPEND CPACK_GENERATOR DEB)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A ParaView plugin that turns a volume into a light mesh, with its VTK filters
as a C++ library, a Python package and the command isodiamond.")
  # This also ties it to the version of ParaView.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Without it, ParaView has no icons.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libqt5svg5)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview-dev, libtbb-dev, libhwy-dev")
  if(python_package)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3-paraview, python3-numpy")
  endif()
endif()

include(CPack)
