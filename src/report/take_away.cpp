#include "report/take_away.hpp"

#include <zlib.h>

#include <new>
#include <string>
#include <string_view>
#include <vector>

#include "io/write/tables.hpp"

namespace bridgeless {
namespace {

/// Without padding, which `atob` does not need.
std::string deflated_base64(std::string_view text) {
  uLongf size = compressBound(text.size());
  std::vector<Bytef> bytes(size);
  const auto* const source = reinterpret_cast<const Bytef*>(text.data());
  if (compress2(bytes.data(), &size, source, text.size(), 3) != Z_OK) throw std::bad_alloc();
  bytes.resize(size + 1);
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string packed;
  for (std::size_t bit = 0; bit < 8 * size; bit += 6) {
    const unsigned pair = (unsigned{bytes[bit / 8]} << 8) | bytes[(bit / 8) + 1];
    packed += digits[(pair >> (10 - (bit % 8))) & 63];
  }
  return packed;
}

}  // namespace

void write_take_away(JsonWriter& json, const Shown& shown) {
  const ReportOptions& options = shown.options;
  const DataTable table =
      links_table(shown.network, shown.links(), {options.link_shapes, options.link_columns});
  std::string csv, geojson;
  write_delimited([&](std::string_view part) { csv += part; }, table, ',',
                  !options.link_shapes.empty());
  const bool placed = !shown.network.positions.empty();
  if (placed) write_geojson([&](std::string_view part) { geojson += part; }, table);
  json.object([&] {
    json.key("csv").text(deflated_base64(csv));
    json.key("geojson").text(placed ? deflated_base64(geojson) : "");
  });
}

}  // namespace bridgeless
