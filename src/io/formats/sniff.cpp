#include "io/formats/sniff.hpp"

#include "io/formats.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {
namespace formats {
namespace {

bool looks_like_xml(std::string_view content) {
  return content.starts_with("<?xml") || content.starts_with("<!") ||
         content.starts_with("<graphml");
}

bool opens_json_object(std::string_view content) {
  if (!content.starts_with('{')) return false;
  const std::string_view inside = trim(content.substr(1));
  return inside.starts_with('"') || inside.starts_with('}');
}

/// GeoJSON or node-link, by the first member of the outer object that only one of them has.
Format json_dialect(std::string_view content) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < content.size(); ++at) {
    const char c = content[at];
    depth += (c == '{' || c == '[') - (c == '}' || c == ']');
    if (c != '"') continue;
    const std::size_t start = ++at;
    while (at < content.size() && content[at] != '"') at += content[at] == '\\' ? 2 : 1;
    if (at >= content.size()) break;
    if (depth != 1) continue;
    const std::string_view word = content.substr(start, at - start);
    if (word == "FeatureCollection") return Format::geojson;
    std::string_view after = content.substr(at + 1);
    while (!after.empty() && is_space(after.front())) after.remove_prefix(1);
    if (!after.starts_with(':')) continue;
    if (word == "nodes" || word == "edges") return Format::json;
    if (is_one_of(word, {"features", "geometry", "geometries", "coordinates"})) {
      return Format::geojson;
    }
  }
  return Format::json;
}

}  // namespace
}  // namespace formats

std::optional<Format> sniff_format(std::string_view content) {
  const std::string_view trimmed = formats::trim(content);
  if (formats::looks_like_xml(trimmed)) return Format::graphml;
  if (formats::opens_json_object(trimmed)) return formats::json_dialect(trimmed);
  if (formats::looks_like_matrix_market(content)) return Format::matrix_market;
  if (formats::looks_like_dimacs(content)) return Format::dimacs;
  if (formats::looks_like_tntp(content)) return Format::tntp;
  if (formats::looks_like_gml(content)) return Format::gml;
  if (formats::looks_like_epanet(content)) return Format::epanet;
  if (formats::looks_like_matpower(content)) return Format::matpower;
  if (formats::looks_like_metis(content)) return Format::metis;
  return std::nullopt;
}

}  // namespace bridgeless
