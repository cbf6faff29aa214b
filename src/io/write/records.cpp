#include "io/write/records.hpp"

#include <array>
#include <span>

#include "io/node_names.hpp"
#include "io/write/words.hpp"

namespace bridgeless::described {
namespace {

auto edge_names_in(const OutageRow& r) {
  const auto edges = r.list.edges_of(r.item);
  return rows(edges.size(),
              [&r, edges](std::size_t at) { return edge_name(r.network, edges[at]); });
}

auto valves_in(const OutageRow& r) {
  const auto valves = r.list.valves_of(r.item);
  return rows(valves.size(),
              [&r, valves](std::size_t at) { return ValveRow{r.network, valves[at]}; });
}

auto nodes_in(const OutageRow& r) {
  const auto nodes = r.list.nodes_of(r.item);
  return only_if(r.item.is_named(),
                 rows(nodes.size(), [nodes](std::size_t at) { return NodeName{nodes[at]}; }));
}

}  // namespace

// clang-format off
const RecordType& describe(Tag<LinkRow>) {
  static const RecordType type = record<LinkRow>("Link", "A link to build.", {
    {"source", "", "One end, in the direction given", [](auto& r) { return NodeName{r.link.source}; }},
    {"target", "", "The other end", [](auto& r) { return NodeName{r.link.target}; }},
    {"cost", "cost", "What it costs", [](auto& r) { return r.link.cost; }},
    {"risk_after", "risk", "In a plan about risk: the risk once it and the links before it are built",
     [](auto& r) { return r.risk_after; }},
    {"source_label", "", "The label of `source`, if it has one",
     [](auto& r) { return unless_empty(caption_of(r.network, r.link.source)); }},
    {"target_label", "", "The label of `target`, if it has one",
     [](auto& r) { return unless_empty(caption_of(r.network, r.link.target)); }},
    {"id", "", "With `--simulate` on an EPANET model: its id in `PLAN.inp`",
     [](auto& r) { return unless_empty(r.column("id") != nullptr ? r.column("id")->text(r.row) : ""); }},
    {"length", "", "Its length there", [](auto& r) { return r.number("length"); }},
    {"diameter", "", "Its diameter there", [](auto& r) { return r.number("diameter"); }},
    {"roughness", "", "Its roughness there", [](auto& r) { return r.number("roughness"); }},
  }, 3);
  return type;
}

const RecordType& describe(Tag<BridgeRow>) {
  static const RecordType type = record<BridgeRow>("Bridge", "An edge whose failure cuts nodes off.", {
    {"source", "", "One end", [](auto& r) { return NodeName{r.bridge.source}; }},
    {"target", "", "The other end", [](auto& r) { return NodeName{r.bridge.target}; }},
    {"impact", "nodes", "What it cuts off from the supply or, with none, its smaller side",
     [](auto& r) { return r.bridge.impact; }},
    {"risk", "risk", "In a result about risk: its share of the risk of its outage",
     [](auto& r) { return r.risk; }},
    {"id", "", "Its edge's id, if the file gives one",
     [](auto& r) { return unless_empty(r.network.edge_ids[r.edge]); }},
    {"source_label", "", "The label of `source`, if it has one",
     [](auto& r) { return unless_empty(caption_of(r.network, r.bridge.source)); }},
    {"target_label", "", "The label of `target`, if it has one",
     [](auto& r) { return unless_empty(caption_of(r.network, r.bridge.target)); }},
    {"shape", "", "Its line as a list of `[x, y]`, if the file draws one",
     [](auto& r) { return unless_empty(r.network.edge_shapes[r.edge]); }},
  }, 3);
  return type;
}

const RecordType& describe(Tag<OutageRow>) {
  static const RecordType type = record<OutageRow>("Outage", "What one failure leaves without supply.", {
    {"kind", "", "What fails. The `island` is all that has no supply with nothing broken, and a `link` is one that feeds an island",
     [](auto& r) { return r.item.kind; },
     {.words = {"island", "edge", "segment", "site", "group", "route", "link"}}},
    {"edges", "", "Those that it takes out, each by its id or else as `a -- b`. A site lists none",
     [](auto& r) { return edge_names_in(r); }},
    {"valves", "", "Those to close", [](auto& r) { return valves_in(r); }},
    {"demand", "", "That of the nodes which are out, without weights", [](auto& r) { return r.item.demand; }},
    {"rate", "", "How often it happens. An island has the sum of all rates", [](auto& r) { return r.item.rate; }},
    {"risk", "risk", "With that of the nodes which are only interrupted", [](auto& r) { return r.item.risk; }},
    {"impact", "nodes", "How many are out until the repair", [](auto& r) { return r.item.impact; }},
    {"nodes", "", "Those nodes. A result names at most 500,000 in all, or 100,000 where only single edges fail, and leaves this out for the rest",
     [](auto& r) { return nodes_in(r); }},
    {"site", "", "For a `site`: its node",
     [](auto& r) { return only_if(r.item.kind == OutageKind::site, NodeName{r.item.ends.source}); }},
    {"group", "", "For a `group`: its name",
     [](auto& r) { return r.item.kind == OutageKind::group ? std::optional(r.exposure.groups[r.item.group].name) : std::nullopt; }},
    {"link", "", "For a `link`: its two ends",
     [](auto& r) { return only_if(r.item.kind == OutageKind::link, std::array{NodeName{r.item.ends.source}, NodeName{r.item.ends.target}}); }},
  }, 7);
  return type;
}

const RecordType& describe(Tag<ValveRow>) {
  static const RecordType type = record<ValveRow>("Valve", "A valve or switch.", {
    {"edge", "", "The edge that it is on, named as in an outage", [](auto& r) { return edge_name(r.network, r.valve.edge); }},
    {"node", "", "The end that it is at", [](auto& r) { return NodeName{r.valve.node}; }},
    {"breaker", "", "Whether it opens by itself", [](auto& r) { return r.valve.breaker; }},
  });
  return type;
}

const RecordType& describe(Tag<CutNode>) {
  static const RecordType type = record<CutNode>("CutNode", "A node whose loss splits the others.", {
    {"node", "", "The node", [](auto& r) { return NodeName{r.node}; }},
    {"impact", "nodes", "What it cuts off from the supply or, with none, from the largest part that is left",
     [](auto& r) { return r.impact; }},
  });
  return type;
}

const RecordType& describe(Tag<Edge>) {
  static const RecordType type = record<Edge>("Line", "An edge, or a link of the plan.", {
    {"source", "", "One end", [](auto& r) { return NodeName{r.source}; }},
    {"target", "", "The other end", [](auto& r) { return NodeName{r.target}; }},
  });
  return type;
}

const RecordType& describe(Tag<ThinCut>) {
  static const RecordType type = record<ThinCut>("ThinCut", "Lines whose loss together splits the network.", {
    {"lines", "", "Two or more, none a bridge", [](auto& r) { return std::span(r.lines); }},
    {"impact", "nodes", "Counted as a bridge's", [](auto& r) { return r.impact; }},
  });
  return type;
}

const RecordType& describe(Tag<CurvePoint>) {
  static const RecordType type = record<CurvePoint>("CurvePoint", "A plan on the curve.", {
    {"cost", "cost", "The sum over its links", [](auto& r) { return r.cost; }},
    {"risk", "risk", "What it leaves", [](auto& r) { return r.risk; }},
    {"risk_bound", "risk", "No plan that costs no more leaves less", [](auto& r) { return r.risk_bound; }},
    {"status", "", "`optimal` if `risk_bound` proves `risk`", [](auto& r) { return r.status; },
     {.words = {"optimal", "feasible"}}},
    {"links", "", "In the order to build them", [](auto& r) { return each_as<LinkPlace>(r.links); }},
    {"saifi", "", "With customers: as a plan's", [](auto& r) { return member_of(r.indices, &Indices::saifi); }},
    {"saidi", "hours", "With customers and repair times: as a plan's", [](auto& r) { return member_of(r.indices, &Indices::saidi); }},
  }, 5);
  return type;
}

const RecordType& describe(Tag<NetworkSummary>) {
  static const RecordType type = record<NetworkSummary>("NetworkSummary", "The network as it was read.", {
    {"nodes", "", "Their number", [](auto& r) { return r.nodes; }},
    {"edges", "", "Their number", [](auto& r) { return r.edges; }},
    {"components", "", "The pieces, with the supply as one node", [](auto& r) { return r.components; }},
    {"bridges", "", "Their number, with the supply as one node and whatever their impact. "
     "If more edges than that are in some outage with nothing built, it is their number",
     [](auto& r) { return r.bridges; }},
  });
  return type;
}

const RecordType& describe(Tag<TechniqueStats>) {
  static const RecordType type = record<TechniqueStats>("TechniqueStats", "What one technique of the exact solver did.", {
    {"name", "", "The technique", [](auto& r) { return r.name; }},
    {"calls", "", "How often it ran", [](auto& r) { return r.calls; }},
    {"seconds", "seconds", "Techniques call each other, so their times overlap", [](auto& r) { return r.seconds; }},
    {"effect", "", "How much it achieved", [](auto& r) { return r.effect; }},
    {"unit", "", "What `effect` counts, such as links dropped", [](auto& r) { return r.unit; }},
  });
  return type;
}

const RecordType& describe(Tag<LinkShare>) {
  static const RecordType type = record<LinkShare>("LinkShare", "A link's share in a fractional plan.", {
    {"source", "", "One end", [](auto& r) { return NodeName{r.link.source}; }},
    {"target", "", "The other end", [](auto& r) { return NodeName{r.link.target}; }},
    {"cost", "cost", "What the whole link costs", [](auto& r) { return r.link.cost; }},
    {"value", "", "Its share", [](auto& r) { return r.value; }},
    {"candidate", "", "The position, from 0, of the candidate that it is or is a shadow of",
     [](auto& r) { return r.candidate; }},
    {"shadow", "", "Whether it is a shadow", [](auto& r) { return r.shadow; }},
  });
  return type;
}

const RecordType& describe(Tag<ModelSize>) {
  static const RecordType type = record<ModelSize>("ModelSize", "The size of a relaxation.", {
    {"variables", "", "For a Lasserre level, the moments that are left", [](auto& r) { return r.variables; }},
    {"constraints", "", "Rows or, for a Lasserre level, the matrices that are left",
     [](auto& r) { return r.constraints; }},
    {"matrix_order", "", "For a Lasserre level: that of the moment matrix",
     [](auto& r) { return only_if(r.matrix_order > 0, r.matrix_order); }},
  });
  return type;
}
// clang-format on

}  // namespace bridgeless::described
