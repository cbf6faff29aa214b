#include "io/service.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"

namespace bridgeless {
namespace {

using formats::is_one_of;

/// What one cell says. A pipe that is open carries and a switch does not, so only the whole column
/// tells what "open" and "closed" mean.
enum class Saying { blank, yes, no, live, open, closed, standby, unbuilt, abandoned, unknown };

struct SayingStem {
  std::string_view stem;
  Saying status;
};

/// The first that a cell's letters hold decides: "Abandoned in place", "Temporarily out of
/// service".
constexpr auto status_stems = std::to_array<SayingStem>({
    {"tobeabandon", Saying::live},       {"toberemov", Saying::live},
    {"toberetire", Saying::live},        {"abandon", Saying::abandoned},
    {"decommission", Saying::abandoned}, {"retire", Saying::abandoned},
    {"remov", Saying::abandoned},        {"disused", Saying::abandoned},
    {"demolish", Saying::abandoned},     {"dismantl", Saying::abandoned},
    {"cancel", Saying::abandoned},       {"planned", Saying::unbuilt},
    {"planning", Saying::unbuilt},       {"propos", Saying::unbuilt},
    {"construction", Saying::unbuilt},   {"undercons", Saying::unbuilt},
    {"future", Saying::unbuilt},         {"outofser", Saying::unbuilt},
    {"notin", Saying::unbuilt},          {"inactive", Saying::unbuilt},
    {"disabled", Saying::unbuilt},       {"disconnected", Saying::unbuilt},
    {"standby", Saying::standby},        {"deenergi", Saying::standby},
});

/// `key` is a `column_key`.
Saying status_in_words(std::string_view key) {
  if (key.starts_with("active") || key.starts_with("inservice")) return Saying::live;
  for (const auto& [stem, status] : status_stems) {
    if (key.find(stem) != std::string_view::npos) return status;
  }
  if (key.ends_with("open") || key.ends_with("opened")) return Saying::open;
  if (key.ends_with("closed") || key == "shut") return Saying::closed;
  const bool live =
      is_one_of(key, {"inuse", "enabled", "existing", "operational", "operating", "inoperation",
                      "live", "energized", "energised", "built", "asbuilt", "cv"});
  return live ? Saying::live : key == "out" ? Saying::unbuilt : Saying::unknown;
}

Saying status_in_cell(std::string_view cell) {
  const std::string key = column_key(cell);
  const std::optional<double> number = formats::to_number(formats::trim(cell));
  if (is_missing_value(cell)) return Saying::blank;
  // Access and dBASE write true as -1.
  if (number == 1.0 || number == -1.0 || is_one_of(key, {"true", "t", "yes", "y", "on", "wahr"}))
    return Saying::yes;
  if (number == 0.0 || is_one_of(key, {"false", "f", "no", "n", "off", "falsch", "faux", "falso"}))
    return Saying::no;
  return status_in_words(key);
}

/// The name without the words that only say whose status it is.
std::string status_key(std::string_view name) {
  std::string key = column_key(name);
  for (const std::string_view owner :
       {"is", "br", "branch", "line", "link", "pipe", "main", "cable", "valve", "switch", "asset",
        "service", "operational", "operating", "initial", "normally", "normal"}) {
    if (key.size() > owner.size() && key.starts_with(owner)) key.erase(0, owner.size());
  }
  return key;
}

/// A Shapefile cuts names to ten letters.
bool names_status(std::string_view name) {
  const std::string key = status_key(name);
  const bool cut = name.size() == 10 && std::string_view("status").starts_with(key);
  return key == "status" || cut || key.starts_with("lifecycle") ||
         column_key(name) == "switchstate";
}

/// What yes means in a column such as "pipe_closed" or "in_service". Unknown if it is no flag, as
/// "planned_repair" and "repair_planned" are not.
Saying flag_named(std::string_view name) {
  const std::string key = status_key(name);
  if (is_one_of(key, {"open", "closed", "close"}))
    return key == "open" ? Saying::open : Saying::closed;
  const Saying saying = status_in_words(key);
  const auto starts = [&](const SayingStem& stem) { return key.starts_with(stem.stem); };
  if (saying == Saying::unknown ||
      (saying != Saying::live && std::ranges::none_of(status_stems, starts))) {
    return Saying::unknown;
  }
  const std::size_t last_word = std::min(words_in_name(name).back().size(), key.size());
  return status_in_words(key.substr(0, key.size() - last_word)) == saying ? Saying::unknown
                                                                          : saying;
}

Saying under_flag(Saying cell, Saying flag) {
  if (flag == Saying::unknown || (cell != Saying::yes && cell != Saying::no)) return cell;
  if (cell == Saying::yes) return flag;
  if (flag == Saying::open) return Saying::closed;
  if (flag == Saying::closed) return Saying::open;
  return flag == Saying::live ? Saying::no : Saying::live;
}

/// A column's distinct cells, and what each says.
class StatusColumn {
 public:
  StatusColumn(const Column& column, bool of_buses) {
    const Saying flag = flag_named(column.name);
    Names cells;
    CellBuffer buffer;
    for (std::size_t row = 0; row < column.size(); ++row) {
      const std::string_view cell = cell_text(column, row, buffer);
      value_of_row_.push_back(cells.add(cell));
      if (cells.size() > values_.size())
        values_.push_back({under_flag(status_in_cell(cell), flag)});
      ++values_[value_of_row_.back()].rows;
    }
    for (const Value& value : values_) rows_[static_cast<std::size_t>(value.status)] += value.rows;
    const std::string key = column_key(column.name);
    const auto says = [&](const char* word) { return key.find(word) != std::string::npos; };
    open_is_off_ =
        of_buses || says("switch") || (!says("pipe") && !says("valve") && open_is_rare());
    is_flag_ = flag != Saying::unknown;
    // A branch of status 0 is open, as in MATPOWER. Nothing says that any other can be switched in.
    off_is_open_ = says("switch") || (of_buses && !is_flag_);
    named_ = names_status(column.name) || key == "abandoned";
    // Most of a network is live, whatever its word for that.
    const auto usual = std::ranges::max_element(values_, {}, [](const Value& value) {
      const bool off = value.status == Saying::no ||
                       (value.status > Saying::closed && value.status < Saying::unknown);
      return std::pair(off ? 0 : value.rows, value.status != Saying::unknown);
    });
    if (usual != values_.end() && usual->status == Saying::unknown) usual->status = Saying::live;
  }

