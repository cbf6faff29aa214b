cmake_minimum_required(VERSION 3.25)
project(bridgeless VERSION 0.2.0 LANGUAGES CXX)

option(BRIDGELESS_TESTS "Build the tests" OFF)
option(BRIDGELESS_CHECKED "Recompute the solver's state and check every proof" ${BRIDGELESS_TESTS})
option(BRIDGELESS_PYTHON "Build the Python module; pyproject.toml sets this" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
# Files compile in batches, as their headers cost more than they do. So names must differ between
# files, even in an anonymous namespace.
option(CMAKE_UNITY_BUILD "Compile files in batches" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
# A batch is a folder, so that a new file leaves the other batches as they were compiled.
function(batch_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(file IN LISTS ARGN)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(REGEX REPLACE "^src/(api|questions)/.*" "src/\\1_below" folder "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}" batch)
    set_source_files_properties("${file}" PROPERTIES UNITY_GROUP "${batch}")
  endforeach()
endfunction()
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)

# SKBUILD is set when pip or another front end builds the wheel.
if(SKBUILD)
  include(cmake/WheelDependencies.cmake)
endif()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

add_library(bridgeless STATIC)
add_library(bridgeless::bridgeless ALIAS bridgeless)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
target_sources(bridgeless PRIVATE ${sources})
batch_by_folder(bridgeless ${sources})
target_compile_features(bridgeless PUBLIC cxx_std_20)
target_include_directories(bridgeless
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)
target_link_libraries(bridgeless PRIVATE Threads::Threads fmt::fmt)

# Test builds audit the solver's state and check the proof of every solve.
if(BRIDGELESS_CHECKED)
  target_compile_definitions(bridgeless PUBLIC $<BUILD_INTERFACE:BRIDGELESS_CHECKED>)
endif()

# The folders that use a library of their own find it themselves.
add_subdirectory(src/engine)
add_subdirectory(src/io)
add_subdirectory(src/report)
add_subdirectory(cli)
add_subdirectory(bench)

if(BRIDGELESS_PYTHON)
  add_subdirectory(python)
endif()
if(NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

if(BRIDGELESS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
