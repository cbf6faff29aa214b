#include "io/water_graph.hpp"

#include <algorithm>
#include <utility>

#include "io/attributes.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless {
namespace {

/// The column of kinds, if each is one of `words` in any case.
Column* kinds_among(std::vector<Column>& columns, std::initializer_list<std::string_view> words) {
  const Column* const kinds = find_attribute(columns, "kind");
  if (kinds == nullptr) return nullptr;
  for (std::size_t row = 0; row < kinds->size(); ++row) {
    if (!formats::is_one_of(kinds->text(row), words)) return nullptr;
  }
  return &columns[static_cast<std::size_t>(kinds - columns.data())];
}

void respell_kinds(Column& kinds) {
  Texts spelled;
  for (std::size_t row = 0; row < kinds.size(); ++row) {
    const std::string kind = lowercase(kinds.text(row));
    // A valve of no stated kind may hold a pressure, as a general purpose valve may.
    spelled.push_back(kind == "valve" ? "gpv" : kind);
  }
  kinds.values = std::move(spelled);
}

}  // namespace

void settle_water_graph(ParsedNetwork& parsed) {
  Network& network = parsed.network;
  if (!network.sources.empty()) return;
  Column* const nodes = kinds_among(network.node_attributes, {"junction", "reservoir", "tank"});
  Column* const edges = kinds_among(network.edge_attributes, {"pipe", "pump", "valve"});
  if (nodes == nullptr || edges == nullptr) return;
  respell_kinds(*nodes);
  respell_kinds(*edges);
  for (NodeId node = 0; node < nodes->size(); ++node) {
    if (nodes->text(node) != "junction") network.sources.push_back(node);
  }
  if (!parsed.directed && !parsed.may_be_directed) {
    parsed.notes.emplace_back(
        "this graph has no directions, so each pump is taken to run from its first node to its "
        "second");
  }
  parsed.directed = parsed.may_be_directed = false;
  if (find_attribute(network.edge_attributes, "length") != nullptr) return;
  network.drawn = !network.positions.empty();
  parsed.notes.emplace_back(
      "this graph of a water model holds no lengths, demands, tank volumes, kinds of valve or "
      "closed pipes; for "
      "those, pass WNTR's model itself, or its .inp file");
}

}  // namespace bridgeless
