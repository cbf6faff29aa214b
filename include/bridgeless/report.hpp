// One self-contained HTML page that shows a network, its bridges and a plan.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/network.hpp"
#include "bridgeless/risk.hpp"
#include "bridgeless/solve.hpp"
#include "bridgeless/trace.hpp"

namespace bridgeless {

struct Job;

struct ReportOptions {
  /// Usually the network's file name.
  std::string title;
  Scope scope;
  /// What costs are in, such as "km"; may be empty.
  std::string cost_unit;
  /// The steps of a matching method, to step through.
  std::span<const Step> trace;
  /// What a reader should know besides the plan's own notes, such as how the file was read.
  std::vector<std::string> notes;

  /// Empty, or one per link of the plan, as `Network::edge_shapes`.
  Shapes link_shapes;
  struct Zones {
    /// What one is called, such as "pressure zone".
    std::string noun = "zone";
    std::vector<std::string> names;
    /// Empty, or one per node: a place in `names`. Any other number is no zone.
    std::vector<std::uint32_t> of_node;
    /// Whether they are drawn before the reader asks for them.
    bool shown = false;
  } zones;
  /// Where the street map under longitudes and latitudes comes from, once the reader turns it on:
  /// an http or https address with {z}, {x} and {y}. Empty is OpenStreetMap's, for a page that
  /// a web server hands out, and "none" is no map.
  std::string tiles;
  /// What is done to the links, in lower case.
  std::string verb = "build";
  /// If set, the page's data has the fields of its result, but for the lists.
  const Job* job = nullptr;

  /// By link: figures to show, such as its length, and columns for the plan that a reader saves.
  std::vector<Measure> link_measures;
  std::vector<Column> link_columns;
  /// A plan to set beside the curve's. Its links are positions in the curve's `links`.
  std::optional<CurvePoint> own_plan;
  /// As `Verdict::faults`.
  std::vector<std::string> faults;
};

/// The page for `plan`, or for the network as it is where `plan` is null. `options.scope` must be
/// the one that the plan was made for. Throws `Error` on a node that the network does not have.
std::string report_page(const Network& network, const Plan* plan,
                        const ReportOptions& options = {});

/// The page of a curve, which opens at the point `asked`, or else at its knee. With no points it
/// shows the network's outages as they are.
/// `options.link_shapes` is by link of the curve.
std::string risk_page(const Network& network, const Exposure& exposure, const Curve& curve,
                      std::optional<std::size_t> asked = std::nullopt,
                      const ReportOptions& options = {});
/// Puts a plan of `solve_risk` on the curve of the same problem, and returns its place.
std::size_t add_point(Curve& curve, const Plan& plan);

}  // namespace bridgeless
