// The candidates that the options name: listed links, proposed ones, and the planner's own word.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <utility>

#include "api/problem.hpp"
#include "api/proposal.hpp"
#include "bridgeless/error.hpp"
#include "candidates/propose.hpp"
#include "candidates/wishes.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

constexpr std::size_t default_nearest = 8;

/// The rows that a column of the links marks. Anything but a yes, a no or a blank is an error.
std::vector<std::size_t> marked_rows(const LinkDetails& details,
                                     std::span<const std::string_view> names,
                                     const std::string& path) {
  std::vector<std::size_t> rows;
  for (const std::string_view name : names) {
    const Column* column = find_attribute(details.attributes, name);
    for (std::size_t row = 0; column != nullptr && row < column->size(); ++row) {
      const std::string word = lowercase(column->text(row));
      const auto is_any = [&](std::initializer_list<std::string_view> words) {
        return std::ranges::count(words, word) > 0;
      };
      if (is_any({"1", "1.0", "yes", "y", "true", "t", "x"})) {
        rows.push_back(row);
      } else if (!is_any({"", "0", "0.0", "no", "n", "false", "f", "-"})) {
        throw Error(fmt::format("{}: link {}: {} in column {} is neither yes nor no",
                                printable(path), row + 1, quote(column->text(row)),
                                quote(column->name)));
      }
    }
  }
  return rows;
}

class CandidateMaker {
 public:
  CandidateMaker(Problem& problem, const ProblemOptions& options)
      : problem_(problem), options_(options), proposal_(load_rules(problem, options)) {}

  void make() && {
    problem_.candidates = {};
    problem_.candidates_origin = problem_.cost_unit = "";
    const bool by_default = !options_.names_candidates();
    const bool own = by_default && !network().own_links.empty();
    const bool any_pair = options_.any_pair || (by_default && !own && network().positions.empty());
    proposal_.proposed = options_.nearest || options_.within || (by_default && !own && !any_pair);

    if (!options_.links.empty()) add_listed();
    if (own) add_own();
    forbid();
    if (proposal_.proposed) {
      add_proposed();
    } else if (any_pair) {
      add_any_pair();
    } else {
      note_idle_rules();
    }
    require(proposal_.proposed || any_pair);
    if (options_.read.cost == "unit") count_links();
    problem_.proposal = std::make_shared<Proposal>(std::move(proposal_));
  }

 private:
  const Network& network() const { return problem_.network; }
  std::vector<Link>& links() { return problem_.candidates.links; }
  std::string& origin() { return problem_.candidates_origin; }

  std::string in_words(const Link& link) const {
    return fmt::format("the link between {} and {}", quote(network().names[link.source]),
                       quote(network().names[link.target]));
  }

  bool prices_length() const {
    return options_.cost_per_length || proposal_.proposed || proposal_.rules.streets;
  }

  double price(double length) const {
    const double cost =
        options_.fixed_cost.value_or(0) + (options_.cost_per_length.value_or(1) * length);
    if (std::isinf(cost))
      throw Error("--cost-per-length and --fixed-cost give a cost that is too large");
    return cost;
  }

  /// Prices links that were not proposed as if they had been. `drawn` may hold their shapes.
  void price(std::span<Link> unpriced, const Shapes& drawn, const std::string& path) const {
    const Shapes routes = routes_of(network(), proposal_.rules, unpriced);
    for (std::size_t at = 0; at < unpriced.size(); ++at) {
      Link& link = unpriced[at];
      link.cost = options_.fixed_cost.value_or(1);
      if (!prices_length()) continue;
      const double length = length_of(network(), link, drawn[at].empty() ? routes[at] : drawn[at]);
      if (std::isnan(length)) {
        throw Error(fmt::format("{}: {} has no cost, and no length, as an end has no coordinates",
                                printable(path), in_words(link)));
      }
      link.cost = price(length);
    }
  }

  void add_listed() {
    const std::string& path = options_.links;
    LinkDetails details;
    links() = load_links(problem_, path, options_, details);
    origin() = options_.in_memory.contains(path) ? "as given" : "from " + shown_name(path);
    if (!details.priced && options_.read.cost != "unit" &&
        (prices_length() || proposal_.in_money)) {
      price(links(), details.shapes, path);
      if (!proposal_.proposed) describe_prices();
    } else if (proposal_.in_money && !proposal_.proposed) {
      problem_.notes.emplace_back(
          "the listed links keep their own costs; --cost-per-length and --fixed-cost price only "
          "those that state none");
    }
    problem_.candidates.required = marked_rows(details, required_columns, path);
    for (const std::size_t row : marked_rows(details, forbidden_columns, path)) withhold(row);
    proposal_.listed = links().size();
    proposal_.listed_shapes = std::move(details.shapes);
  }

