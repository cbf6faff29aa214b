// New pipes in an EPANET model, and closed ones opened.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/epanet.hpp"
#include "io/formats/scan.hpp"
#include "io/model/model.hpp"
#include "io/model/pipes.hpp"

namespace bridgeless {
namespace {

/// Where things are in a model. Ids are its own bytes, so that they stay in its encoding.
struct EpanetLayout {
  using Section = formats::Section;

  /// In the order of the network's nodes and edges.
  std::vector<std::string_view> node_ids;
  std::vector<std::string_view> link_rows;
  std::vector<std::string_view> status_rows, control_rows;
  std::string_view headloss;
  /// Where the line after the last of each section starts, and where "[END]" or the end is.
  std::map<Section, std::size_t> after;
  std::size_t end = 0;

  explicit EpanetLayout(const ModelFile& file) : end(file.view().size()) {
    Section section = Section::unused;
    for (std::string_view rest = file.view(); !rest.empty();) {
      const std::size_t start = file.view().size() - rest.size();
      std::string_view row = formats::take_epanet_row(rest);
      const std::size_t next = file.view().size() - rest.size();
      const auto opened = formats::section_opened_by(row);
      section = opened.value_or(section);
      if (section == Section::end) {
        end = start;
        break;
      }
      // The comment under a heading names its columns, and belongs above the new rows.
      const bool under_heading =
          row.empty() && after[section] == start &&
          file.view().substr(start, next - start).find(';') != std::string_view::npos;
      if (!row.empty() || under_heading) after[section] = next;
      if (row.empty() || opened) continue;
      if (section == Section::junctions || section == Section::reservoirs ||
          section == Section::tanks) {
        node_ids.push_back(formats::take_epanet_field(row));
      } else if (section == Section::pipes || section == Section::pumps ||
                 section == Section::valves) {
        link_rows.push_back(row);
      } else if (section == Section::status) {
        status_rows.push_back(row);
      } else if (section == Section::controls) {
        control_rows.push_back(row);
      } else if (section == Section::options &&
                 formats::is_word(formats::take_word(row), "headloss")) {
        headloss = formats::take_word(row);
      }
    }
  }

  /// Adds rows to a section, and returns where. EPANET knows only the ids above a row, so if the
  /// section ends before `earliest`, another is opened at the end.
  std::size_t add_rows(ModelFile& file, Section section, std::string_view heading,
                       const std::string& rows, std::size_t earliest) {
    const bool fits = after[section] > earliest;
    const std::size_t offset = fits ? after[section] : end;
    if (!rows.empty())
      file.insert_lines(offset, fits ? rows : fmt::format("[{}]\n{}\n", heading, rows));
    return offset;
  }
};

std::string epanet_field(std::string_view id) {
  return id.find_first_of(" \t") == std::string_view::npos ? std::string(id)
                                                           : fmt::format("\"{}\"", id);
}

}  // namespace

std::string headloss_formula(const ModelFile& file) {
  return std::string(EpanetLayout(file).headloss);
}

void add_pipes(ModelFile& file, const Network& model, std::span<const Link> links,
               const Shapes& shapes, std::span<const Pipe> sizes) {
  using formats::Section;
  EpanetLayout layout(file);
  const Texts ids = new_pipe_ids(model, links.size());
  std::string pipes, tags, vertices;
  for (std::size_t at = 0; at < links.size(); ++at) {
    const std::string_view id = ids[at];
    const std::span<const Point> shape = shapes[at];
    const Pipe& pipe = sizes[at];
    // Rounded down, so that the pipes as written keep to a budget.
    const int decimals = pipe.length < 100 ? 4 : 2;
    const double power = std::pow(10, decimals);
    const double length = std::floor(pipe.length * power * (1 + 1e-14)) / power;
    pipes += fmt::format(" {:<15} {:<15} {:<15} {:<11.{}f} {:<11} {:<11} 0           Open\n", id,
                         epanet_field(layout.node_ids.at(links[at].source)),
                         epanet_field(layout.node_ids.at(links[at].target)), length, decimals,
                         pipe.diameter, pipe.roughness);
    tags += fmt::format(" LINK {:<15} bridgeless\n", id);
    for (std::size_t bend = 1; bend + 1 < shape.size(); ++bend) {
      vertices += fmt::format(" {:<15} {:<20} {}\n", id, shape[bend].x, shape[bend].y);
    }
  }
  const std::size_t nodes_end =
      std::max({layout.after[Section::junctions], layout.after[Section::reservoirs],
                layout.after[Section::tanks]});
  const std::size_t pipes_end = layout.add_rows(file, Section::pipes, "PIPES", pipes, nodes_end);
  layout.add_rows(file, Section::tags, "TAGS", tags, pipes_end);
  layout.add_rows(file, Section::vertices, "VERTICES", vertices, pipes_end);
}

void open_pipes(ModelFile& file, const Network& model, std::span<const Link> links) {
  EpanetLayout layout(file);
  std::multimap<std::pair<NodeId, NodeId>, std::size_t> closed;
  for (std::size_t edge = 0; edge < model.closed.size(); ++edge) {
    if (model.closed[edge])
      closed.emplace(std::minmax(model.edges[edge].source, model.edges[edge].target), edge);
  }
  std::set<std::string_view> opened, controlled;
  for (std::string_view row : layout.control_rows) {
    formats::take_word(row);
    controlled.insert(formats::take_epanet_field(row));
  }
  std::string controls;
  for (const Link& link : links) {
    const auto found = closed.find(std::minmax(link.source, link.target));
    if (found == closed.end()) file.text().fail("has changed since it was read");
    std::string_view row = layout.link_rows.at(closed.extract(found).mapped());
    const std::string_view id = formats::take_epanet_field(row);
    opened.insert(id);
    formats::take_epanet_field(row);
    formats::take_epanet_field(row);
    // A control, a speed or a pattern may be what closes it, and the last control overrides those.
    const std::string keywords = lowercase(row);
    if (controlled.contains(id) || keywords.find("speed") != std::string::npos ||
        keywords.find("pattern") != std::string::npos) {
      controls += fmt::format(" LINK {} OPEN AT TIME 0\n", epanet_field(id));
    }
    const std::string_view last = row.substr(row.find_last_of(" \t") + 1);
    if (formats::is_word(last, "closed")) file.replace(file.offset_of(last), last.size(), "Open");
  }
  layout.add_rows(file, formats::Section::controls, "CONTROLS", controls, 0);
  // "Open" in [STATUS] would stop a valve from regulating, so the row becomes a comment.
  bool any_range = false;
  for (const std::string_view whole : layout.status_rows) {
    std::string_view row = whole;
    const bool is_opened = opened.contains(formats::take_epanet_field(row));
    formats::take_epanet_field(row);
    const bool is_range = !formats::trim(row).empty();
    if (is_opened && !is_range) file.replace(file.offset_of(whole), 0, ";");
    any_range |= is_range;
  }
  if (!any_range || opened.empty()) return;
  std::string rows;
  for (const std::string_view id : opened) rows += fmt::format(" {} Open\n", epanet_field(id));
  file.insert_lines(layout.after.at(formats::Section::status), rows);
}

}  // namespace bridgeless
