// What `add_candidates` keeps of its work, to draw and explain a plan afterwards.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/problem.hpp"
#include "candidates/rules.hpp"
#include "candidates/zones.hpp"
#include "geometry/stretches.hpp"

namespace bridgeless {

struct Proposal {
  /// `max_length` is that of `--max-length` alone.
  Rules rules;
  /// The same without the zones and the nodes that are only defaults. They also bind `--any-pair`,
  /// twins and a user's own links, which the defaults leave to the user.
  Rules named;
  std::optional<double> within;
  /// Those of `rules.zone`.
  std::optional<Zones> zones;
  /// Whether a cost is something other than the length.
  bool in_money = false;

  /// Whether links were proposed from coordinates. They follow the listed ones.
  bool proposed = false;
  /// Whether links are proposed, or any pair may be joined.
  bool made_up = false;
  /// With the file's own lines and the twins of pipes.
  std::size_t listed = 0;
  Shapes listed_shapes;
  /// Those of `--links`, which come first; and how many they are, if their file draws none.
  std::vector<Column> listed_attributes;
  std::size_t undrawn = 0;
  /// By each of `Network::own_links` that is a candidate: its position.
  std::map<std::size_t, std::size_t> places_of_own;
  /// The listed links that are forbidden, at the costs that they had.
  std::vector<Link> withheld;
  /// Those that `price_own_links` found may be built besides the candidates.
  std::vector<Link> accepted;
};

/// Reads the files and columns that the rules name, and adds the default rules if asked.
/// `forbidden` is left empty.
Proposal load_rules(Problem& problem, const ProblemOptions& options, bool with_defaults);
/// Has links proposed between the nodes that these failures part. With `routes`, they shun the
/// streets along the edges that they might protect.
void heed_failures(const Problem& problem, const Exposure& exposure, const SharedRoutes* routes,
                   Rules& rules);
/// As the public `add_candidates`, against the failures that do not depend on the links.
void add_candidates(Problem& problem, const ProblemOptions& options, const Exposure& exposure,
                    const SharedRoutes* routes);
/// With its unit, where that is known.
std::string length_in_words(double length, const Network& network);
/// The rules in a few words, each with a comma before it.
std::string rules_in_words(const Proposal& proposal, const Network& network);

/// By link: its way along the streets; empty where there is none, or there are no streets.
Shapes routes_of(const Network& network, const Rules& rules, std::span<const Link> links);

}  // namespace bridgeless
