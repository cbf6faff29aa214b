// The rules that change the state. Each takes time near-linear in that state.
#pragma once

#include <span>
#include <vector>

#include "verify/proof_state.hpp"

namespace bridgeless::checker {

enum class Fate : std::uint8_t { open, built, dropped };

/// Built links become lines and dropped ones go. Returns the cost of the built ones.
Wide apply_fates(State& state, std::span<const Fate> fates);
/// These links, which must be distinct, have this fate, and the others are open.
std::vector<Fate> fate_of(const State& state, Numbers links, Fate fate);
void contract_marked(State& state, const std::vector<bool>& gone);

void replace_tree(State& state, Numbers parents, Numbers image);
void contract(State& state, Numbers edges);
void sort_links(State& state, std::int64_t width);
void drop_dominated(State& state, Numbers links, Numbers witnesses);
void drop_overpriced(State& state, Numbers witnesses);
/// Each must be free or forced.
std::vector<Fate> taken(const State& state, Numbers links);
std::vector<State> split(const State& state, Numbers labels);
/// `side_rows` holds the cut and then the excepted links of each.
void penalise(State& state, std::int64_t scale, Numbers penalties, Numbers row_penalties,
              std::span<const std::vector<std::int64_t>> side_rows, Meter& meter);

}  // namespace bridgeless::checker
