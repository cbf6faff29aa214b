find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_package(RapidJSON REQUIRED)
target_include_directories(bridgeless SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIRS})
find_package(nlohmann_json REQUIRED)
target_link_libraries(bridgeless
  PRIVATE ZLIB::ZLIB pugixml::pugixml nlohmann_json::nlohmann_json)
