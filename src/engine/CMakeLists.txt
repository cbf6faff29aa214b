# The engines are loaded on first use (see loader.hpp), so nothing links to them.
set(BRIDGELESS_ENGINE_DIR lib/bridgeless CACHE STRING
  "Where the engines are installed: ../lib/bridgeless or bridgeless-engines, seen from the module")

find_package(HiGHS 1.10 REQUIRED)
target_include_directories(bridgeless SYSTEM PRIVATE "${HiGHS_INCLUDE_DIR}")
target_link_libraries(bridgeless PRIVATE ${CMAKE_DL_LIBS})
file(REAL_PATH "${HiGHS_LIBRARY}" highs_file)
set(built_engines "#define BRIDGELESS_HIGHS_PATH \"${highs_file}\"\n")
install(FILES "${highs_file}" DESTINATION "${BRIDGELESS_ENGINE_DIR}"
  RENAME libbridgeless_highs.so COMPONENT engines)

find_package(EPANET REQUIRED)
target_include_directories(bridgeless SYSTEM PRIVATE "${EPANET_INCLUDE_DIR}")
file(REAL_PATH "${EPANET_LIBRARY}" epanet_file)
string(APPEND built_engines "#define BRIDGELESS_EPANET_PATH \"${epanet_file}\"\n")
install(FILES "${epanet_file}" DESTINATION "${BRIDGELESS_ENGINE_DIR}"
  RENAME libbridgeless_epanet.so COMPONENT engines)

# CSDP is optional, and runs as a program of its own (see sdp.hpp).
set_source_files_properties(csdp_main.cpp TARGET_DIRECTORY bridgeless
  PROPERTIES HEADER_FILE_ONLY ON)
find_package(CSDP)
set(csdp_file "")
if(CSDP_FOUND)
  add_executable(bridgeless-csdp csdp_main.cpp)
  target_include_directories(bridgeless-csdp PRIVATE ..)
  target_link_libraries(bridgeless-csdp PRIVATE CSDP::CSDP ${CMAKE_DL_LIBS})
  add_dependencies(bridgeless bridgeless-csdp)
  set(csdp_file $<TARGET_FILE:bridgeless-csdp>)
  install(TARGETS bridgeless-csdp DESTINATION "${BRIDGELESS_ENGINE_DIR}" COMPONENT engines)
endif()
string(APPEND built_engines "#define BRIDGELESS_CSDP_PATH \"${csdp_file}\"\n")

file(GENERATE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/built_engines.hpp" CONTENT "${built_engines}")
target_include_directories(bridgeless SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
