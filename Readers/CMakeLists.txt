# The program that vtkIsodiamondScanReader runs. Nothing else links ITK.

# It needs none of VTK's libraries, and must not take their copies of ITK's dependencies.
set(CMAKE_EXE_LINKER_FLAGS "")
set(CMAKE_BUILD_RPATH "")
# GDCM's package tells of each of its programs that is not installed.
set(CMAKE_MESSAGE_LOG_LEVEL WARNING)
find_package(ITK 5.2 REQUIRED COMPONENTS ITKGDCM ITKIOBMP ITKIOJPEG ITKIOMRC ITKIOMeta ITKIONRRD ITKIOPNG ITKNIFTI ITKNrrdIO)
find_package(TBB REQUIRED)
find_package(TIFF REQUIRED)
find_package(ZLIB REQUIRED)
find_library(ISODIAMOND_NETCDF netcdf REQUIRED)
find_path(ISODIAMOND_NETCDF_HEADERS netcdf_mem.h REQUIRED)
mark_as_advanced(ISODIAMOND_NETCDF ISODIAMOND_NETCDF_HEADERS)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(IsodiamondScan ${sources})
target_include_directories(IsodiamondScan PRIVATE "${PROJECT_SOURCE_DIR}")
target_include_directories(IsodiamondScan SYSTEM PRIVATE ${ITK_INCLUDE_DIRS} "${ISODIAMOND_NETCDF_HEADERS}")
target_link_libraries(IsodiamondScan PRIVATE ${ITK_LIBRARIES} TBB::tbb TIFF::TIFF ZLIB::ZLIB "${ISODIAMOND_NETCDF}")
# Debian's copy of this header refuses Clang, and with it the linter. Only one of its macros is in use.
target_compile_definitions(IsodiamondScan PRIVATE ITK_COMPILER_DETECTION_H ITK_NOEXCEPT=noexcept)
target_link_options(IsodiamondScan PRIVATE LINKER:--as-needed)
isodiamond_unity(IsodiamondScan)

# The reader looks for it beside its own library.
get_target_property(filters Isodiamond::Filters ALIASED_TARGET)
get_target_property(filters_folder ${filters} LIBRARY_OUTPUT_DIRECTORY)
set_target_properties(IsodiamondScan PROPERTIES OUTPUT_NAME isodiamond-scan RUNTIME_OUTPUT_DIRECTORY "${filters_folder}")
install(TARGETS IsodiamondScan DESTINATION "${filters_destination}" COMPONENT runtime)
if(TARGET Isodiamond)
  add_dependencies(Isodiamond IsodiamondScan)
endif()
