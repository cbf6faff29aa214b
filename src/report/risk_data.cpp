#include "report/risk_data.hpp"

#include <algorithm>
#include <ranges>

#include "io/write/result_json.hpp"
#include "report/packed.hpp"
#include "report/page_words.hpp"
#include "report/take_away.hpp"

namespace bridgeless {
namespace {

/// The failures that a reader can ask about, each with what no link changes of its outage.
std::vector<FailureOutage> shown_failures(const RiskFindings& found) {
  const FailureList& failures = found.outages.failures();
  std::vector<bool> cuts(failures.size());
  for (const CutPart& part : found.parts.parts) cuts[part.failure] = true;
  const std::span<const FailureOutage> all_fixed = found.outages.fixed();
  auto fixed = all_fixed.begin();
  std::vector<FailureOutage> shown;
  for (FailureId id = 0; id < failures.size(); ++id) {
    const Failure::Kind kind = failures[id].kind;
    if (fixed != all_fixed.end() && fixed->failure == id) {
      shown.push_back(*fixed++);
    } else if (cuts[id] || kind == Failure::Kind::segment || kind == Failure::Kind::group) {
      shown.push_back({id});
    }
  }
  return shown;
}

template <class RowOf, class Value = std::identity>
void write_packed_rows(JsonWriter& json, std::span<const FailureOutage> shown, const RowOf& row_of,
                       Value value = {}) {
  std::vector<std::size_t> ends, items;
  for (const FailureOutage& outage : shown) {
    for (const auto& item : row_of(outage.failure)) items.push_back(std::invoke(value, item));
    ends.push_back(items.size());
  }
  json.object([&] {
    json.key("ends").text(packed_column(ends));
    json.key("items").text(packed_column(items));
  });
}

template <class Item>
void write_packed_losses(JsonWriter& json, const std::vector<Item>& items) {
  json.object([&] {
    json.key("nodes").text(packed_column(items, &Item::nodes));
    json.key("demand").text(packed_amounts(items, &Item::demand));
    json.key("risk").text(packed_amounts(items, [](const Item& item) { return item.loss.risk; }));
  });
}

void write_failures(JsonWriter& json, const FailureList& failures,
                    std::span<const FailureOutage> shown) {
  const auto kind = [&](const FailureOutage& outage) { return failures[outage.failure].kind; };
  json.key("kind").text(packed_column(shown, kind));
  json.key("names").object([&] {
    for (std::size_t at = 0; at < shown.size(); ++at) {
      if (kind(shown[at]) != Failure::Kind::group) continue;
      const Group& group = failures.exposure().groups[failures.position(shown[at].failure)];
      json.key(std::to_string(at)).text(group.name);
    }
  });
  json.key("rate").text(packed_amounts(shown, [&](const FailureOutage& outage) {
    double rate = 0;
    for (const Spell spell : failures[outage.failure].spells) rate += spell.rate;
    return rate;
  }));
  write_packed_rows(json.key("edges"), shown, [&](FailureId id) { return failures[id].edges; });
  write_packed_rows(json.key("shut"), shown, [&](FailureId id) { return failures[id].nodes; });
  write_packed_rows(json.key("links"), shown, [&](FailureId id) { return failures[id].links; });
  const auto valves = [&](FailureId id) { return failures.valves_to_close(id); };
  write_packed_rows(json.key("valveEdges"), shown, valves, &Valve::edge);
  write_packed_rows(json.key("valveNodes"), shown, valves, &Valve::node);
}

/// Where `now` differs from `before`, and what it has there.
template <class Value>
void write_changes(JsonWriter& json, const std::vector<Value>& before,
                   const std::vector<Value>& now) {
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at < now.size(); ++at) {
    if (now[at] != before[at]) places.push_back(at);
  }
  const auto value = [&](std::size_t at) { return now[at]; };
  json.object([&] {
    json.key("at").text(packed_column(places));
    json.key("to").text(std::is_integral_v<Value> ? packed_column(places, value)
                                                  : packed_amounts(places, value));
  });
}

void write_plan_steps(JsonWriter& json, const Shown& shown, const RiskFindings& found) {
  std::vector<double> removed(shown.links().size());
  json.list(std::views::iota(std::size_t{0}, found.plans.size()), [&](std::size_t at) {
    const CurvePoint& plan = found.plans[at];
    const std::vector<double> earlier = removed;
    double risk = shown.curve->risk_before;
    for (std::size_t turn = 0; turn < plan.risk_after.size(); ++turn) {
      const double gain = std::exchange(risk, plan.risk_after[turn]) - plan.risk_after[turn];
      double& known = removed[plan.links.at(turn)];
      // Most links remove the same in the next plan, but for the rounding of that difference.
      if (std::abs(gain - known) > 1e-7 * gain) known = gain;
    }
    json.object([&] {
      write_changes(json.key("fates"), found.parts.fates[at], found.parts.fates[at + 1]);
      write_changes(json.key("removed"), earlier, removed);
    });
  });
}

}  // namespace

void write_page_outages(JsonWriter& json, const Shown& shown, const RiskFindings& found) {
  const FailureList& failures = found.outages.failures();
  const std::vector<FailureOutage> listed = shown_failures(found);
  const std::vector<CutPart>& parts = found.parts.parts;
  const auto ids_where = [](std::size_t count, const auto& holds) {
    std::vector<std::uint32_t> ids;
    for (std::uint32_t id = 0; id < count; ++id) {
      if (holds(id)) ids.push_back(id);
    }
    return packed_column(ids);
  };
  const Intact& intact = failures.intact();
  const PageUnits units = page_units(*shown.exposure);
  json.object([&] {
    json.key("units").object([&] {
      json.key("risk").text(units.risk);
      json.key("demand").text(units.demand);
      json.key("rate").text(units.rate);
    });
    json.key("total").number(shown.curve->risk_before);
    write_failures(json, failures, listed);
    write_packed_losses(json.key("fixed"), listed);
    json.key("outageOf").text(packed_column(parts, [&](const CutPart& part) {
      return std::ranges::lower_bound(listed, part.failure, {}, &FailureOutage::failure) -
             listed.begin();
    }));
    json.key("nodeOf").text(packed_column(parts, &CutPart::node));
    write_packed_losses(json.key("parts"), parts);
    json.key("fates").text(packed_column(found.parts.fates.front()));
    json.key("oneWay").text(ids_where(shown.network.edges.size(),
                                      [&](std::size_t edge) { return intact.is_one_way(edge); }));
    json.key("reserves").text(packed_column(shown.exposure->reserves, &Reserve::node));
    json.key("partsSpanJoins").flag(found.outages.has_many_islands());
    json.key("islanders").text(ids_where(shown.network.node_count(), [&](NodeId node) {
      return intact.in_base(node);
    }));
  });
}

void write_page_plans(JsonWriter& json, const Shown& shown, const RiskFindings& found) {
  if (found.plans.empty()) return json.null();
  const ReportOptions& options = shown.options;
  json.object([&] {
    json.key("first").count(shown.first);
    if (shown.asked) json.key("asked").count(*shown.asked);
    if (options.own_plan) json.key("own").count(found.plans.size() - 1);
    json.key("floor").number(shown.curve->risk_floor);
    write_points(json.key("points"), shown.network, found.plans);
    write_plan_steps(json.key("steps"), shown, found);
    write_take_away(json.key("files"), shown);
  });
}

}  // namespace bridgeless
