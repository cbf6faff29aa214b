// The table of options. A new option is a row here and the field that it sets; `make keywords`
// then writes its Python type. field.hpp has the kinds of row.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "api/field.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/request.hpp"

namespace bridgeless::field {
namespace {

using Type = OptionType;

struct Row {
  std::string_view flag;
  std::string_view value_name;
  Field field;
  std::string help;
};

/// Sections with one heading share it in the help. Headings come in the order of their first rows.
struct Section {
  std::string_view heading;
  /// The commands that take these rows, with spaces between them.
  std::string_view commands;
  std::vector<Row> rows;
  bool shapes_network = false;
  bool program_only = false;
};

constexpr std::string_view with_problem = "solve curve verify inspect bound";
constexpr std::string_view with_network = "solve curve verify inspect bound read";

/// An amount, or a percentage such as "20%".
Field budget_field(RiskGoal& goal) {
  return {Type::number_or_text, [&goal](const Given& given) {
            const std::string text = given.text();
            goal.percent = text.ends_with('%');
            if (!goal.percent) return amount(goal.budget).set(given);
            try {
              finite_number(goal.budget).set({given.flag, text.substr(0, text.size() - 1)});
            } catch (const Error&) {
              given.fail("is no percentage from 0 up, such as 20%");
            }
          }};
}

Field shared_within_field(FailureOptions& failures) {
  return {Type::number_or_text, [&failures](const Given& given) {
            failures.shares_routes = given.text() != "none";
            if (failures.shares_routes) finite_number(failures.shared_within).set(given);
          }};
}

Row threads_row(Options& options) {
  const auto set = [&options](const Given& given) {
    options.threads = std::min<std::uint64_t>(given.count(), 1024);
  };
  return {"--threads", "N", {Type::count, set}, "How many cores to use (all)"};
}

// clang-format off
std::vector<Section> table(Request& r) {
  ProblemOptions& problem = r.problem;
  ReadOptions& read = problem.read;
  FailureOptions& failures = r.failures;
  return {
    {"Options", with_network, {
      {"NETWORK", "", text(r.network, Type::table),
       "An edge list, table, GIS file, graph file, or EPANET or MATPOWER model"},
    }},
    {"Options", "solve", {
      {"--output", "PLAN", output(),
       "Write the plan: .csv (the default), .json, .geojson, .gpkg, .shp, .inp, .m, ...; may be repeated"},
      {"--report", "PAGE.html", output(), "Write a page that shows the network and the plan"},
      {"--write-candidates", "FILE", output(),
       "Write the candidates, to correct and pass to --links"},
      {"--certificate", "FILE", kept_output(r.search.certificate),
       "Write the proof of the lower bound, for 'verify'"},
      {"--check", "", toggle(r.search.check), "Replay that proof with the checker before answering"},
    }},
    {"Options", "curve", {
      {"--output", "TABLE", output(), "Write the points: .csv (the default), .tsv, .xlsx or .json"},
      {"--report", "PAGE.html", output(), "Write a page that shows the curve beside the map"},
      {"--points", "N", count(r.points, 2),
       fmt::format("The most plans on the curve ({})", default_curve_points)},
    }},
    {"Options", "verify", {
      {"PLAN", "", text(r.plan, Type::links), "The links to build, in any form that 'solve -o' writes"},
      {"--certificate", "FILE", text(r.certificate, Type::file),
       "Also check the proof that 'solve' or 'bound' wrote"},
      {"--report", "PAGE.html", output(), "Write a page that shows the plan beside the best one for its cost"},
    }},
    {"Options", "inspect", {
      {"--output", "FILE", output(), "Write the bridges: .csv (the default), .geojson, .gpkg, .shp, .kml, ..."},
      {"--report", "PAGE.html", output(), "Write a page that shows the network and its bridges"},
    }},
    {"Options", "bound", {
      {"--relaxation", "NAME",
       named(r.bound.relaxation, relaxation_named, {"cut", "overlap", "odd-cut", "lasserre"}),
       "cut, overlap, odd-cut (the default) or lasserre"},
      {"--level", "T", count(r.bound.level), "The Lasserre level; 0 is overlap (1)"},
      {"--certificate", "FILE", output(), "Write the prices that prove it, for 'verify'"},
      {"--export", "MODEL", output(), "Write the model: .mps, or .dat-s for sparse SDPA"},
      {"--root", "NODE", text(r.root, Type::node), "The root of the tree, for the potential"},
    }},
    {.heading = "Options", .commands = "bound", .rows = {
      {"--no-solve", "", toggle(r.no_solve), "Only export the model"},
    }, .program_only = true},
    {.heading = "Options", .commands = with_problem, .rows = {
      {"--json", "", toggle(r.json), "Print the result as JSON"},
    }, .program_only = true},
    {"Options", "generate", {
      {"FAMILY", "",
       word(r.generate.family,
            {{"claws", Family::claws}, {"tight", Family::tight}, {"random", Family::random}}),
       "claws (section 5), tight (section 8) or random"},
      {"SIZE", "", count(r.generate.size), "How many claws, repeated blocks or nodes"},
      {"--output", "FOLDER", text(r.generate.folder),
       "Where to write network.txt, links.txt and matching.txt"},
      {"--two-connected", "", toggle(r.generate.two_connected),
       "tight: add the links that leave no cut node"},
      {"--stemless", "", toggle(r.generate.stemless), "random: make an instance with no stem"},
      {"--seed", "N", count(r.generate.seed), "random: which instance (0)"},
    }},

    {"Risk", "solve verify", {
      {"--budget", "AMOUNT|20%", budget_field(r.risk),
       "The most to spend on removing risk, or a share of what protecting all costs"},
      {"--risk-price", "PRICE", amount(r.risk.price),
       "What a unit of risk is worth: the plan has the least cost plus priced risk"},
    }},
    {"Risk", "verify", {
      {"--full-cost", "AMOUNT", amount(r.full_cost),
       "What that share is of (what the plan or the certificate states, or else solved for)"},
    }},
    {"Risk", "solve curve verify inspect", {
      {"--demand", "auto|unit|COLUMN|FILE", text(r.demand, Type::table),
       "What each node needs (the file's demands, or else 1)"},
      {"--rate", "NUMBER|COLUMN|FILE", text(r.rate, Type::table),
       "Each edge's failures a year, such as 0.2/km, or 'unit' (auto: its own, its length or 1)"},
      {"--repair-time", "HOURS|COLUMN|FILE", text(failures.repair_time, Type::table),
       "How long a failure lasts, or 'none' (the file's own)"},
      {"--switching-time", "HOURS", finite_number(failures.switching_time),
       "How long it takes to feed the rest again (1)"},
      {"--customers", "COLUMN|FILE", text(failures.customers, Type::table),
       "Each node's customers, for SAIFI and SAIDI, or 'none' (the file's own)"},
      {"--weights", "COLUMN|FILE", text(failures.weights, Type::table),
       "What the outage of a node counts for, such as 10 for a hospital (1)"},
    }},
    {"Failures", "solve curve verify inspect", {
      {"--valves", "auto|none|FILE", text(failures.valves, Type::table),
       "'link,node[,kind]' or 'u v node' rows, or points (auto: the model's own)"},
      {"--switches", "auto|none|FILE", text(failures.valves, Type::table), "The same as --valves"},
      {"--node-failures", "", toggle(problem.node_failures),
       "Each node that is not supply can fail too"},
      {"--site-rate", "NUMBER|COLUMN|FILE", text(failures.site_rate, Type::table),
       "The same, this often (the mean rate of an edge)"},
      {"--groups", "COLUMN|FILE", text(failures.groups, Type::table),
       "Lines that also fail together, as in a duct: 'name u v [rate]' rows"},
      {"--shared-within", "DISTANCE|none", shared_within_field(failures),
       "Drawn lines this close share a route, and fail together there (--snap)"},
      {"--plain", "", toggle(failures.plain),
       "Each edge fails alone and carries both ways; tanks are supply, open ties candidates"},
    }},

    {"Simulation", "solve verify inspect", {
      {"--simulate", "", toggle(r.simulation.on),
       "Also run every failure in EPANET; 'solve' plans again with what that shows"},
      {"--demand-factor", "F", finite_number(r.simulation.demand_factor), "Multiply all demands by this (1)"},
      {"--required-pressure", "P", finite_number(r.simulation.required_pressure),
       "For full service, in the model's unit (its own, or else 20 psi or 14.07 m)"},
    }},
    {"Simulation", "verify inspect", {
      {"--time-limit", "SECONDS", number(r.search.time_limit), "When to stop simulating (never)"},
      threads_row(r.search),
    }},

    {"Candidates", with_problem, {
      {"--links", "FILE", text(problem.links, Type::links),
       "The links that could be built: 'u v [cost]' lines, or CSV"},
      {"--nearest", "K", count(problem.nearest, 1),
       "Links from each node to its K nearest (8, or more while that pays)"},
      {"--within", "DISTANCE", number(problem.within),
       "Every link up to this length: in a model's unit of pipes, or km on the globe"},
      {"--any-pair", "", toggle(problem.any_pair), "A link between any two nodes, at cost 1"},
      {"--cost", "COLUMN|unit", text(read.cost, Type::column),
       "The links' cost column, or 'unit' to count links"},
      {"--buildable", "", toggle(problem.buildable),
       "Propose only links that cross no edge, besides keeping to --zones and --avoid"},
      {"--cost-per-length", "C", amount(problem.cost_per_length),
       "Price proposed links at this much for each unit of length (1)"},
      {"--fixed-cost", "F", amount(problem.fixed_cost), "And this much for each link (0)"},
      {"--require", "FILE", text(problem.require, Type::links), "Links that every plan builds"},
      {"--forbid", "FILE", text(problem.forbid, Type::links), "Pairs of nodes that no plan joins"},
    }},

    {"What to protect", with_problem, {
      {"--supply", "NODES|auto|none", nodes(problem.supply),
       "The nodes that feed the network, as a,b,c (auto: the file's sources)"},
      {"--min-impact", "N", count(problem.min_impact),
       "Leave bridges alone that cut off fewer than N nodes"},
      {"--keep-islands", "", toggle(problem.keep_islands),
       "Protect each piece on its own and do not join them"},
    }},
    {"What to protect", "solve verify inspect", {
      {"--cuts", "N", count(problem.cuts, 1), "Survive any N cuts at once (1)"},
    }},

    {"Rules for proposed links", with_problem, {
      {"--zones", "COLUMN|auto|none", text(problem.zones, Type::column),
       "Stay within one zone (auto: EPANET's pressure zones, or voltages)"},
      {"--avoid", "NODES|auto|none", nodes(problem.avoid),
       "Do not end at these (auto: tanks, reservoirs and bends, unless none)"},
      {"--no-crossing", "", toggle(problem.no_crossing), "Cross no existing edge, as drawn"},
      {"--max-length", "DISTANCE", number(problem.max_length),
       "Be no longer than this, in the unit of --within"},
      {"--obstacles", "FILE", text(problem.obstacles, Type::table),
       "Touch none of these lines and polygons"},
      {"--along", "FILE", text(problem.along, Type::table),
       "Follow these lines, such as streets, by the shortest way"},
    }},

    {"Search", "solve", {
      {"--method", "NAME",
       named(r.search.method, method_named, {"auto", "cheriyan-gao", "three-halves", "two-approx"}),
       "auto (the default), cheriyan-gao, three-halves or two-approx"},
    }},
    {"Search", "solve curve", {
      {"--time-limit", "SECONDS", number(r.search.time_limit),
       fmt::format("Stop with the best plan so far ({}; 60 with --simulate)", Options{}.time_limit)},
      {"--gap", "FRACTION", number(r.search.gap),
       "Stop once within this of the optimum; 0.01 is 1% (0)"},
      threads_row(r.search),
      {"--seed", "N", count(r.search.seed), "For the search's random choices (0)"},
      {"--stats", "", toggle(r.stats), "Show each technique's calls, time and effect"},
    }},
    {"Limits", "bound", {
      {"--time-limit", "SECONDS", number(r.bound.time_limit),
       "When to stop (30; none for a Lasserre level)"},
      {"--max-moments", "N", count(r.bound.max_moments),
       fmt::format("Refuse a Lasserre model with more moments ({})", BoundOptions{}.max_moments)},
      {"--max-pairs", "N", count(r.bound.max_pairs),
       fmt::format("Refuse a model with more overlapping pairs ({})", BoundOptions{}.max_pairs)},
    }},

    {.heading = "Reading the network", .commands = with_network, .rows = {
      {"--format", "NAME",
       named(read.format, format_named,
             {"auto", "edge-list", "csv", "graphml", "gml", "json", "metis", "epanet", "matpower",
              "geojson", "dimacs", "tntp", "matrix-market", "gis"}),
       "edge-list, csv, graphml, gml, json, geojson, gis, epanet, matpower, ..."},
      {"--parallel", "keep|merge|pair",
       word(read.parallel, {{"auto", Parallel::automatic}, {"keep", Parallel::keep},
                            {"merge", Parallel::merge}, {"pair", Parallel::pair}}),
       "Repeated edges are parallel, are one edge, or are one with an opposite one"},
      {"--out-of-service", "keep|drop",
       word(read.out_of_service, {{"auto", OutOfService::automatic}, {"keep", OutOfService::keep},
                                  {"drop", OutOfService::drop}}),
       "Whether closed or out-of-service lines count as edges"},
      {"--circuits", "COLUMN", text(read.circuits, Type::column),
       "A row stands for that many parallel edges"},
      {"--layer", "NAME", text(read.layer), "The layer or sheet, where a file has several"},
      {"--join-by", "names|geometry",
       word(read.join_by, {{"auto", JoinBy::automatic}, {"names", JoinBy::names},
                           {"geometry", JoinBy::geometry}}),
       "What joins drawn lines (the names of their ends, if they have any)"},
      {"--snap", "DISTANCE", finite_number(read.snap),
       fmt::format("Drawn lines: ends this close are one node ({} m)", ReadOptions{}.snap)},
      {"--split-lines", "", toggle(read.split_lines),
       "Split a drawn line where another ends on it between its vertices"},
      {"--nodes", "FILE", text(problem.nodes, Type::table), "A table of node names and coordinates"},
      {"--node-columns", "NAME,X,Y", columns(read.node_columns), "The columns of --nodes"},
      {"--node-layer", "NAME", text(read.node_layer), "The layer or sheet of --nodes"},
      {"--coordinates", "planar|geographic",
       word(read.coordinates,
            {{"planar", Coordinates::planar}, {"geographic", Coordinates::geographic}}),
       "Whether coordinates are longitude and latitude"},
      {"--crs", "SYSTEM", text(read.crs),
       "The coordinate system, such as EPSG:25832, where the file names none"},
      {"--header", "yes|no", yes_no(read.header), "Whether the network's table has a header"},
    }, .shapes_network = true},
    {"Reading the network", "read", {
      {"--attributes", "NAMES", columns(read.attributes),
       "Further columns or attributes to keep, for options that name them later"},
    }},

    {"Reading tables", with_network, {
      {"--columns", "FROM,TO", columns(read.columns),
       "The columns of an edge's ends, by name or number"},
      {"--delimiter", "comma|semicolon|tab|space|bar",
       character(read.delimiter, ",;\t |", {"comma", "semicolon", "tab", "space", "bar"}),
       "What separates the columns"},
      {"--decimal", "point|comma", character(read.decimal, ".,", {"point", "comma"}),
       "The decimal mark"},
      {"--encoding", "NAME", text(read.encoding), "For files that are not Unicode (windows-1252)"},
    }},
    {"Reading tables", with_problem, {
      {"--link-columns", "FROM,TO", columns(read.link_columns), "The columns of a link's ends"},
      {"--link-layer", "NAME", text(read.link_layer), "The layer or sheet of --links"},
    }},

    {"New pipes", "solve verify", {
      {"--pipes", "FILE", text(r.pipes.file, Type::table),
       "With --simulate: sizes to choose from, as 'diameter,cost per length[,roughness]' rows"},
      {"--diameter", "D", finite_number(r.pipes.diameter),
       "For PLAN.inp and --simulate, in the model's unit (a neighbour's, from 150 mm or 6 in)"},
      {"--roughness", "R", finite_number(r.pipes.roughness), "Their roughness, for the model's formula (a new pipe's)"},
    }},
    {"Writing", "solve curve verify", {
      {"--currency", "NAME", text(r.currency), "What costs are in, such as USD, unless they are lengths"},
    }},
    {"Writing", "solve curve verify inspect", {
      {"--tiles", "URL|none", text(r.tiles),
       "The street map that a page's reader can turn on (OpenStreetMap, if a web server hands it out)"},
    }},

    {"The matching methods", "solve", {
      {"--root", "NODE", text(r.root, Type::node), "The root of the tree"},
      {"--matching", "FILE", text(r.matching, Type::links),
       "A maximum matching of the leaves, as 'u v' lines"},
      {"--trace", "FILE", kept_output(r.trace), "Write each step as a line of JSON"},
    }},
  };
}

/// The short help: the few options that it shows, each in a line of 80 columns.
struct Brief {
  std::string_view commands;
  std::string_view flag;
  std::string_view text;
};
constexpr auto briefs = std::to_array<Brief>({
  {with_problem, "NETWORK", "An edge list, table, GIS file or model"},
  {"verify", "PLAN", "The links to build, as 'solve -o' writes them"},
  {"generate", "FAMILY", "claws, tight or random"},
  {"generate", "SIZE", "How many claws, repeated blocks or nodes"},
  {"generate", "--output", "Where to write the files"},
  {"generate", "--seed", "Which random instance (0)"},
  {"solve", "--output", "Write the plan: .csv, .json, .gpkg, .inp, ..."},
  {"curve", "--output", "Write the points: .csv, .tsv, .xlsx or .json"},
  {"inspect", "--output", "Write the bridges: .csv, .geojson, .gpkg, ..."},
  {"solve curve verify inspect", "--report", "Write a page with the map"},
  {"solve bound", "--certificate", "Write the proof of the bound, for 'verify'"},
  {"verify", "--certificate", "Also check the proof of a bound"},
  {"curve", "--points", "The most plans on the curve"},
  {"bound", "--relaxation", "cut, overlap, odd-cut (the default) or lasserre"},
  {"bound", "--export", "Write the model for another solver"},
  {with_problem, "--json", "Print the result as JSON"},
  {"solve", "--budget", "Remove the most risk for this, such as 2M"},
  {"verify", "--budget", "Hold the plan to this, and give its risk"},
  {"solve curve verify inspect", "--demand", "What each node needs"},
  {"solve curve verify inspect", "--rate", "How often each edge fails"},
  {"solve verify inspect", "--simulate", "Also run every failure in EPANET"},
  {"solve curve verify bound", "--links", "The links that could be built"},
  {"solve curve verify bound", "--nearest", "Or propose links to each node's K nearest"},
  {"solve curve verify", "--cost-per-length", "Price proposed links at this for each unit"},
  {with_problem, "--supply", "The nodes that feed the network"},
  {"solve curve verify inspect", "--valves", "The valves or switches that shut a failure in"},
  {"solve verify inspect", "--node-failures", "Count the loss of a node too"},
  {"solve curve bound", "--time-limit", "Stop with the best so far"},
  {"solve curve inspect", "--nodes", "A table of node names and coordinates"},
});
// clang-format on

/// `word` is a command with a space on each side.
bool has_word(std::string_view commands, std::string_view word) {
  return fmt::format(" {} ", commands).find(word) != std::string::npos;
}

std::string_view brief_of(std::string_view flag, std::string_view word) {
  for (const Brief& brief : briefs) {
    if (brief.flag == flag && has_word(brief.commands, word)) return brief.text;
  }
  return "";
}

/// Sets the row's field, and what the request knows of all options alike.
void set(const Row& row, Request& request, const OptionValue& value) {
  const Type type = row.field.type;
  const bool* const truth = std::get_if<bool>(&value);
  const bool is_switch = truth != nullptr && (type == Type::toggle || type == Type::kept_output);
  if (is_switch && !*truth) return;
  const Given given{row.flag, value};
  row.field.set(given);
  request.given.emplace(row.flag);
  if (type == Type::file || type == Type::table || type == Type::links) {
    request.inputs.push_back(given.text());
  } else if (!is_switch && (type == Type::output || type == Type::kept_output)) {
    for (const std::string& path : given.texts()) request.outputs.emplace(row.flag, path);
  }
}

}  // namespace
}  // namespace bridgeless::field

namespace bridgeless {

std::vector<Option> options_of(std::string_view command, Request& request) {
  std::vector<Option> options;
  const std::string word = fmt::format(" {} ", command);
  for (const field::Section& section : field::table(request)) {
    if (!field::has_word(section.commands, word)) continue;
    for (const field::Row& row : section.rows) {
      options.push_back(
          {row.flag, row.value_name, row.help, section.heading, row.field.type, row.field.words,
           section.shapes_network, section.program_only, field::brief_of(row.flag, word),
           [row, &request](const OptionValue& value) { field::set(row, request, value); }});
    }
  }
  return options;
}

}  // namespace bridgeless
