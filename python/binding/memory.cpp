// Networks and links from Python's objects and from columns of numbers.
#include <fmt/format.h>
#include <nanobind/ndarray.h>

#include <algorithm>
#include <cmath>

#include "binding.hpp"
#include "bridgeless/error.hpp"
#include "io/coordinates.hpp"
#include "io/edge_rules.hpp"
#include "io/formats/node_positions.hpp"
#include "io/table/ends.hpp"
#include "io/table/tables.hpp"

namespace bridgeless::python {
namespace {

/// The columns of one call are equally long.
template <class Number>
using Array = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Integers = Array<std::int64_t>;

std::string_view digits_of(const fmt::format_int& number) { return {number.data(), number.size()}; }

void take_numbers(Job& job, const Integers& sources, const Integers& targets) {
  Problem& problem = job.problem;
  problem.network.edges.reserve(sources.size());
  for (std::size_t row = 0; row < sources.size(); ++row) {
    problem.network.add_edge(digits_of(fmt::format_int(sources(row))),
                             digits_of(fmt::format_int(targets(row))));
  }
}

/// Different objects can print alike, as 1 and "1" do, and still each needs a name of its own.
void take_objects(Job& job, const nb::list& nodes, const Integers& sources,
                  const Integers& targets) {
  Problem& problem = job.problem;
  Network& network = problem.network;
  for (const nb::handle node : nodes) {
    const auto bytes = nb::steal<nb::bytes>(
        PyUnicode_AsEncodedString(nb::str(node).ptr(), "utf-8", "backslashreplace"));
    if (!bytes.is_valid()) throw nb::python_error();
    std::string name(bytes.c_str(), bytes.size());
    const std::size_t id = network.node_count();
    while (network.names.add(name) != id) name += fmt::format(" #{}", id);
  }
  for (std::size_t row = 0; row < sources.size(); ++row) {
    network.edges.push_back({static_cast<NodeId>(sources(row)), static_cast<NodeId>(targets(row))});
  }
}

/// As for an edge list. Where the rows have no direction, only `--parallel` merges them.
void settle_parallel_edges(Job& job, bool directed) {
  Problem& problem = job.problem;
  ParsedNetwork parsed{.network = std::move(problem.network), .may_be_directed = directed};
  settle_edges(parsed, job.request.problem.read, Text::decode("network", "", {}, problem.notes));
  problem.network = std::move(parsed.network);
  problem.notes.insert(problem.notes.end(), parsed.notes.begin(), parsed.notes.end());
}

/// `value` is a number or a row of them. Anything else counts as its text.
void set_position(formats::NodePositions& positions, NodeId node, formats::PositionField field,
                  nb::handle value) {
  const bool text = nb::isinstance<nb::str>(value);
  std::vector<double> numbers(1);
  if (text || !(nb::try_cast(value, numbers[0]) || nb::try_cast(value, numbers))) {
    return positions.set(node, field, nb::str(value).c_str());
  }
  for (const double number : numbers) positions.set(node, field, number);
}

/// `attributes` has a dict for each node, whose keys count as they would in a graph file.
void place_nodes(Job& job, const nb::list& attributes, std::string_view crs) {
  Problem& problem = job.problem;
  formats::NodePositions positions;
  std::vector<NodeId> nodes;
  for (const nb::handle entries : attributes) {
    const NodeId node = nodes.emplace_back(nodes.size());
    for (const auto [key, value] : nb::cast<nb::dict>(entries)) {
      std::string_view name;
      if (!nb::try_cast(key, name)) continue;
      if (const auto field = formats::position_field(name)) {
        set_position(positions, node, *field, value);
      }
    }
  }
  ParsedNetwork parsed{.coordinates = formats::coordinates_of_crs(crs)};
  positions.finish(nodes, parsed);
  problem.network.positions = std::move(parsed.network.positions);
  problem.notes.insert(problem.notes.end(), parsed.notes.begin(), parsed.notes.end());
  const ReadOptions& options = job.request.problem.read;
  settle_coordinates(problem.network, options.coordinates, parsed.coordinates,
                     Text::decode("nodes", "", {}, problem.notes), problem.notes);
}

/// The ends are ids, or with `by_name` the numbers that name the nodes. `what` is for messages.
/// With no `costs`, each link costs `unstated`, and with `unit` each usable one does. Only where
/// that is NaN may a cost be.
void hold_links(Job& job, const std::string& path, const std::string& what, const Integers& sources,
                const Integers& targets, bool by_name, const Array<double>& costs, double unstated,
                bool unit) {
  const Network& network = job.problem.network;
  auto& links = job.request.problem.in_memory[path].emplace<std::vector<Link>>();
  links.reserve(sources.size());
  for (std::size_t row = 0; row < sources.size(); ++row) {
    const auto fail = [&](const std::string& cause) {
      return Error(fmt::format("{}[{}]: {}", what, row, cause));
    };
    const auto node = [&](std::int64_t end) {
      if (!by_name) return static_cast<NodeId>(end);
      const fmt::format_int number(end);
      if (const std::optional<NodeId> found = network.names.find(digits_of(number))) return *found;
      return find_node(network, digits_of(number), fmt::format("{}[{}]", what, row));
    };
    const bool stated = costs.size() > 0 && (!unit || std::isinf(costs(row)));
    const double cost = stated ? costs(row) + 0.0 : unstated;  // Minus zero becomes zero.
    if (cost < 0) throw fail(fmt::format("the cost {} is negative", cost));
    if (std::isnan(cost) && !std::isnan(unstated)) throw fail("the cost is empty or not a number");
    links.push_back({node(sources(row)), node(targets(row)), cost});
  }
}

/// Asks the reader of tables which columns it would take, so that a table in memory follows the
/// same rules. `sample` is a header and a row in which each number is its column's position.
nb::tuple find_columns(const std::string& what, const std::string& sample,
                       const std::vector<std::string>& named, bool with_cost) {
  ReadOptions options{.delimiter = ',', .decimal = '.'};
  Notes notes;
  const Text text = Text::decode(what, sample, options, notes);
  const EndColumns ends{named, what == "network" ? "--columns" : "--link-columns", true, true,
                        [](const Rows&, std::size_t) { return false; }};
  Table table = open_table_of_ends(text, options, ends, notes);
  std::vector<std::size_t> columns = table.columns;
  if (with_cost && table.next()) {
    Network network;
    network.add_edge(table.rows[columns[0]], table.rows[columns[1]]);
    options.link_columns = {table.header[columns[0]], table.header[columns[1]]};
    const double cost = read_link_table(text, network, LinkList::plan, options, notes).at(0).cost;
    if (!std::isnan(cost)) columns.push_back(static_cast<std::size_t>(cost));
  }
  return nb::make_tuple(columns, list_of(notes, text_of));
}

}  // namespace

void bind_memory(nb::module_& module, nb::class_<Job>& type) {
  module.def("find_columns", find_columns);
  type.def("take_numbers", take_numbers, NoGil())
      .def("take_objects", take_objects)
      .def("settle_parallel_edges", settle_parallel_edges, NoGil())
      .def("place_nodes", place_nodes)
      .def("hold_links", hold_links, NoGil())
      .def("add_notes", [](Job& job, const Notes& notes) {
        job.problem.notes.insert(job.problem.notes.end(), notes.begin(), notes.end());
      });
}

}  // namespace bridgeless::python
