#include <algorithm>
#include <charconv>
#include <cstdint>
#include <map>

#include "io/formats/epanet.hpp"
#include "io/formats/scan.hpp"

namespace bridgeless::formats {
namespace {

/// The number that an id starts with, or 0.
std::int64_t leading_number(std::string_view id) {
  std::int64_t number = 0;
  std::from_chars(id.data(), id.data() + id.size(), number);
  return number;
}

}  // namespace

std::optional<Section> section_opened_by(std::string_view row) {
  if (!row.starts_with('[')) return std::nullopt;
  const std::string_view name = trim(row.substr(1, row.find(']') - 1));
  if (is_one_of(name, {"junctions", "junction"})) return Section::junctions;
  if (is_one_of(name, {"reservoirs", "reservoir"})) return Section::reservoirs;
  if (is_one_of(name, {"tanks", "tank"})) return Section::tanks;
  if (is_one_of(name, {"pipes", "pipe"})) return Section::pipes;
  if (is_one_of(name, {"pumps", "pump"})) return Section::pumps;
  if (is_one_of(name, {"valves", "valve"})) return Section::valves;
  if (is_word(name, "demands")) return Section::demands;
  if (is_word(name, "options")) return Section::options;
  if (is_word(name, "times")) return Section::times;
  if (is_word(name, "patterns")) return Section::patterns;
  if (is_word(name, "curves")) return Section::curves;
  if (is_word(name, "controls")) return Section::controls;
  if (is_word(name, "vertices")) return Section::vertices;
  if (is_word(name, "tags")) return Section::tags;
  if (is_word(name, "status")) return Section::status;
  if (is_one_of(name, {"coordinates", "coordinate"})) return Section::coordinates;
  if (is_word(name, "backdrop")) return Section::backdrop;
  if (is_word(name, "conduits")) return Section::conduits;
  if (is_word(name, "end")) return Section::end;
  const bool unused =
      is_one_of(name, {"title", "rules", "energy", "emitters", "leakage", "quality", "sources",
                       "reactions", "mixing", "report", "labels", "roughness"});
  return unused ? Section::unused : Section::unknown;
}

std::string_view take_epanet_row(std::string_view& rest) {
  const std::string_view line = take_line(rest);
  return trim(line.substr(0, line.find(';')));
}

std::string_view take_epanet_field(std::string_view& row) {
  row = trim(row);
  if (!row.starts_with('"')) return take_word(row);
  const std::string_view field = row.substr(1, row.find('"', 1) - 1);
  row.remove_prefix(std::min(field.size() + 2, row.size()));
  return field;
}

// As in EPANET, a range between two positive numbers goes by number, and any other by spelling. The
// last row stands, so the rows are taken backwards and each link is set once.
std::vector<std::string_view> last_settings(const std::vector<StatusRow>& rows,
                                            const Names& links) {
  std::multimap<std::int64_t, NodeId> by_number;
  std::multimap<std::string_view, NodeId> by_spelling;
  if (!std::ranges::all_of(rows, &std::string_view::empty, &StatusRow::last)) {
    for (NodeId link = 0; link < links.size(); ++link) {
      by_number.emplace(leading_number(links[link]), link);
      by_spelling.emplace(links[link], link);
    }
  }
  std::vector<std::string_view> settings(links.size());
  for (std::size_t at = rows.size(); at-- > 0;) {
    const StatusRow& row = rows[at];
    const auto set = [&](NodeId link) {
      if (settings[link].empty()) settings[link] = row.setting;
    };
    const auto set_range = [&](auto& index, auto first, auto last) {
      for (auto next = index.lower_bound(first); next != index.end() && next->first <= last;) {
        set(next->second);
        next = index.erase(next);
      }
    };
    if (row.last.empty()) {
      if (const std::optional<NodeId> link = links.find(row.first)) set(*link);
    } else if (leading_number(row.first) > 0 && leading_number(row.last) > 0) {
      set_range(by_number, leading_number(row.first), leading_number(row.last));
    } else {
      set_range(by_spelling, row.first, row.last);
    }
  }
  return settings;
}

}  // namespace bridgeless::formats
