#include "io/json_links.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "io/cost_names.hpp"
#include "io/formats/json.hpp"
#include "io/formats/scan.hpp"
#include "io/node_names.hpp"
#include "io/table/number_column.hpp"

namespace bridgeless {
namespace {

using formats::fail_at;
using formats::Json;

/// An object's member, or a list's element.
Json part_of_link(Json link, std::string_view key, std::size_t position) {
  if (!link.is(Json::Kind::array)) return link[key];
  for (const Json element : link) {
    if (position-- == 0) return element;
  }
  return {};
}

double json_cost(const Text& text, Json value) {
  if (!value) return std::numeric_limits<double>::quiet_NaN();
  if (spells_infinity(value.text())) return std::numeric_limits<double>::infinity();
  const std::optional<double> cost =
      value.is(Json::Kind::number) ? value.number() : formats::to_number(value.text());
  if (cost >= 0.0) return *cost + 0.0;
  fail_at(
      text, value.offset(),
      fmt::format("the cost {} is {}", quote(value.text()), cost ? "negative" : "not a number"));
}

/// The member that the costs are in, by the rule for a table's columns; empty if there is none.
std::string find_cost_key(const Text& text, Json link) {
  Json best;
  Json rival;
  int best_rank = 1;
  for (const Json member : link) {
    const int rank = cost_rank(member.key());
    if (!member || rank < best_rank) continue;
    rival = rank == best_rank ? best : Json();
    best = member;
    best_rank = rank;
  }
  if (!rival) return std::string(best ? best.key() : "");
  fail_at(text, link.offset(),
          fmt::format("the costs could be in {} or {}; say --cost NAME, or --cost unit to count "
                      "links",
                      quote(rival.key()), quote(best.key())));
}

}  // namespace

bool is_json_links(const Text& text) {
  const std::string extension = extension_of(text.name());
  if (extension == "json" || extension == "geojson") return true;
  std::string start(text.content().substr(0, 100));
  std::erase_if(start, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });
  return start.starts_with("{\"") || start.starts_with("[{") || start.starts_with("[[");
}

JsonLinks read_json_links(const Text& text, const Network& network, const std::string& cost_key) {
  JsonLinks found{.cost_key = cost_key};
  std::vector<Link>& links = found.links;
  NodeFinder find(network, false);
  std::string_view first_list;
  const auto add = [&](std::string_view list, Json item) {
    if (links.empty()) first_list = list;
    if (list != first_list) {
      fail_at(
          text, item.offset(),
          fmt::format(
              R"(the file has both "{}" and "{}", which is ambiguous; remove the one that is not the links)",
              first_list, list));
    }
    const Json link = item["properties"] ? item["properties"] : item;
    const auto node = [&](Json end) {
      if (!end) fail_at(text, item.offset(), R"(a link needs a "source" and a "target")");
      const std::optional<NodeId> known = find(end.text());
      if (!known) fail_at(text, end.offset(), unknown_node(network.names, end.text()));
      return *known;
    };
    if (links.size() == max_candidates) {
      text.fail(fmt::format("there are more links than the limit of {}", max_candidates));
    }
    if (link.is(Json::Kind::object)) {
      if (found.cost_key.empty()) found.cost_key = find_cost_key(text, link);
      for (const Json member : link) {
        found.has_further_members |= member.key() != "source" && member.key() != "target";
      }
    }
    for (std::size_t at = 0; link["diameter"] && at < pipe_attributes.size(); ++at) {
      found.pipes[at].resize(links.size(), NAN);
      found.pipes[at].push_back(formats::to_number(link[pipe_attributes[at]].text()).value_or(NAN));
    }
    links.push_back({node(part_of_link(link, "source", 0)), node(part_of_link(link, "target", 1)),
                     json_cost(text, part_of_link(link, found.cost_key, 2))});
  };
  const formats::JsonTape rest = formats::read_json(text, {"links", "edges"}, add);
  const Json root(rest);
  if (root.is(Json::Kind::array)) {
    for (const Json item : root) add("", item);
  } else if (!root.first_of({"links", "edges"}).is(Json::Kind::array)) {
    text.fail(R"(has no list of "links")");
  } else if (formats::to_number(root["format_version"].text()) > plan_format_version) {
    text.fail("was written by a later version of bridgeless");
  } else {
    found.full_cost = formats::to_number(root["full_cost"].text());
  }
  return found;
}

}  // namespace bridgeless
