// EPANET input files as networks.
#include "io/formats/epanet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "graph/buckets.hpp"
#include "io/formats.hpp"
#include "io/formats/epanet_state.hpp"
#include "io/formats/scan.hpp"
#include "io/formats/sniff.hpp"
#include "io/service.hpp"

namespace bridgeless {
namespace formats {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

double take_epanet_number(std::string_view& row) {
  return to_number(take_word(row)).value_or(no_value);
}

class EpanetReader {
 public:
  EpanetReader(const Text& text, const ReadOptions& options) : text_(text), options_(options) {}

  ParsedNetwork read() {
    // First the patterns and options, then the nodes and links, then what refers to those.
    each_row([&](Section section, std::string_view row) { state_.read(section, row); });
    each_row([&](Section section, std::string_view row) {
      using enum Section;
      if (section == junctions || section == reservoirs || section == tanks)
        read_node(section, row);
      if (section == pipes || section == pumps || section == valves) read_link(section, row);
      if (section == Section::conduits) {
        fail_at(text_, row, "[CONDUITS] belongs to a SWMM model, and only EPANET's are read");
      }
    });
    if (network().node_count() == 0) {
      text_.fail(
          "there are no [JUNCTIONS], [RESERVOIRS] or [TANKS], so this is not an EPANET model");
    }
    connect_links();
    parsed_.coordinates = Coordinates::planar;
    each_row([&](Section section, std::string_view row) {
      if (section == Section::status) read_status(row);
      if (section == Section::coordinates) read_position(row);
      if (section == Section::backdrop) read_backdrop(row);
      if (section == Section::vertices) read_vertex(row);
      if (section == Section::demands) read_demand(row);
    });
    close_links();
    draw_links();
    describe();
    write_notes();
    if (options_.out_of_service == OutOfService::drop) drop_closed_edges(network());
    return std::move(parsed_);
  }

 private:
  struct LinkRow {
    std::string_view id, source, target;
  };

  Network& network() { return parsed_.network; }

  template <class Visit>
  void each_row(const Visit& visit) {
    Section section = Section::unused;
    unknown_sections_ = {};
    for (std::string_view rest = text_.content(); !rest.empty() && section != Section::end;) {
      const std::string_view row = take_epanet_row(rest);
      if (const auto opened = section_opened_by(row)) {
        section = *opened;
        if (section == Section::unknown) unknown_sections_.add(row);
      } else if (!row.empty()) {
        visit(section, row);
      }
    }
  }

  /// EPANET refuses a repeated id too. Here a row pasted twice would pass for a second pipe.
  NodeId add_id(Names& names, std::string_view id, std::string_view kind) const {
    if (id.empty()) fail_at(text_, id, fmt::format("a {} has an empty id", kind));
    const std::size_t before = names.size();
    const NodeId added = names.add(id);
    if (added != before) fail_at(text_, id, fmt::format("two {}s have the id {}", kind, quote(id)));
    return added;
  }

  void read_node(Section section, std::string_view row) {
    const NodeId node = add_id(network().names, take_epanet_field(row), "node");
    if (section != Section::junctions) network().sources.push_back(node);
    node_kinds_.push_back(section == Section::junctions ? "junction"
                          : section == Section::tanks   ? "tank"
                                                        : "reservoir");
    elevations_.push_back(take_epanet_number(row));
    demands_.push_back(section == Section::junctions ? state_.mean_demand(row).value_or(0) : 0);
    storages_.push_back(section == Section::tanks ? state_.storage(row) : no_value);
  }

  void read_link(Section section, std::string_view row) {
    const LinkRow link = {take_epanet_field(row), take_epanet_field(row), take_epanet_field(row)};
    if (link.target.empty()) {
      fail_at(text_, link.id, fmt::format("link {} needs two nodes", quote(link.id)));
    }
    link_rows_.push_back(link);
    // The status is last, whichever columns before it are left out.
    const bool pipe = section == Section::pipes, valve = section == Section::valves;
    const std::string_view status = pipe ? row.substr(row.find_last_of(" \t") + 1) : "";
    network().closed.push_back(is_word(status, "closed") ||
                               (!pipe && !valve && state_.stands_still(row)));
    is_valve_.push_back(valve);
    lengths_.push_back(pipe ? take_epanet_number(row) : no_value);
    diameters_.push_back(pipe || valve ? take_epanet_number(row) : no_value);
    roughnesses_.push_back(pipe ? take_epanet_number(row) : no_value);
    link_kinds_.push_back(valve                   ? lowercase(take_word(row))
                          : !pipe                 ? "pump"
                          : is_word(status, "cv") ? "cv"
                                                  : "pipe");
  }

  void connect_links() {
    for (const LinkRow& link : link_rows_) add_id(links_, link.id, "link");
    for (const LinkRow& link : link_rows_) {
      const auto source = network().names.find(link.source);
      const auto target = network().names.find(link.target);
      if (!source || !target) {
        fail_at(
            text_, link.id,
            fmt::format("link {} ends at {}, which is not in [JUNCTIONS], [RESERVOIRS] or [TANKS]",
                        quote(link.id), quote(source ? link.target : link.source)));
      }
      network().edges.push_back({*source, *target});
      network().edge_ids.push_back(link.id);
    }
  }

  void read_status(std::string_view row) {
    const std::string_view first = take_epanet_field(row), second = take_epanet_field(row);
    const std::string_view third = take_word(row);
    status_rows_.push_back({first, third.empty() ? "" : second, third.empty() ? second : third});
  }

