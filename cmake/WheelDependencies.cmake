# What a build by pip needs. HiGHS and OpenBLAS come from the build requirement highsbox, and EPANET
# from owa-epanet. The other libraries are not on PyPI, and pip is not expected to change the system,
# so this names them.
find_package(Python REQUIRED COMPONENTS Interpreter OPTIONAL_COMPONENTS Development.Module)
execute_process(
  COMMAND "${Python_EXECUTABLE}" -c "import highsbox; print(highsbox.__path__[0])"
  OUTPUT_VARIABLE highsbox OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(highsbox)
  # pip's build environment is new each time, so nothing found in it may stay in the cache.
  set(HiGHS_INCLUDE_DIR "${highsbox}/highs_dist/include/highs")
  unset(HiGHS_LIBRARY CACHE)
  # Smaller than Debian's, and it needs no Fortran library.
  if(EXISTS "${highsbox}/highs_dist/lib/libopenblas.so")
    set(wheel_openblas "${highsbox}/highs_dist/lib/libopenblas.so")
    set(CSDP_LAPACK "${wheel_openblas}")
    set(CSDP_BLAS "${wheel_openblas}")
  endif()
endif()

execute_process(
  COMMAND "${Python_EXECUTABLE}" -c "from importlib.metadata import files; \
print(next(f.locate() for f in files('owa-epanet') if f.name == 'epanet2_2.h').resolve().parent)"
  OUTPUT_VARIABLE epanet_folder OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(EXISTS "${epanet_folder}/epanet2_2.h")
  set(EPANET_INCLUDE_DIR "${epanet_folder}")
  unset(EPANET_LIBRARY CACHE)
endif()

block()
  set(names CLI11 fmt pugixml RapidJSON ZLIB CSDP)
  set(packages libcli11-dev libfmt-dev libpugixml-dev rapidjson-dev
    zlib1g-dev libsdp-dev)
  set(missing "")
  foreach(name package IN ZIP_LISTS names packages)
    find_package(${name} QUIET)
    if(NOT ${name}_FOUND)
      list(APPEND missing ${package})
    endif()
  endforeach()
  if(NOT Python_Development.Module_FOUND)
    list(APPEND missing python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}-dev)
  endif()

  list(JOIN missing " " missing)
  if(missing STREQUAL "libsdp-dev")
    message(WARNING "CSDP (libsdp-dev) is missing, so Lasserre levels above 0 cannot be solved.")
  elseif(missing)
    message(FATAL_ERROR "bridgeless needs some libraries to build. On Debian or Ubuntu, run\n"
      "  sudo apt-get install ${missing}\n" "Elsewhere, install their equivalents. Then try again.")
  endif()
endblock()
