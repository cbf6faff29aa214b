find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bridgeless_cli ${sources})
set_target_properties(bridgeless_cli PROPERTIES
  OUTPUT_NAME bridgeless RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(bridgeless_cli PRIVATE BRIDGELESS_VERSION="${PROJECT_VERSION}")
target_link_libraries(bridgeless_cli PRIVATE bridgeless CLI11::CLI11 fmt::fmt Threads::Threads)
