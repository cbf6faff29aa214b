// The candidates that the options name: listed links, proposed ones, and the planner's own word.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <utility>

#include "api/prices.hpp"
#include "api/problem.hpp"
#include "api/proposal.hpp"
#include "api/widen.hpp"
#include "bridgeless/error.hpp"
#include "candidates/needed_ends.hpp"
#include "candidates/propose.hpp"
#include "candidates/wishes.hpp"
#include "graph/sorted_order.hpp"
#include "io/text.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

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

/// A text becomes a number only where nothing is lost: "007" stays.
void read_as_numbers(Column& column) {
  if (!std::holds_alternative<Texts>(column.values)) return;
  std::vector<double> numbers;
  for (std::size_t row = 0; row < column.size(); ++row) {
    const std::string text = column.text(row);
    const bool padded = text.size() > 1 && text[0] == '0' && text[1] != '.';
    numbers.push_back(column.number(row).value_or(NAN));
    if (text.empty()) continue;
    if (padded || text.find_first_not_of("-.0123456789") != std::string::npos) return;
    if (!(std::abs(numbers.back()) < 1e15)) return;
  }
  if (std::ranges::all_of(numbers, [](double value) { return value == std::trunc(value); })) {
    column.values = std::vector<std::int64_t>(numbers.begin(), numbers.end());
  } else {
    column.values = std::move(numbers);
  }
}

/// Those that a plan carries on: all but the ones that the program reads or writes itself.
std::vector<Column> own_columns(std::vector<Column> columns) {
  std::set<std::string> taken = {"source",       "target",       "cost", "risk_after",
                                 "source_label", "target_label", "wkt",  "shape"};
  for (const auto& names : {required_columns, forbidden_columns}) {
    for (const std::string_view name : names) taken.emplace(name);
  }
  std::erase_if(columns,
                [&](const Column& column) { return !taken.insert(lowercase(column.name)).second; });
  for (Column& column : columns) read_as_numbers(column);
  return columns;
}

/// Which kinds of candidate the options and the file give, besides `--links`.
struct CandidateKinds {
  bool own = false, proposed = false, any_pair = false;

  CandidateKinds(const Network& network, const ProblemOptions& options) {
    const bool by_default = !options.names_candidates();
    const bool has_own = !network.own_links.empty(), placed = !network.positions.empty();
    // Closed pipes and open ties exist and are only switched, so no price compares with theirs.
    const std::vector<bool>& standby = network.own_link_details.standby;
    const bool switched =
        has_own && std::ranges::count(standby, true) == std::ssize(network.own_links);
    proposed = options.nearest || options.within || (by_default && placed && !switched);
    own = has_own && (by_default || (proposed && !switched));
    any_pair = options.any_pair || (by_default && !own && !proposed);
  }
};

class CandidateMaker {
 public:
  CandidateMaker(Problem& problem, const ProblemOptions& options, const Exposure& exposure,
                 const SharedRoutes* routes)
      : problem_(problem),
        options_(options),
        exposure_(exposure),
        kinds_(problem.network, options),
        proposal_(load_rules(problem, options,
                             kinds_.proposed || (kinds_.any_pair && !options.any_pair))),
        prices_(problem.network, options, proposal_) {
    if (kinds_.proposed || kinds_.any_pair || proposal_.rules.streets) {
      heed_failures(problem, exposure, routes, proposal_.rules);
    }
  }

  void make() && {
    problem_.candidates = {};
    problem_.candidates_origin = problem_.cost_unit = "";
    proposal_.proposed = kinds_.proposed;
    proposal_.made_up = kinds_.proposed || kinds_.any_pair;

    if (!options_.links.empty()) add_listed();
    if (kinds_.own) kinds_.proposed ? add_planned() : add_own();
    forbid();
    if (kinds_.proposed) {
      add_proposed();
    } else if (kinds_.any_pair) {
      add_any_pair();
    } else {
      note_idle_rules();
    }
    require();
    if (options_.read.cost == "unit") count_links();
    problem_.proposal = std::make_shared<Proposal>(std::move(proposal_));
  }

 private:
  const Network& network() const { return problem_.network; }
  std::vector<Link>& links() { return problem_.candidates.links; }
  std::string& origin() { return problem_.candidates_origin; }

  void add_listed() {
    const std::string& path = options_.links;
    LinkDetails details;
    links() = load_links(problem_, path, options_, details);
    origin() = options_.in_memory.contains(path) ? "as given" : "from " + shown_name(path);
    if (!details.priced && options_.read.cost != "unit" && prices_.apply()) {
      prices_.set(links(), details.shapes, path);
      if (!proposal_.proposed) prices_.describe(problem_);
    } else if (proposal_.in_money && !proposal_.proposed) {
      problem_.notes.emplace_back(
          "the listed links keep their own costs; --cost-per-length and --fixed-cost price only "
          "those that state none");
    }
    problem_.candidates.required = marked_rows(details, required_columns, path);
    for (const std::size_t row : marked_rows(details, forbidden_columns, path)) withhold(row);
    proposal_.listed = links().size();
    proposal_.undrawn = details.drawn ? 0 : links().size();
    proposal_.listed_shapes = std::move(details.shapes);
    proposal_.listed_attributes = own_columns(std::move(details.attributes));
  }

