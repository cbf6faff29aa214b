// Every technique: its name in `--stats`, and the models that it takes.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "search/model.hpp"

namespace bridgeless {

enum class Technique : std::uint8_t {
  forced_links,
  dominated_bridges,
  dominated_links,
  overpriced_links,
  split,
  leaf_matching,
  two_approx,
  elimination,
  lagrangian,
  penalties,
  side_rows,
  lp,
  question_cuts,
  odd_cuts,
  parity_cuts,
  counting,
  rounding,
  rins,
  neighbourhoods,
  regions,
  fixing,
  count_branch,
  branching,
  losses,
  shrinking,
  bracketing,
  listing,
};

struct TechniqueName {
  std::string_view name;
  /// What its effect counts.
  std::string_view unit;
  /// It takes no model with one of these.
  Traits barred = trait::budget;
};

/// Those that change an instance apply among the links that cross no tie.
inline constexpr auto technique_names = std::to_array<TechniqueName>({
    {"forced links", "links taken"},
    {"dominated bridges", "bridges contracted"},
    {"dominated links", "links dropped"},
    {"overpriced links", "links dropped"},
    {"split", "further parts"},
    {"leaf matching", "bounds raised", trait::any},
    {"two-approx", "bounds raised", trait::any},
    {"elimination", "parts solved", trait::absent | trait::budget},
    {"lagrangian", "bounds raised"},
    {"penalties", "bounds raised"},
    {"side rows", "rows added"},
    {"lp", "bounds raised", 0},
    {"network cuts", "rows added", 0},
    {"odd cuts", "rows added", trait::absent | trait::members},
    {"parity cuts", "rows added", 0},
    {"counting", "rows added"},
    {"rounding", "plans improved", trait::ties | trait::budget},
    {"rins", "plans improved"},
    {"neighbourhoods", "plans improved", trait::ties | trait::budget},
    {"regions", "plans improved"},
    {"reduced-cost fixing", "links fixed", 0},
    {"count branching", "parts divided"},
    {"branching", "branches", 0},
    {"losses", "rows merged", trait::ties},
    {"shrinking", "rows and links removed", trait::ties},
    {"bracketing", "corners found", trait::ties},
    {"listing", "bounds raised", trait::ties},
});

}  // namespace bridgeless
