// Where a page's street map comes from. The page may load images from that one server, and does so
// only once the reader turns the map on.
#pragma once

#include <string>
#include <string_view>

#include "bridgeless/network.hpp"

namespace bridgeless {

/// The address for `ReportOptions::tiles`; empty if the page has no street map. Throws `Error` on
/// one that is not fit.
std::string tile_address(const Network& network, const std::string& tiles);

/// Its scheme, host and port, which are safe in an attribute. Empty for no such address.
std::string tile_origin(std::string_view address);

}  // namespace bridgeless
