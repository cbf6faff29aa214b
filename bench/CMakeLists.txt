add_executable(bridgeless_read_files EXCLUDE_FROM_ALL read_files.cpp ../cli/heap.cpp)
set_target_properties(bridgeless_read_files PROPERTIES UNITY_BUILD OFF)
set_target_properties(bridgeless_read_files PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(bridgeless_read_files PRIVATE bridgeless)
target_include_directories(bridgeless_read_files PRIVATE ../cli)