  void add_own() {
    problem_.candidates = {network().own_links, Candidates::Kind::own};
    origin() =
        is_water_model(network()) ? "the file's own closed links" : "the file's own open branches";
    proposal_.listed = links().size();
    proposal_.listed_shapes = network().own_link_details.shapes;
    for (std::size_t at = 0; at < links().size(); ++at) proposal_.places_of_own[at] = at;
    if (!prices_.apply()) return;
    prices_.set(links(), network().own_link_details.shapes, problem_.name);
    prices_.describe(problem_);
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
    for (const Link& link : links()) {
      if (proposal_.proposed && std::isinf(link.cost)) pairs.push_back({link.source, link.target});
    }
    proposal_.named.forbidden = pairs;
  }

  /// After the listed links, and before the proposed ones.
  void list(const Link& link, std::span<const Point> shape) {
    Shapes& shapes = proposal_.listed_shapes;
    if (!shape.empty()) {
      while (shapes.size() < links().size()) shapes.push_back({});
      shapes.push_back(shape);
    }
    links().push_back(link);
    proposal_.listed = links().size();
  }

  /// The file's own lines, priced as the proposed links beside them.
  void add_planned() {
    const std::vector<Link>& planned = network().own_links;
    std::vector<Edge> listed;
    for (const Link& link : links()) listed.push_back({link.source, link.target});
    const std::vector<std::size_t> replaced = links_between(planned, listed);
    const Shapes routes = routes_of(network(), proposal_.rules, planned);
    std::size_t unplaced = 0;
    for (std::size_t at = 0; at < planned.size(); ++at) {
      if (std::ranges::binary_search(replaced, at)) continue;
      Link link = planned[at];
      const std::span<const Point> drawn = network().own_link_details.shapes[at];
      link.cost =
          prices_.of_length(prices_.ruler().length(link, drawn.empty() ? routes[at] : drawn));
      if (std::isnan(link.cost)) {
        ++unplaced;
        continue;
      }
      proposal_.places_of_own[at] = links().size();
      list(link, drawn);
    }
    if (!origin().empty()) origin() += ", ";
    origin() += "the file's own " + with_noun(links().size() - listed.size(), "line");
    if (unplaced == 0) return;
    problem_.notes.push_back("an end has no coordinates, so there is no price, for " +
                             with_noun(unplaced, "line") + " of the file's own; give --links");
  }

  /// Returns how many.
  std::size_t add_twins(const std::vector<Link>& proposed) {
    Rules rules = proposal_.named;
    if (options_.no_crossing || rules.streets || !is_water_model(network())) return 0;
    // --buildable adds only the rule on crossings to the defaults, and a twin crosses nothing new.
    rules.edges.reset();
    if (options_.avoid.empty()) rules.avoided.clear();
    if (options_.zones.empty()) rules.zone.clear();
    rules.max_length = std::min(options_.within.value_or(any_length), rules.max_length);
    std::vector<Link> all = links();
    add_unlisted(all, proposed);
    const std::size_t before = links().size();
    const Parting parting(network(), exposure_, problem_.scope);
    for (const std::size_t pipe : pipes_to_twin(network(), parting, all)) {
      Link twin{network().edges[pipe].source, network().edges[pipe].target};
      const std::span<const Point> shape = network().edge_shapes[pipe];
      const double length = prices_.ruler().length(twin, shape);
      if (std::isnan(length) || !rules.allow(network(), twin, shape, length)) continue;
      twin.cost = prices_.of_length(length);
      list(twin, shape);
    }
    return links().size() - before;
  }

  std::vector<Link> priced(Candidates proposed) const {
    // A way that shuns some streets is shorter than the search has it.
    if (proposal_.rules.streets && proposal_.rules.streets->shuns) {
      prices_.set(proposed.links, {}, problem_.name);
    } else {
      for (Link& link : proposed.links) link.cost = prices_.of_length(link.cost);
    }
    return std::move(proposed.links);
  }

