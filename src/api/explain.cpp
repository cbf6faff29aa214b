// What there is to show and to say about the links of a plan.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "api/proposal.hpp"
#include "candidates/shortfall.hpp"
#include "candidates/twins.hpp"
#include "candidates/wishes.hpp"
#include "geometry/distance.hpp"
#include "io/attributes.hpp"
#include "io/units.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

/// "a", "a and b", "a, b and c".
std::string joined_with_and(const std::vector<std::string>& parts) {
  std::string text;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    text += (at == 0 ? "" : at + 1 == parts.size() ? " and " : ", ") + parts[at];
  }
  return text;
}

/// Counts the proposed links of a plan that cross an edge.
void note_crossings(const Problem& problem, std::span<const std::size_t> positions, Notes& notes) {
  const Network& network = problem.network;
  const Proposal& proposal = *problem.proposal;
  std::vector<Link> links;
  for (const std::size_t at : positions) {
    if (at >= proposal.listed && !std::ranges::binary_search(problem.candidates.required, at)) {
      links.push_back(problem.candidates.links[at]);
    }
  }
  if (!proposal.proposed || proposal.rules.edges || links.empty()) return;

  const SegmentIndex edges = index_edges(network);
  const Shapes routes = routes_of(network, proposal.rules, links);
  std::size_t count = 0;
  for (std::size_t at = 0; at < links.size(); ++at) {
    const std::array ends = {network.positions[links[at].source],
                             network.positions[links[at].target]};
    count += edges.touches(routes[at].empty() ? ends : routes[at], SegmentIndex::Ends::spared);
  }
  if (count == 0) return;
  notes.push_back(
      fmt::format("{} of the plan's links {} an existing edge; --buildable proposes no such link",
                  count, count == 1 ? "crosses" : "cross"));
}

/// What `after` does that `before` does not, or nothing.
std::string gain_in_words(const Shortfall& before, const Shortfall& after) {
  std::vector<std::string> gains;
  if (after.bridges < before.bridges) {
    gains.push_back("protect " + with_noun(before.bridges - after.bridges, "more bridge"));
  }
  if (after.pieces < before.pieces) {
    gains.push_back("join " + with_noun(before.pieces - after.pieces, "more piece"));
  }
  return joined_with_and(gains);
}

/// Lifts each rule alone, and then all, to see what further links could do.
void note_rules_in_the_way(const Problem& problem, Notes& notes) {
  const Proposal& proposal = *problem.proposal;
  struct Trial {
    Rules rules;
    double within = any_length;
    bool withholds = true;
  };
  const Trial given{proposal.rules, proposal.within.value_or(any_length)};
  std::vector<std::pair<std::string, std::function<void(Trial&)>>> lifts;
  const auto rule = [&](const char* flag, bool in_force, const auto& lift) {
    if (in_force) lifts.emplace_back(flag, lift);
  };
  if (const Rules& rules = given.rules; proposal.proposed) {
    rule("--zones", !rules.zone.empty(), [](Trial& t) { t.rules.zone.clear(); });
    rule("--avoid", !rules.avoided.empty(), [](Trial& t) { t.rules.avoided.clear(); });
    rule("--no-crossing", rules.edges != nullptr, [](Trial& t) { t.rules.edges.reset(); });
    rule("--obstacles", rules.obstacles != nullptr, [](Trial& t) { t.rules.obstacles.reset(); });
    rule("--along", rules.streets != nullptr, [](Trial& t) { t.rules.streets.reset(); });
    rule("--max-length", rules.max_length != any_length,
         [](Trial& t) { t.rules.max_length = any_length; });
    rule("--within", given.within != any_length, [](Trial& t) { t.within = any_length; });
  }
  rule("--forbid",
       !proposal.withheld.empty() || (proposal.proposed && !given.rules.forbidden.empty()),
       [](Trial& t) {
         t.rules.forbidden.clear();
         t.withholds = false;
       });
  if (lifts.empty()) return;

  const auto left_by = [&](Trial trial) {
    std::vector<Link> links = problem.candidates.links;
    if (!trial.withholds)
      links.insert(links.end(), proposal.withheld.begin(), proposal.withheld.end());
    trial.rules.max_length = std::min(trial.rules.max_length, trial.within);
    return shortfall(problem.network, problem.scope, links,
                     proposal.proposed ? &trial.rules : nullptr);
  };
  const Shortfall left = shortfall(problem.network, problem.scope, problem.candidates.links);
  if (!left.any()) return;
  Trial free = given;
  Shortfall least = left;
  std::vector<std::string> flags;
  for (const auto& [flag, lift] : lifts) {
    Trial trial = given;
    lift(trial);
    lift(free);
    flags.push_back(flag);
    const Shortfall then = left_by(std::move(trial));
    least = {std::min(least.bridges, then.bridges), std::min(least.pieces, then.pieces)};
    if (const std::string gain = gain_in_words(left, then); !gain.empty()) {
      // These two hold unless they are turned off, so there may be no flag to leave out.
      const bool is_default = flag == "--zones" || flag == "--avoid";
      notes.push_back(fmt::format("{} stands in the way: {}, a plan could {}", flag,
                                  is_default ? "with " + flag + " none" : "without it", gain));
    }
  }
  if (lifts.size() == 1 || !least.any()) return;
  if (const Shortfall then = left_by(std::move(free)); !gain_in_words(least, then).empty()) {
    notes.push_back(fmt::format("{} stand in the way together: without them, a plan could {}",
                                joined_with_and(flags), gain_in_words(left, then)));
  }
}

}  // namespace

