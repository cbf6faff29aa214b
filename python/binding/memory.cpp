// Networks, links and tables that stand for a file. `path` is the name that its option has.
#include <fmt/format.h>

#include <cmath>

#include "binding.hpp"
#include "bridgeless/error.hpp"

namespace bridgeless::python {
namespace {

std::string_view digits_of(const fmt::format_int& number) { return {number.data(), number.size()}; }

DataGraph& new_graph(Job& job, const std::string& path, Direction direction) {
  auto& graph = job.request.problem.in_memory[path].emplace<DataGraph>();
  graph.name = "network";
  graph.direction = direction;
  return graph;
}

void hold_numbers(Job& job, const std::string& path, const Integers& sources,
                  const Integers& targets) {
  Network& network = new_graph(job, path, Direction::unknown).network;
  network.edges.reserve(sources.size());
  for (std::size_t row = 0; row < sources.size(); ++row) {
    network.add_edge(digits_of(fmt::format_int(sources(row))),
                     digits_of(fmt::format_int(targets(row))));
  }
}

/// `names` all differ, and the ends are places among them. The tables are used up.
void hold_graph(Job& job, const std::string& path, const nb::list& names, const Integers& sources,
                const Integers& targets, std::optional<bool> directed, DataTable& nodes,
                DataTable& edges, const std::string& crs) {
  const Direction direction = !directed   ? Direction::unknown
                              : *directed ? Direction::directed
                                          : Direction::undirected;
  Network& network = new_graph(job, path, direction).network;
  for (const nb::handle name : names) network.names.add(nb::cast<std::string_view>(name));
  for (std::size_t row = 0; row < sources.size(); ++row) {
    network.edges.push_back({static_cast<NodeId>(sources(row)), static_cast<NodeId>(targets(row))});
  }
  network.node_attributes = std::move(nodes.columns);
  network.edge_attributes = std::move(edges.columns);
  network.crs = crs;
}

/// The table is used up.
void hold_table(Job& job, const std::string& path, DataTable& table) {
  job.request.problem.in_memory[path] = std::move(table);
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

}  // namespace

void bind_memory(nb::class_<Job>& type) {
  type.def("hold_numbers", hold_numbers, NoGil())
      .def("hold_graph", hold_graph, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::arg(), nb::arg(), nb::arg())
      .def("hold_table", hold_table)
      .def("hold_links", hold_links, NoGil())
      .def("end_columns",
           [](const Job& job, const DataTable& table) {
             return end_columns(table, job.request.problem.read);
           })
      .def("add_notes", [](Job& job, const Notes& notes) {
        job.problem.notes.insert(job.problem.notes.end(), notes.begin(), notes.end());
      });
}

}  // namespace bridgeless::python