  void add_own() {
    problem_.candidates = {network().own_links, Candidates::Kind::own};
    origin() =
        is_water_model(network()) ? "the file's own closed links" : "the file's own open branches";
    proposal_.listed = links().size();
    if (!prices_length() && !proposal_.in_money) return;
    price(links(), {}, problem_.name);
    describe_prices();
  }

  /// It keeps its place, since certificates name candidates by position.
  void withhold(std::size_t position) {
    Link& link = links()[position];
    if (std::isinf(link.cost)) return;
    proposal_.withheld.push_back(link);
    link.cost = INFINITY;
  }

  void forbid() {
    std::vector<Edge>& pairs = proposal_.rules.forbidden;
    if (!options_.forbid.empty()) {
      for (const Link& link : load_plan(problem_, options_.forbid, options_)) {
        pairs.push_back({link.source, link.target});
      }
    }
    for (const std::size_t position : links_between(links(), pairs)) withhold(position);
    if (!proposal_.proposed) return;
    for (const Link& link : links()) {
      if (std::isinf(link.cost)) pairs.push_back({link.source, link.target});
    }
  }

  void add_proposed() {
    const bool geographic = network().coordinates == Coordinates::geographic;
    if (!origin().empty()) origin() += ", and ";
    Rules rules = proposal_.rules;
    Candidates proposed;
    if (options_.within) {
      rules.max_length = std::min(*options_.within, rules.max_length);
      proposed = propose_all(network(), problem_.scope, rules);
      origin() +=
          fmt::format("between nodes within {}{}", *options_.within, geographic ? " km" : "");
    } else {
      const std::size_t count = options_.nearest.value_or(default_nearest);
      proposed = propose_nearest(network(), count, problem_.scope, rules);
      origin() += fmt::format("from each node to its {} nearest", count);
    }
    for (Link& link : proposed.links) link.cost = price(link.cost);
    origin() += rules_in_words(proposal_, network());
    describe_prices();
    add_unlisted(links(), std::move(proposed.links));
    problem_.candidates.kind = Candidates::Kind::nearby;
    const std::size_t unplaced =
        network().node_count() - std::ranges::count_if(network().positions, &Point::known);
    if (unplaced == 0) return;
    problem_.notes.push_back("no link is generated for " + with_noun(unplaced, "node") +
                             " without coordinates");
  }

  void describe_prices() {
    const bool geographic = network().coordinates == Coordinates::geographic;
    const std::string unit = geographic ? "km" : network().length_unit;
    const std::string length = fmt::format("{} in {}",
                                           proposal_.rules.streets ? "length along the lines"
                                           : geographic            ? "great-circle length"
                                                                   : "planar length",
                                           unit.empty() ? "the file's units" : unit);
    if (!proposal_.in_money) {
      origin() += ", by " + length;
      problem_.cost_unit = unit;
    } else if (prices_length()) {
      origin() += fmt::format(", at {} + {} × {}", options_.fixed_cost.value_or(0),
                              options_.cost_per_length.value_or(1), length);
    } else {
      origin() += fmt::format(", at {} each", *options_.fixed_cost);
    }
  }

  /// Under any rule the pairs have to be listed.
  void add_any_pair() {
    origin() = "any pair of nodes that no edge joins";
    const Rules& rules = proposal_.rules;
    const std::string words = rules_in_words(proposal_, network());
    if (words.empty() && !rules.streets && rules.forbidden.empty() && options_.require.empty() &&
        !proposal_.in_money) {
      problem_.candidates.kind = Candidates::Kind::any_pair;
      return note_idle_rules();
    }
    if (rules.edges || !first_flag_with_lengths(options_).empty()) {
      links() = propose_all(network(), problem_.scope, rules).links;
    } else {
      // Where places do not matter, nodes that have none get links too.
      const Network at_one_spot{network().names, network().edges,
                                std::vector<Point>(network().node_count(), {0, 0})};
      links() = propose_all(at_one_spot, problem_.scope, rules).links;
    }
    for (Link& link : links()) {
      link.cost = prices_length() ? price(link.cost) : options_.fixed_cost.value_or(1);
    }
    origin() += words;
    if (prices_length() || proposal_.in_money) describe_prices();
  }