Notes notes_on_rules(const Problem& problem, std::span<const std::size_t> positions, bool partial) {
  Notes notes;
  if (!problem.proposal) return notes;
  note_crossings(problem, positions, notes);
  if (partial) note_rules_in_the_way(problem, notes);
  return notes;
}

std::shared_ptr<const Proposal> proposal_with(LinkDetails details) {
  return std::make_shared<Proposal>(Proposal{.listed_shapes = std::move(details.shapes),
                                             .listed_attributes = std::move(details.attributes)});
}

LinkDetails details_of_links(const Problem& problem, std::span<const std::size_t> positions) {
  LinkDetails details;
  if (!problem.proposal) return details;
  const Proposal& proposal = *problem.proposal;
  const bool shaped = proposal.rules.streets || !proposal.listed_shapes.empty();
  const bool measured =
      proposal.in_money && !problem.network.positions.empty() &&
      std::ranges::count(proposal.listed_attributes, "length", &Column::name) == 0;
  for (const Column& column : proposal.listed_attributes) {
    const std::vector<std::uint32_t> rows(positions.begin(), positions.end());
    details.attributes.push_back(select_rows(column, rows));
  }
  if (!shaped && !measured) return details;

  std::vector<Link> links;
  for (const std::size_t at : positions) links.push_back(problem.candidates.links[at]);
  const Shapes routes = routes_of(problem.network, proposal.rules, links);
  const LinkRuler ruler(problem.network);
  std::vector<double> lengths;
  for (std::size_t row = 0; row < links.size(); ++row) {
    const std::span<const Point> drawn = proposal.listed_shapes[positions[row]];
    const std::span<const Point> shape = drawn.empty() ? routes[row] : drawn;
    if (shaped) details.shapes.push_back(shape);
    lengths.push_back(ruler.length(links[row], shape));
  }
  if (measured) details.attributes.push_back({"length", std::move(lengths)});
  return details;
}

std::vector<double> metres_of_links(const Problem& problem, std::span<const Link> links) {
  const Proposal no_rules;
  const Proposal& proposal = problem.proposal ? *problem.proposal : no_rules;
  const auto offers = find_wanted(problem.candidates.links, links);
  const Shapes routes = routes_of(problem.network, proposal.rules, links);
  const LinkRuler ruler(problem.network);
  const Column* const stated = find_attribute(proposal.listed_attributes, "length");
  const double on_map = metres_in(unit_of_length(problem.network)).value_or(NAN);
  const double in_list = stated == nullptr ? NAN : metres_in(stated->unit).value_or(on_map);
  std::vector<double> lengths;
  for (std::size_t row = 0; row < links.size(); ++row) {
    const std::size_t at = offers[row].value_or(problem.candidates.links.size());
    const std::span<const Point> drawn = proposal.listed_shapes[at];
    const bool is_listed = stated != nullptr && at < stated->size();
    const double own = is_listed ? in_list * stated->number(at).value_or(NAN) : NAN;
    const double measured =
        problem.network.positions.empty()
            ? NAN
            : on_map * ruler.length(links[row], drawn.empty() ? routes[row] : drawn);
    lengths.push_back(own > 0 ? own : measured);
  }
  return lengths;
}

}  // namespace bridgeless
