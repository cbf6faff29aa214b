if(NOT SKBUILD AND NOT Python_EXECUTABLE)
  set(Python_EXECUTABLE "${PROJECT_SOURCE_DIR}/.deps/venv/bin/python")
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${sources})
target_compile_options(nanobind-static PRIVATE -w)
# GCC 12 gives this warning for every std::stop_source.
target_compile_options(_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_compile_definitions(_core PRIVATE BRIDGELESS_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE bridgeless fmt::fmt Threads::Threads)
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)

if(SKBUILD)
  install(TARGETS _core bridgeless_cli DESTINATION bridgeless)
  install(FILES _bridgeless_entry.py DESTINATION .)
  # Under its usual name, an engine would serve any library loaded later that asks for that name.
  find_program(patchelf patchelf REQUIRED NO_CACHE)
  foreach(engine libbridgeless_highs.so libbridgeless_epanet.so)
    install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY
      COMMAND [[${patchelf}]] --set-soname ${engine}
      \"\${CMAKE_INSTALL_PREFIX}/${BRIDGELESS_ENGINE_DIR}/${engine}\")")
  endforeach()
  if(TARGET bridgeless-csdp AND wheel_openblas)
    install(FILES "${wheel_openblas}" DESTINATION "${BRIDGELESS_ENGINE_DIR}")
    set_target_properties(bridgeless-csdp PROPERTIES INSTALL_RPATH $ORIGIN)
  endif()
  return()
endif()

# This build folder becomes the package as installed, with links to the Python sources. Its metadata
# comes from pyproject.toml, and lets NetworkX find the backend.
set(site "${CMAKE_CURRENT_BINARY_DIR}")
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${site}/bridgeless")
file(MAKE_DIRECTORY "${site}/bridgeless")
file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.py bridgeless/*.*)
foreach(file IN LISTS files)
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/${file}" "${site}/${file}" SYMBOLIC)
endforeach()
file(CREATE_LINK ../../bridgeless "${site}/bridgeless/bridgeless" SYMBOLIC)

set(metadata "${site}/bridgeless-${PROJECT_VERSION}.dist-info")
add_custom_command(OUTPUT "${metadata}/METADATA"
  COMMAND "${CMAKE_COMMAND}" -E rm -rf "${metadata}"
  COMMAND "${Python_EXECUTABLE}" -c
    "import scikit_build_core.build as b; b.prepare_metadata_for_build_wheel(r'${site}')"
  DEPENDS ../pyproject.toml WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" VERBATIM)
add_custom_target(bridgeless_python ALL DEPENDS _core bridgeless_cli "${metadata}/METADATA")
