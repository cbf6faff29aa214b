# Finds the headers and the shared library of EPANET's toolkit, from 2.3 on: a system copy first,
# then the one that scripts/setup installs. EPANET_ROOT names another.
# Sets EPANET_INCLUDE_DIR and EPANET_LIBRARY.
set(epanet_fallback "${PROJECT_SOURCE_DIR}/.deps/epanet")

function(epanet_is_recent accepted folder)
  file(STRINGS "${folder}/epanet2_2.h" lines REGEX "EN_setcontrolenabled")
  if(NOT lines)
    set(${accepted} FALSE PARENT_SCOPE)
  endif()
endfunction()

find_path(EPANET_INCLUDE_DIR epanet2_2.h PATHS "${epanet_fallback}" VALIDATOR epanet_is_recent)
# The library must be the one that belongs to these headers.
find_library(EPANET_LIBRARY epanet2 PATHS "${EPANET_INCLUDE_DIR}" "${EPANET_INCLUDE_DIR}/.."
  PATH_SUFFIXES lib lib64 "lib/${CMAKE_LIBRARY_ARCHITECTURE}" NO_DEFAULT_PATH)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(EPANET REQUIRED_VARS EPANET_LIBRARY EPANET_INCLUDE_DIR
  REASON_FAILURE_MESSAGE "Run scripts/setup, or set EPANET_ROOT.")