  /// As they are when a simulation starts.
  void close_links() {
    for (const StatusRow& row : state_.first_controls()) status_rows_.push_back(row);
    const std::vector<std::string_view> settings = last_settings(status_rows_, links_);
    for (NodeId link = 0; link < links_.size(); ++link) {
      if (!settings[link].empty())
        network().closed[link] = shuts_link(settings[link], is_valve_[link]);
    }
  }

  /// A junction's rows here replace the demand in its own row, and add up.
  void read_demand(std::string_view row) {
    const auto node = network().names.find(take_epanet_field(row));
    const auto demand = state_.mean_demand(row);
    if (!node || !demand || node_kinds_[*node] != "junction") return;
    has_listed_demand_.resize(demands_.size());
    demands_[*node] = *demand + (has_listed_demand_[*node] ? demands_[*node] : 0);
    has_listed_demand_[*node] = true;
  }

  /// They only draw the link, so one that cannot be read is left out.
  void read_vertex(std::string_view row) {
    const auto link = links_.find(take_epanet_field(row));
    const auto x = to_coordinate(take_word(row)), y = to_coordinate(take_word(row));
    if (link && x && y) vertices_.emplace_back(*link, Point{*x, *y});
  }

  void draw_links() {
    if (vertices_.empty() || network().positions.empty()) return;
    const Buckets<Point> bends(links_.size(), [&](const auto& put) {
      for (const auto& [link, point] : vertices_) put(link, point);
    });
    std::vector<Point> line;
    for (NodeId link = 0; link < links_.size(); ++link) {
      const Edge ends = network().edges[link];
      line = {network().positions[ends.source]};
      for (const Point point : bends[link]) line.push_back(point);
      line.push_back(network().positions[ends.target]);
      if (line.size() == 2 || !line.front().known() || !line.back().known()) line.clear();
      network().edge_shapes.push_back(line);
    }
  }

  void describe() {
    const bool customary = state_.is_customary();
    const char* const length = customary ? "ft" : "m";
    auto& nodes = network().node_attributes;
    nodes.push_back({"kind", std::move(node_kinds_)});
    nodes.push_back({"demand", std::move(demands_), {}, state_.flow_unit()});
    nodes.push_back({"elevation", std::move(elevations_), {}, length});
    nodes.push_back({"storage", std::move(storages_), {}, "m3"});
    auto& edges = network().edge_attributes;
    edges.push_back({"kind", std::move(link_kinds_)});
    edges.push_back({"length", std::move(lengths_), {}, length});
    edges.push_back({"diameter", std::move(diameters_), {}, customary ? "in" : "mm"});
    edges.push_back({"roughness", std::move(roughnesses_)});
  }

  void read_position(std::string_view row) {
    const std::string_view name = take_epanet_field(row);
    const auto x = to_coordinate(take_word(row));
    const auto y = to_coordinate(take_word(row));
    if (!x || !y) {
      fail_at(text_, name, fmt::format("the coordinates of {} are not two numbers", quote(name)));
    }
    const auto node = network().names.find(name);
    if (!node) return unknown_nodes_.add(name);
    network().positions.resize(network().node_count());
    network().positions[*node] = {*x, *y};
  }

  void read_backdrop(std::string_view row) {
    if (!is_word(take_word(row), "units")) return;
    const std::string_view unit = take_word(row);
    if (is_word(unit, "degrees")) parsed_.coordinates = Coordinates::geographic;
    network().length_unit = is_word(unit, "feet") ? "ft" : is_word(unit, "meters") ? "m" : "";
  }

  void write_notes() {
    Examples closed;
    for (NodeId link = 0; link < links_.size(); ++link) {
      if (network().closed[link]) closed.add(links_[link]);
    }
    if (closed.count() > 0) {
      parsed_.notes.push_back(fmt::format(
          "closed pipes, pumps and valves {}; there {}: {}",
          options_.out_of_service == OutOfService::drop
              ? "are left out of the edges, and offered as candidates"
              : "count as edges, since they can be opened",
          closed.count() == 1 ? "is 1" : fmt::format("are {}", closed.count()), closed.list()));
    }
    if (unknown_nodes_.count() > 0) {
      parsed_.notes.push_back(
          fmt::format("ignored the coordinates of unknown nodes: {}", unknown_nodes_.list()));
    }
    if (unknown_sections_.count() > 0) {
      parsed_.notes.push_back(
          fmt::format("ignored sections that are not EPANET's: {}", unknown_sections_.list()));
    }
  }

  const Text& text_;
  const ReadOptions& options_;
  ParsedNetwork parsed_;
  std::vector<LinkRow> link_rows_;
  Names links_;
  std::vector<StatusRow> status_rows_;
  std::vector<std::pair<NodeId, Point>> vertices_;
  Texts node_kinds_, link_kinds_;
  std::vector<double> elevations_, demands_, storages_, lengths_, diameters_, roughnesses_;
  std::vector<bool> has_listed_demand_, is_valve_;
  EpanetState state_;
  Examples unknown_nodes_;
  Examples unknown_sections_;
};

}  // namespace

bool looks_like_epanet(std::string_view content) {
  constexpr int most_rows_before_a_section = 20;
  for (int rows = 0; rows <= most_rows_before_a_section && !content.empty();) {
    const std::string_view row = take_epanet_row(content);
    const Section section = section_opened_by(row).value_or(Section::unknown);
    if (section != Section::unknown && row.find(']') == row.size() - 1) return true;
    rows += !row.empty();
  }
  return false;
}

}  // namespace formats

ParsedNetwork read_epanet(const Text& text, const ReadOptions& options) {
  return formats::EpanetReader(text, options).read();
}

}  // namespace bridgeless
