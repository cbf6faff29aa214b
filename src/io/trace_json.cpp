#include <string>
#include <string_view>

#include "bridgeless/trace.hpp"
#include "io/write/json_writer.hpp"

namespace bridgeless {

std::string_view to_string(Step::Kind kind) {
  switch (kind) {
    case Step::Kind::matching:
      return "matching";
    case Step::Kind::exposed_pair:
      return "exposed-pair";
    case Step::Kind::matched_link:
      return "matched-link";
    case Step::Kind::deficient:
      return "deficient";
    case Step::Kind::semiclosed:
      return "semiclosed";
    case Step::Kind::locking_tree:
      return "locking-tree";
    case Step::Kind::twin_link:
      return "twin-link";
  }
  return "";
}

std::string to_json(const Step& step, const Network& network) {
  std::string text;
  const Sink sink = [&](std::string_view part) { text += part; };
  JsonWriter json(sink);
  const auto node = [&](NodeId id) { json.text(network.names[id]); };
  const auto link = [&](const Link& each) {
    json.object([&] {
      json.key("source").text(network.names[each.source]);
      json.key("target").text(network.names[each.target]);
      json.key("cost").number(each.cost);
    });
  };
  const auto optional = [&](std::string_view key, const auto& value, const auto& write) {
    if (!value) return;
    json.key(key);
    write(*value);
  };
  json.object([&] {
    json.key("kind").text(to_string(step.kind));
    json.key("subtree").text(network.names[step.subtree]);
    json.key("links").list(step.links, link);
    json.key("merged").list(step.merged, node);
    optional("ceiling_leaf", step.ceiling_leaf, node);
    optional("swapped_out", step.swapped_out, link);
    optional("swapped_in", step.swapped_in, link);
    if (!step.credits) return;
    json.key("credits").object([&] {
      json.key("matched_links").number(step.credits->matched_links);
      json.key("exposed_leaves").number(step.credits->exposed_leaves);
      json.key("compound_nodes").number(step.credits->compound_nodes);
      json.key("root").flag(step.credits->root);
      json.key("total").number(step.credits->total());
    });
  });
  json.finish();
  text.pop_back();
  return text;
}

}  // namespace bridgeless
