#include "api/lengths.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bridgeless/error.hpp"
#include "geometry/distance.hpp"
#include "io/attributes.hpp"
#include "io/formats/scan.hpp"
#include "io/grid_graph.hpp"
#include "io/table/number_column.hpp"
#include "io/table/table.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

/// A line's stated length may differ so much from its drawn one, for slack, slope and a coarse map.
constexpr double widest_ratio = 1.5;

Measure drawn_lengths(const Network& network) {
  if ((!network.drawn && network.edge_shapes.empty()) || network.positions.empty()) return {};
  Measure drawn{{}, "length as drawn", unit_of_length(network)};
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const auto [source, target] = network.edges[edge];
    const double length = length_of(network, {source, target}, network.edge_shapes[edge]);
    drawn.values.push_back(length > 0 ? length : NAN);
  }
  return drawn;
}

/// Whether the name can hardly mean anything else, as "dist" may mean a district and "km" a post.
bool says_length(const Column& column) {
  const std::string key = column_key(column.name);
  return key.find("len") != std::string::npos || (key.starts_with("dist") && !column.unit.empty());
}

/// A GIS program computes these from the line, in whatever system the layer once had.
bool is_computed(const Column& column) { return column_key(column.name).starts_with("shape"); }

/// How a column compares with the drawn lines.
class Comparison {
 public:
  Comparison(const Network& network, const Column& column, const Measure& drawn) {
    const Network plane;
    std::size_t on_the_map = 0;
    for (std::size_t edge = 0; edge < drawn.values.size(); ++edge) {
      const double stated = column.number(edge).value_or(0);
      if (!(stated > 0) || std::isnan(drawn.values[edge])) continue;
      lines_.push_back({stated / drawn.values[edge], drawn.values[edge]});
      varies_ = varies_ || (lines_.size() > 1 && stated != last_);
      last_ = stated;
      const std::span<const Point> shape = network.edge_shapes[edge];
      const auto [source, target] = network.edges[edge];
      const std::array ends = {network.positions[source], network.positions[target]};
      const double flat = length_along(shape.empty() ? ends : shape, plane);
      const auto is_flat = [&](double length) { return std::abs((length / flat) - 1) < 0.05; };
      on_the_map += is_flat(stated) && !is_flat(drawn.values[edge]) ? 1 : 0;
    }
    is_on_the_map_ = 2 * on_the_map > lines_.size();
    if (lines_.empty()) return;
    const auto middle = lines_.begin() + static_cast<std::ptrdiff_t>(lines_.size() / 2);
    std::ranges::nth_element(lines_, middle, {}, &Line::ratio);
    scale_ = middle->ratio;
    const std::optional<double> metres = metres_in(drawn.unit);
    fits_ = !metres && fits_scale(scale_);
    for (const char* unit : {"m", "km", "ft", "mi"}) {
      if (!metres || (metres_in(column.unit) && metres_in(column.unit) != metres_in(unit)))
        continue;
      const double scale = *metres / *metres_in(unit);
      if (fits_ || !fits_scale(scale)) continue;
      fits_ = true;
      scale_ = scale;
    }
  }

  /// A drawing may be a sketch, so a column that says it is the length need not fit it.
  bool is_length(const Column& column) const {
    if (lines_.empty() || is_on_the_map_) return false;
    return fits_ ||
           (says_length(column) && (varies_ || !column.unit.empty() || lines_.size() == 1));
  }
  bool fits() const { return fits_; }
  /// From the drawing's unit to the column's.
  double scale() const { return scale_; }

 private:
  struct Line {
    double ratio, drawn;
  };

  /// Most lines must, both by number and by length.
  bool fits_scale(double scale) const {
    double lead = 0, lead_by_length = 0;
    for (const auto [ratio, drawn] : lines_) {
      const double vote = std::max(ratio / scale, scale / ratio) <= widest_ratio ? 1 : -1;
      lead += vote;
      lead_by_length += vote * drawn;
    }
    return lead > 0 && lead_by_length > 0;
  }

