# Defines the target bridgeless::bridgeless. The library is static, so its user links these too.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt)
find_dependency(ZLIB)
find_dependency(pugixml)

include("${CMAKE_CURRENT_LIST_DIR}/bridgeless-targets.cmake")