  /// A name such as "state" or "inspection_status" proves nothing, so then the cells must.
  bool is_about_service() const {
    if (named_ || is_flag_ || rows(Saying::abandoned) > 0) return true;
    return rows(Saying::unknown) + rows(Saying::yes) + rows(Saying::no) == 0 &&
           rows(Saying::live) + rows(Saying::open) + rows(Saying::closed) > 0;
  }

  LineState operator[](std::size_t row) const {
    switch (values_[value_of_row_[row]].status) {
      case Saying::open:
        return open_is_off_ ? LineState::standby : LineState::live;
      case Saying::closed:
        return open_is_off_ ? LineState::live : LineState::closed;
      case Saying::no:
        return off_is_open_ ? LineState::standby : LineState::unbuilt;
      case Saying::standby:
        return LineState::standby;
      case Saying::unbuilt:
        return LineState::unbuilt;
      case Saying::abandoned:
        return LineState::abandoned;
      case Saying::unknown:
        return named_ ? LineState::unknown : LineState::live;
      default:
        return LineState::live;
    }
  }

 private:
  struct Value {
    Saying status = Saying::blank;
    std::size_t rows = 0;
  };

  std::size_t rows(Saying status) const { return rows_[static_cast<std::size_t>(status)]; }

  /// Most of a network carries, so the rarer word is the one that means off.
  bool open_is_rare() const {
    const std::size_t open = rows(Saying::open), closed = rows(Saying::closed);
    if (open > 0 && closed > 0) return open < closed;
    return open > 0 ? 2 * open < value_of_row_.size() : 2 * closed > value_of_row_.size();
  }

  std::vector<Value> values_;
  std::vector<NodeId> value_of_row_;
  std::array<std::size_t, static_cast<std::size_t>(Saying::unknown) + 1> rows_{};
  bool open_is_off_ = false, off_is_open_ = false, named_ = false, is_flag_ = false;
};

}  // namespace

bool may_hold_status(std::string_view name) {
  const std::string key = column_key(name);
  return names_status(name) || flag_named(name) != Saying::unknown || key.ends_with("state") ||
         key.ends_with("stat") || key.find("status") != std::string::npos;
}

Services read_services(const ParsedNetwork& parsed, const ReadOptions& options) {
  const Network& network = parsed.network;
  Services found{{}, std::vector<std::string>(static_cast<std::size_t>(LineState::abandoned) + 1)};
  const auto mark = [&](const Column& column, std::size_t edge, LineState service) {
    if (service == LineState::live) return;
    found.of_edge.resize(network.edges.size());
    found.of_edge[edge] = std::max(found.of_edge[edge], service);
    std::string& example = found.examples[static_cast<std::size_t>(service)];
    if (example.empty())
      example = fmt::format("{} in {}", quote(column.text(edge)), quote(column.name));
  };
  for (const Column& column : network.edge_attributes) {
    if (!may_hold_status(column.name)) continue;
    const StatusColumn status(column, parsed.of_buses);
    if (!status.is_about_service()) continue;
    for (std::size_t edge = 0; edge < column.size(); ++edge) mark(column, edge, status[edge]);
  }
  if (!options.circuits.empty()) {
    const Column& circuits = *find_attribute(network.edge_attributes, options.circuits);
    for (std::size_t edge = 0; edge < circuits.size(); ++edge) {
      if (circuits.number(edge) == 0.0) mark(circuits, edge, LineState::unbuilt);
    }
  }
  return found;
}

void set_edges_aside(Network& network, std::span<const LineState> services, LineState least) {
  std::vector<std::uint32_t> kept, offered;
  for (std::uint32_t edge = 0; edge < services.size(); ++edge) {
    if (services[edge] != LineState::abandoned)
      (services[edge] < least ? kept : offered).push_back(edge);
  }
  if (kept.size() == services.size()) return;
  OwnLinkDetails& details = network.own_link_details;
  for (const std::uint32_t edge : offered) {
    network.own_links.push_back({network.edges[edge].source, network.edges[edge].target});
    details.standby.push_back(services[edge] == LineState::closed ||
                              services[edge] == LineState::standby);
    if (!network.edge_ids.empty()) details.ids.push_back(network.edge_ids[edge]);
    if (!network.edge_shapes.empty()) details.shapes.push_back(network.edge_shapes[edge]);
  }
  details.attributes = select_rows(network.edge_attributes, offered);
  select_edges(network, kept);
}

void drop_closed_edges(Network& network) {
  std::vector<LineState> services;
  for (const bool closed : std::exchange(network.closed, {})) {
    services.push_back(closed ? LineState::closed : LineState::live);
  }
  set_edges_aside(network, services, LineState::closed);
}

}  // namespace bridgeless