  std::vector<Line> lines_;
  double scale_ = 1, last_ = 0;
  bool varies_ = false, fits_ = false;
  /// It was measured in degrees, or in the stretched metres of a projection.
  bool is_on_the_map_ = false;
};

Measure stated_lengths(const Network& network, const Column& column) {
  if (!column.fault.empty()) throw Error(column.fault);
  Measure lengths{{}, column.name, column.unit};
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const std::optional<double> value = column.number(edge);
    if (!(value >= 0.0 && std::isfinite(*value)) && !is_missing_value(column.text(edge))) {
      const auto [source, target] = network.edges[edge];
      throw Error(fmt::format(
          "{} of the edge {} - {} is {}, which is no length; correct it, or say --rate unit",
          quote(column.name), quote(network.names[source]), quote(network.names[target]),
          quote(column.text(edge))));
    }
    lengths.values.push_back(value.value_or(NAN));
  }
  return lengths;
}

/// Many programs write 0 for a length that is not known.
void fill_from_drawing(Measure& lengths, const Measure& drawn, double scale, Notes& notes) {
  std::size_t filled = 0;
  for (std::size_t edge = 0; edge < drawn.values.size(); ++edge) {
    if (lengths.values[edge] > 0 || std::isnan(drawn.values[edge])) continue;
    lengths.values[edge] = drawn.values[edge] * scale;
    ++filled;
  }
  if (filled == 0) return;
  notes.push_back(fmt::format("the length is measured as drawn for {} with none in {}",
                              with_noun(filled, "edge"), quote(lengths.name)));
}

Measure likeliest_lengths(const Network& network, Notes& notes) {
  std::vector<const Column*> columns;
  for (const Column& column : network.edge_attributes) {
    if (standard_attribute(column.name) == "length") columns.push_back(&column);
  }
  std::ranges::stable_sort(columns, {}, [](const Column* column) {
    return std::pair(!says_length(*column), is_computed(*column));
  });
  // A model's map is only a sketch.
  if (!columns.empty() && !network.drawn) return stated_lengths(network, *columns[0]);
  Measure drawn = drawn_lengths(network);
  std::erase_if(columns, [](const Column* column) { return is_computed(*column); });
  for (const Column* column : columns) {
    if (!column->fault.empty() && says_length(*column)) throw Error(column->fault);
    const Comparison comparison(network, *column, drawn);
    if (!comparison.is_length(*column)) continue;
    Measure lengths = stated_lengths(network, *column);
    if (!comparison.fits()) {
      notes.push_back(
          fmt::format("the lengths in {} do not fit the drawn lines, which are taken as a sketch",
                      quote(column->name)));
    }
    fill_from_drawing(lengths, drawn, comparison.scale(), notes);
    return lengths;
  }
  if (!columns.empty()) {
    notes.push_back(
        fmt::format("the lines are measured as drawn, since {} does not hold their lengths; --rate "
                    "{} takes it all the same",
                    quote(columns[0]->name), quote(columns[0]->name)));
  }
  return drawn;
}

}  // namespace

bool is_device_kind(std::string_view kind) {
  return formats::is_one_of(kind,
                            {"pump", "valve", "prv", "psv", "pbv", "fcv", "tcv", "gpv", "pcv"});
}

bool has_no_length(std::string_view kind) {
  return is_device_kind(kind) || is_grid_device_kind(kind);
}

Measure edge_lengths(const Network& network, Notes& notes) {
  Measure lengths = likeliest_lengths(network, notes);
  if (const Column* kinds = find_attribute(network.edge_attributes, "kind")) {
    for (std::size_t edge = 0; edge < lengths.values.size(); ++edge) {
      if (has_no_length(kinds->text(edge))) {
        lengths.values[edge] = NAN;
      }
    }
  }
  const auto is_known = [](double length) { return length > 0; };
  return std::ranges::any_of(lengths.values, is_known) ? lengths : Measure{};
}

}  // namespace bridgeless
