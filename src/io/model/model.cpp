#include "io/model/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <utility>

#include "bridgeless/error.hpp"
#include "candidates/zones.hpp"
#include "io/formats.hpp"
#include "io/json_links.hpp"
#include "io/read.hpp"

namespace bridgeless {
namespace {

struct OpenedModel {
  ModelFile file;
  Network network;
  bool is_epanet = false;
};

/// Reads the network's file again, since a network does not keep its text.
OpenedModel open_model(const std::string& path, const Problem& problem, const ReadOptions& given) {
  const bool is_epanet = extension_of(path) == "inp";
  const Format format = is_epanet ? Format::epanet : Format::matpower;
  const auto refuse = [&](std::string_view cause) {
    return Error(fmt::format("{}: the plan would go into a copy of the network's {}, but {}",
                             printable(path), is_epanet ? "EPANET model" : "MATPOWER case", cause));
  };
  std::error_code unreadable;
  if (!std::filesystem::is_regular_file(problem.name, unreadable)) {
    throw refuse("the network is not from a file that can be read again");
  }
  const ReadOptions options{
      .format = format, .parallel = Parallel::keep, .encoding = given.encoding};
  ModelFile file(problem.name, options);
  if (given.format != format && extension_of(problem.name) != extension_of(path) &&
      sniff_format(file.text().content()) != format) {
    throw refuse(printable(problem.name) + " is none");
  }
  Notes told_before;
  Network network = parse_network(file.text(), options, told_before);
  bool same = network.node_count() == problem.network.node_count();
  for (NodeId node = 0; same && node < network.node_count(); ++node) {
    same = network.names[node] == problem.network.names[node];
  }
  if (!same) throw refuse(printable(problem.name) + " has changed since it was read");
  return {std::move(file), std::move(network), is_epanet};
}

}  // namespace

bool names_model(const std::string& path) {
  return extension_of(path) == "inp" || extension_of(path) == "m";
}

void check_model_output(const std::string& path, const Problem& problem, const Request& request,
                        Notes& notes) {
  const ProblemOptions& options = request.problem;
  if (open_model(path, problem, options.read).is_epanet) {
    const std::vector<Point>& places = problem.network.positions;
    if ((options.names_candidates() || problem.network.own_links.empty()) &&
        (places.empty() || !std::ranges::all_of(places, &Point::known))) {
      notes.emplace_back("a new pipe at a node without coordinates gets the model's median length");
    }
    return;
  }
  const bool proposes = options.nearest || options.within || options.any_pair;
  if (proposes || problem.network.own_links.empty()) {
    throw Error(fmt::format(
        "{}: only the case's own open branches can be closed in it, as a new one has no impedance; "
        "write the plan as .csv",
        printable(path)));
  }
}

void write_model(const Sink& sink, const std::string& path, const Problem& problem,
                 std::span<const Link> links, const LinkDetails& details, const Request& request) {
  auto [file, model, is_epanet] = open_model(path, problem, request.problem.read);
  if (!is_epanet) {
    close_branches(file, model, links);
  } else if (problem.candidates.kind == Candidates::Kind::own) {
    open_pipes(file, model, links);
  } else {
    const PipeSizer sizer(problem.network, request.pipes, headloss_formula(file));
    add_pipes(file, model, links, details.shapes, sizer.size_all(links, details));
  }
  file.write(sink);
}

bool is_epanet_file(const Problem& problem, const ReadOptions& given) {
  std::error_code unreadable;
  if (!is_water_model(problem.network) ||
      !std::filesystem::is_regular_file(problem.name, unreadable)) {
    return false;
  }
  Notes told_before;
  return sniff_format(Text::load(problem.name, given, told_before).content()) == Format::epanet;
}

PipeSizer pipe_sizer(const Problem& problem, const Request& request) {
  const ModelFile file(problem.name, {.encoding = request.problem.read.encoding});
  return {problem.network, request.pipes, headloss_formula(file)};
}

std::vector<Link> links_added_in(const Network& model, const Network& network, const Text& text,
                                 LinkDetails* details) {
  const auto fail = [&](const std::string& cause) {
    text.fail(cause + ", so this is not the network with links added");
  };
  std::vector<NodeId> own;
  for (NodeId node = 0; node < model.node_count(); ++node) {
    const std::optional<NodeId> found = network.names.find(model.names[node]);
    if (!found) fail(fmt::format("the network has no node {}", quote(model.names[node])));
    own.push_back(*found);
  }
  for (NodeId node = 0; own.size() < network.node_count(); ++node) {
    if (model.names.find(network.names[node])) continue;
    fail(fmt::format("the node {} is missing", quote(network.names[node])));
  }
  std::map<std::pair<NodeId, NodeId>, std::size_t> unmatched;
  for (const auto& [a, b] : network.edges) ++unmatched[std::minmax(a, b)];
  std::vector<Link> links;
  std::vector<std::size_t> added;
  for (std::size_t edge = 0; edge < model.edges.size(); ++edge) {
    const auto [a, b] = model.edges[edge];
    if (std::size_t& count = unmatched[std::minmax(own[a], own[b])]; count > 0) {
      --count;
      continue;
    }
    links.push_back({own[a], own[b], NAN});
    added.push_back(edge);
  }
  for (const char* name : pipe_attributes) {
    const Column* const column = find_attribute(model.edge_attributes, name);
    if (details == nullptr || column == nullptr) continue;
    std::vector<double> values(added.size());
    for (std::size_t at = 0; at < added.size(); ++at)
      values[at] = column->number(added[at]).value_or(NAN);
    details->attributes.push_back({name, std::move(values)});
  }
  for (const auto& [ends, count] : unmatched) {
    if (count == 0) continue;
    fail(fmt::format("an edge between {} and {} is missing", quote(network.names[ends.first]),
                     quote(network.names[ends.second])));
  }
  return links;
}

}  // namespace bridgeless
