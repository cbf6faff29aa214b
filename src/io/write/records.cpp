#include "io/write/records.hpp"

#include <span>

#include "io/node_names.hpp"

namespace bridgeless::described {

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
  }, 3);
  return type;
}

const RecordType& describe(Tag<BridgeRow>) {
  static const RecordType type = record<BridgeRow>("Bridge", "An edge whose loss splits the network.", {
    {"source", "", "One end", [](auto& r) { return NodeName{r.bridge.source}; }},
    {"target", "", "The other end", [](auto& r) { return NodeName{r.bridge.target}; }},
    {"impact", "nodes", "What it cuts off from the supply or, with none, its smaller side",
     [](auto& r) { return r.bridge.impact; }},
    {"risk", "risk", "In a result about risk: its rate times the demand that it cuts off",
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
  });
  return type;
}

const RecordType& describe(Tag<NetworkSummary>) {
  static const RecordType type = record<NetworkSummary>("NetworkSummary", "The network as it was read.", {
    {"nodes", "", "Their number", [](auto& r) { return r.nodes; }},
    {"edges", "", "Their number", [](auto& r) { return r.edges; }},
    {"components", "", "The pieces, with the supply as one node", [](auto& r) { return r.components; }},
    {"bridges", "", "Their number, with the supply as one node and whatever their impact",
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
