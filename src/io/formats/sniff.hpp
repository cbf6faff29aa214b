// Each format's own test of whether some content is in it, for `sniff_format`.
#pragma once

#include <string_view>

namespace bridgeless::formats {

bool looks_like_gml(std::string_view content);
bool looks_like_epanet(std::string_view content);
bool looks_like_matpower(std::string_view content);
/// METIS has no mark, so this checks the whole file. It gives up on an edge list within some lines.
bool looks_like_dimacs(std::string_view content);
bool looks_like_tntp(std::string_view content);
bool looks_like_matrix_market(std::string_view content);
bool looks_like_metis(std::string_view content);

}  // namespace bridgeless::formats
