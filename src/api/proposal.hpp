// What `add_candidates` keeps of its work, to draw and explain a plan afterwards.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/problem.hpp"
#include "candidates/rules.hpp"
#include "candidates/zones.hpp"

namespace bridgeless {

struct Proposal {
  /// `max_length` is that of `--max-length` alone.
  Rules rules;
  std::optional<double> within;
  /// Those of `rules.zone`.
  std::optional<Zones> zones;
  /// Whether `rules.avoided` holds those of `--avoid auto`.
  bool avoids_automatically = false;
  /// Whether a cost is something other than the length.
  bool in_money = false;

  /// Whether links were proposed from coordinates. They follow the listed ones.
  bool proposed = false;
  std::size_t listed = 0;
  Shapes listed_shapes;
  /// The listed links that are forbidden, at the costs that they had.
  std::vector<Link> withheld;
};

/// Reads the files and columns that the rules name. `rules.forbidden` is left empty.
Proposal load_rules(Problem& problem, const ProblemOptions& options);
/// The rules in a few words, each with a comma before it.
std::string rules_in_words(const Proposal& proposal, const Network& network);

/// By link: its way along the streets; empty where there is none, or there are no streets.
Shapes routes_of(const Network& network, const Rules& rules, std::span<const Link> links);

}  // namespace bridgeless
