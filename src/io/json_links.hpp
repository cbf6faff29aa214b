#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "bridgeless/network.hpp"
#include "io/text.hpp"

namespace bridgeless {

/// Stored plans say this as "format_version". It rises when an older reader would misread them.
inline constexpr int plan_format_version = 1;

/// What a stored link says of its pipe.
inline constexpr std::array pipe_attributes = {"length", "diameter", "roughness"};

bool is_json_links(const Text& text);

struct JsonLinks {
  /// A missing cost is NaN.
  std::vector<Link> links;
  /// The member that the costs were read from; empty if there is none.
  std::string cost_key;
  bool has_further_members = false;
  /// What a stored plan's budget was a share of.
  std::optional<double> full_cost;
  /// By `pipe_attributes`, up to the last link that has a diameter. A missing one is NaN.
  std::array<std::vector<double>, pipe_attributes.size()> pipes;
};

/// The "links" or "edges" of an object, the "features" of GeoJSON, or a bare list. Each is an
/// object with "source", "target" and perhaps a cost, or a list of those. An empty `cost_key` finds
/// it.
JsonLinks read_json_links(const Text& text, const Network& network, const std::string& cost_key);

}  // namespace bridgeless
