#include "io/attributes.hpp"

#include "io/formats/scan.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

std::string_view standard_attribute(std::string_view name) {
  using formats::is_one_of;
  const std::string key = column_key(name.substr(0, name.find_first_of("([")));
  if (is_one_of(key, {"length", "lengthkm", "lengthm", "lengthft", "lengthmi", "len", "dist",
                      "distance", "distancekm", "km", "shapelength", "shapeleng"})) {
    return "length";
  }
  if (is_one_of(key, {"demand", "basedemand", "load", "pd"})) return "demand";
  if (is_one_of(key, {"voltage", "basekv", "vnkv", "vnom", "kv"})) return "voltage";
  return is_one_of(key, {"kind", "type", "nodetype", "linktype"}) ? "kind" : "";
}

}  // namespace bridgeless
