#include "report/tiles.hpp"

#include <algorithm>

#include "bridgeless/error.hpp"

namespace bridgeless {

std::string tile_address(const Network& network, const std::string& tiles) {
  if (tiles == "none") return "";
  const std::string address =
      tiles.empty() ? "https://tile.openstreetmap.org/{z}/{x}/{y}.png" : tiles;
  const auto lacks = [&](const char* part) { return address.find(part) == std::string::npos; };
  if (tile_origin(address).empty() || lacks("{z}") || lacks("{x}") || lacks("{y}")) {
    throw Error("--tiles takes 'none', or an address such as https://example.org/{z}/{x}/{y}.png");
  }
  return network.coordinates == Coordinates::geographic ? address : "";
}

std::string tile_origin(std::string_view address) {
  if (!address.starts_with("https://") && !address.starts_with("http://")) return "";
  const std::size_t start = address.find("//") + 2;
  const std::string_view host = address.substr(start, address.find('/', start) - start);
  const auto is_plain = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '.' ||
           c == '-' || c == ':';
  };
  if (host.empty() || !std::ranges::all_of(host, is_plain)) return "";
  return std::string(address.substr(0, start + host.size()));
}

}  // namespace bridgeless
