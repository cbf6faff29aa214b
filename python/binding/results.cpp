// A job's network, and its result as text.
#include <nanobind/stl/tuple.h>

#include "binding.hpp"

namespace bridgeless::python {
namespace {

nb::str written(const std::function<void(const Sink&)>& write) {
  std::string text;
  {
    const nb::gil_scoped_release release;
    write([&](std::string_view part) { text += part; });
  }
  return text_of(text);
}

void bind_network(nb::class_<Job>& type) {
  type.def("find", [](const Job& job,
                      std::string_view name) { return job.problem.network.names.find(name); })
      .def("find_node",
           [](const Job& job, std::string_view name, std::string_view place) {
             return find_node(job.problem.network, name, place);
           })
      .def("name",
           [](const Job& job, NodeId node) { return text_of(job.problem.network.names[node]); })
      .def("node_count", [](const Job& job) { return job.problem.network.node_count(); })
      .def("edge_count", [](const Job& job) { return job.problem.network.edges.size(); })
      .def("has_positions", [](const Job& job) { return !job.problem.network.positions.empty(); })
      .def("sources", [](const Job& job) { return job.problem.network.sources; })
      .def("edges",
           [](const Job& job) {
             return list_of(job.problem.network.edges,
                            [](Edge edge) { return nb::make_tuple(edge.source, edge.target); });
           })
      .def("edge_shapes",
           [](const Job& job) {
             const Network& network = job.problem.network;
             nb::dict shapes;
             for (std::size_t edge = 0; edge < network.edge_shapes.size(); ++edge) {
               const std::span<const Point> shape = network.edge_shapes[edge];
               if (shape.empty()) continue;
               shapes[nb::int_(edge)] =
                   list_of(std::vector(shape.begin(), shape.end()),
                           [](Point point) { return nb::make_tuple(point.x, point.y); });
             }
             return shapes;
           })
      .def("supply", [](const Job& job) { return job.problem.scope.supply; })
      .def(
          "is_geographic",
          [](const Job& job) { return job.problem.network.coordinates == Coordinates::geographic; })
      .def("edge_ids",
           [](const Job& job) {
             const Texts& ids = job.problem.network.edge_ids;
             nb::list texts;
             for (std::size_t edge = 0; edge < ids.size(); ++edge) texts.append(text_of(ids[edge]));
             return texts;
           })
      .def("link_metres",
           [](const Job& job, const std::vector<std::tuple<NodeId, NodeId, double>>& rows) {
             std::vector<Link> links;
             links.reserve(rows.size());
             for (const auto& [source, target, cost] : rows)
               links.push_back({source, target, cost});
             return metres_of_links(job.problem, links);
           })
      .def("positions", [](const Job& job) {
        return list_of(job.problem.network.positions,
                       [](Point point) { return nb::make_tuple(point.x, point.y); });
      });
}

}  // namespace

void bind_results(nb::class_<Job>& type) {
  bind_network(type);
  type.def("notes",
           [](const Job& job) {
             return list_of(job.problem.notes, text_of) + list_of(job.notes, text_of);
           })
      .def("json",
           [](const Job& job) { return written([&](const Sink& sink) { job.write_json(sink); }); })
      .def("summary",
           [](const Job& job, std::size_t rows) {
             return written([&](const Sink& sink) { job.write_summary(sink, rows); });
           })
      .def("page",
           [](const Job& job) { return written([&](const Sink& sink) { sink(job.page()); }); })
      .def("steps", [](const Job& job) {
        return list_of(std::get<Solved>(job.result).steps,
                       [&](const Step& step) { return to_json(step, job.problem.network); });
      });
}

}  // namespace bridgeless::python
