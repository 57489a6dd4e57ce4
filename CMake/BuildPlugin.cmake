# The plugin in Plugin/, which builds Filters/ as one of its modules.

# The package that the filters need, here and once installed. Unless it is asked for, ParaView 6 forgets to find the
# protobuf that its server manager links.
set(host ParaView)
set(host_components protobuf RemotingCore RemotingServerManager RemotingViews VTKExtensionsIOCore)
set(filters_destination "${CMAKE_INSTALL_LIBDIR}/Isodiamond")

# ParaView 6 passes empty arguments to its own functions, and newer CMakes warn of each.
set(CMAKE_POLICY_DEFAULT_CMP0174 OLD)
find_package(ParaView 5.11 REQUIRED COMPONENTS ${host_components})
set(BUILD_SHARED_LIBS ON)

paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
# ParaView adds the folder that holds the plugin's file, and the root cannot be added twice.
set_property(GLOBAL PROPERTY _paraview_plugin_Isodiamond_file "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin")
paraview_plugin_build(PLUGINS ${plugins} INSTALL_HEADERS OFF)