  std::vector<Link> propose() {
    Rules rules = proposal_.rules;
    if (options_.within) {
      rules.max_length = std::min(*options_.within, rules.max_length);
      origin() += "between nodes within " + length_in_words(*options_.within, network());
      return priced(propose_all(network(), problem_.scope, rules));
    }
    const auto nearest = [&](std::size_t count) {
      return priced(propose_nearest(network(), count, problem_.scope, rules));
    };
    NearestLinks found = options_.nearest
                             ? NearestLinks{*options_.nearest, nearest(*options_.nearest)}
                             : widen_while_it_pays(network(), problem_.scope, links(), nearest);
    origin() += fmt::format("from each node to its {} nearest", found.count);
    return std::move(found.links);
  }

  void add_proposed() {
    if (!origin().empty()) origin() += ", and ";
    std::vector<Link> proposed = propose();
    origin() += rules_in_words(proposal_, network());
    if (const std::size_t twins = add_twins(proposed); twins > 0) {
      origin() += ", and beside " + with_noun(twins, "pipe");
    }
    prices_.describe(problem_);
    add_unlisted(links(), std::move(proposed));
    problem_.candidates.kind = Candidates::Kind::nearby;
    const std::size_t unplaced =
        network().node_count() - std::ranges::count_if(network().positions, &Point::known);
    if (unplaced == 0) return;
    problem_.notes.push_back("no link is generated for " + with_noun(unplaced, "node") +
                             " without coordinates");
  }

  /// Under any rule the pairs have to be listed.
  void add_any_pair() {
    origin() = "any pair of nodes that no edge joins";
    Rules rules = proposal_.rules;
    const std::string words = rules_in_words(proposal_, network());
    // Only listed links can be weighed against more than bridges.
    constexpr std::size_t most_nodes_to_list = 1000;
    const bool lists =
        exposure_.goes_beyond_bridges() && network().node_count() <= most_nodes_to_list;
    if (!lists && words.empty() && !rules.streets && rules.forbidden.empty() &&
        options_.require.empty() && !proposal_.in_money) {
      problem_.candidates.kind = Candidates::Kind::any_pair;
      return note_idle_rules();
    }
    if (rules.edges || !first_flag_with_lengths(options_).empty()) {
      links() = propose_all(network(), problem_.scope, rules).links;
    } else {
      if (!options_.any_pair) keep_to_needed_ends(network(), problem_.scope, rules);
      // Where places do not matter, nodes that have none get links too.
      const Network at_one_spot{network().names, network().edges,
                                std::vector<Point>(network().node_count(), {0, 0})};
      links() = propose_all(at_one_spot, problem_.scope, rules).links;
    }
    for (Link& link : links()) link.cost = prices_.of_length(link.cost);
    origin() += words;
    if (prices_.apply()) prices_.describe(problem_);
  }

  void note_idle_rules() {
    if (options_.buildable && problem_.candidates.kind == Candidates::Kind::any_pair) {
      problem_.notes.emplace_back(
          "--buildable has nothing to go by: the file gives no coordinates, zones or kinds of "
          "node");
    } else if (const Rules& named = proposal_.named; options_.buildable || !named.zone.empty() ||
                                                     !named.avoided.empty() ||
                                                     named.walls().any() || options_.max_length) {
      if (problem_.candidates.kind == Candidates::Kind::any_pair) return;
      problem_.notes.emplace_back(
          "the rules bind only proposed links, and none are proposed; --nearest adds some");
    }
  }

  /// Where links are made up, a required one that is not among them is made up too.
  void require() {
    std::vector<std::size_t>& required = problem_.candidates.required;
    const auto fail = [&](const std::string& path, const Link& link, std::string_view cause) {
      throw Error(fmt::format("{}: {} is required, but {}", printable(path),
                              link_in_words(network(), link), cause));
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
    std::vector<Link> stated, unpriced;
    for (std::size_t row = 0; row < wanted.size(); ++row) {
      const Link& link = wanted[row];
      if (found[row]) {
        required.push_back(*found[row]);
      } else if (std::isinf(link.cost) || link.source == link.target) {
        fail(path, link, std::isinf(link.cost) ? "its cost is infinite" : "its ends are one node");
      } else if (proposal_.made_up) {
        (std::isnan(link.cost) ? unpriced : stated).push_back(link);
      } else {
        fail(path, link, why_not_listed(link));
      }
    }
    prices_.set(unpriced, {}, path);
    stated.insert(stated.end(), unpriced.begin(), unpriced.end());
    add_required(stated);
    sort_once_each(required);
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
  const Exposure& exposure_;
  CandidateKinds kinds_;
  Proposal proposal_;
  LinkPrices prices_;
};

}  // namespace

void add_candidates(Problem& problem, const ProblemOptions& options, const Exposure& exposure,
                    const SharedRoutes* routes) {
  check_problem_options(options);
  CandidateMaker(problem, options, exposure, routes).make();
}

void add_candidates(Problem& problem, const ProblemOptions& options) {
  add_candidates(problem, options, {}, nullptr);
}

}  // namespace bridgeless
