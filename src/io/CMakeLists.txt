find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_package(RapidJSON REQUIRED)
target_include_directories(bridgeless SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIRS})
target_link_libraries(bridgeless
  PRIVATE ZLIB::ZLIB pugixml::pugixml)
