find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bridgeless_cli ${sources})
# GCC warns of a mismatch where it sees its `operator delete` beside a use of `new`.
set_source_files_properties(heap.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(bridgeless_cli PROPERTIES
  OUTPUT_NAME bridgeless RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(bridgeless_cli PRIVATE BRIDGELESS_VERSION="${PROJECT_VERSION}")
target_link_libraries(bridgeless_cli PRIVATE bridgeless CLI11::CLI11 Threads::Threads)

# Loading the shared C++ libraries takes a sixth of the run on a town's network.
option(BRIDGELESS_STATIC_RUNTIME "Link the C++ runtime, fmt and pugixml into the program" ON)
find_package(pugixml REQUIRED)
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" has_static_runtime)
if(BRIDGELESS_STATIC_RUNTIME AND has_static_runtime AND TARGET pugixml::static)
  # These copies serve the library too, so the shared ones that it names are not needed.
  target_link_libraries(bridgeless_cli
    PRIVATE fmt::fmt-header-only $<LINK_LIBRARY:WHOLE_ARCHIVE,pugixml::static>)
  target_link_options(bridgeless_cli PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
else()
  target_link_libraries(bridgeless_cli PRIVATE fmt::fmt)
endif()
