# A project of its own, because it needs Clang and only the readers and the
# checker. fuzz/run builds it.
cmake_minimum_required(VERSION 3.25)
project(bridgeless_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(root "${PROJECT_SOURCE_DIR}/..")
add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
  -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
include_directories("${root}/include" "${root}/src")
find_package(fmt REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${root}/src/io/*.cpp" "${root}/src/graph/names.cpp"
  "${root}/src/graph/check_problem.cpp" "${root}/src/verify/certificate*.cpp"
  "${root}/src/verify/lowpoint.cpp" "${root}/src/verify/proof*.cpp"
  "${root}/src/geometry/box_tree.cpp" "${root}/src/graph/bridge_forest.cpp"
  "${root}/src/engine/gdal*.cpp" "${root}/src/engine/loader.cpp")
# These use the solver, whose ranges Debian's Clang 14 cannot compile.
list(FILTER sources EXCLUDE REGEX "/write/(bound|model|mps)\\.cpp$")
add_library(bridgeless STATIC ${sources})
target_link_libraries(bridgeless PUBLIC fmt::fmt ${CMAKE_DL_LIBS})
add_subdirectory("${root}/src/io" io)

add_executable(fuzzer main.cpp)
target_link_libraries(fuzzer PRIVATE bridgeless -fsanitize=fuzzer,address,undefined)