  void note_idle_rules() {
    if (options_.buildable && problem_.candidates.kind == Candidates::Kind::any_pair) {
      problem_.notes.emplace_back(
          "--buildable has nothing to go by: the file gives no coordinates, zones or kinds of "
          "node");
    } else if (options_.buildable || !options_.zones.empty() || !options_.avoid.empty() ||
               options_.no_crossing || options_.max_length || !options_.obstacles.empty()) {
      if (problem_.candidates.kind == Candidates::Kind::any_pair) return;
      problem_.notes.emplace_back(
          "the rules bind only proposed links, and none are proposed; --nearest adds some");
    }
  }

  /// Where links are `made_up`, a required one that is not among them is made up too.
  void require(bool made_up) {
    std::vector<std::size_t>& required = problem_.candidates.required;
    const auto fail = [&](const std::string& path, const Link& link, std::string_view cause) {
      throw Error(
          fmt::format("{}: {} is required, but {}", printable(path), in_words(link), cause));
    };
    for (const std::size_t row : required) {
      if (std::isinf(links()[row].cost)) fail(options_.links, links()[row], "it is forbidden");
    }
    const std::string& path = options_.require;
    const std::vector<Link> wanted =
        path.empty() ? std::vector<Link>() : load_plan(problem_, path, options_);
    for (const std::size_t row : links_between(wanted, proposal_.rules.forbidden)) {
      fail(path, wanted[row], "it is forbidden");
    }
    const auto found = find_wanted(links(), wanted);
    std::vector<Link> priced, unpriced;
    for (std::size_t row = 0; row < wanted.size(); ++row) {
      const Link& link = wanted[row];
      if (found[row]) {
        required.push_back(*found[row]);
      } else if (std::isinf(link.cost) || link.source == link.target) {
        fail(path, link, std::isinf(link.cost) ? "its cost is infinite" : "its ends are one node");
      } else if (made_up) {
        (std::isnan(link.cost) ? unpriced : priced).push_back(link);
      } else {
        fail(path, link, why_not_listed(link));
      }
    }
    price(unpriced, {}, path);
    priced.insert(priced.end(), unpriced.begin(), unpriced.end());
    add_required(priced);
    std::ranges::sort(required);
    required.erase(std::unique(required.begin(), required.end()), required.end());
    if (!required.empty()) origin() += fmt::format("; {} required", required.size());
  }

  std::string why_not_listed(const Link& link) {
    const Edge pair{link.source, link.target};
    const std::vector<std::size_t> offers = links_between(links(), {&pair, 1});
    if (offers.empty()) return "it is not among the candidates";
    const double cost = links()[offers.front()].cost;
    return std::isinf(cost) ? "it is forbidden"
                            : fmt::format("it is offered at {}, not at {}", cost, link.cost);
  }

  /// Each takes the place of the proposed link for its pair, if there is one, and a repeat is none.
  void add_required(std::span<const Link> added) {
    std::vector<Link> pairs(added.begin(), added.end());
    for (Link& pair : pairs) pair.cost = NAN;
    const auto proposed = std::span(links()).subspan(proposal_.listed);
    const auto found = find_wanted(proposed, pairs);
    std::set<std::pair<NodeId, NodeId>> seen;
    for (std::size_t row = 0; row < added.size(); ++row) {
      if (!seen.insert(std::minmax(added[row].source, added[row].target)).second) continue;
      if (!found[row]) links().emplace_back();
      const std::size_t position = found[row] ? proposal_.listed + *found[row] : links().size() - 1;
      links()[position] = added[row];
      problem_.candidates.required.push_back(position);
    }
  }

  void count_links() {
    for (Link& link : links()) link.cost = std::isinf(link.cost) ? link.cost : 1;
    problem_.cost_unit.clear();
    origin() += "; each counts as 1";
  }

  Problem& problem_;
  const ProblemOptions& options_;
  Proposal proposal_;
};

}  // namespace

void add_candidates(Problem& problem, const ProblemOptions& options) {
  check_problem_options(options);
  CandidateMaker(problem, options).make();
}

}  // namespace bridgeless
