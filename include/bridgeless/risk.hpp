// The most risk removed for the money. Risk is the sum, over the failures of an `Exposure`, of the
// rate times the demand that is out. With a plain one, a failure is the loss of one edge.
//
// Everything here throws `Error` on a negative or infinite amount, and on candidates of any pair.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bridgeless/certificate.hpp"
#include "bridgeless/exposure.hpp"
#include "bridgeless/inspect.hpp"
#include "bridgeless/solve.hpp"
#include "bridgeless/verify.hpp"

namespace bridgeless {

/// Either a budget, or what a unit of risk is worth.
struct RiskGoal {
  std::optional<double> budget;
  /// The budget is a percentage of what protecting everything costs.
  bool percent = false;
  std::optional<double> price;

  bool is_set() const { return budget || price; }
};

/// `options.gap` and the progress are about the risk, or about the total. With no goal, it is the
/// cheapest plan that leaves nothing out that the candidates could feed, or that of `solve` if the
/// exposure does not go beyond bridges.
Plan solve_risk(const Network& network, const Candidates& candidates, const Exposure& exposure,
                const RiskGoal& goal, const Options& options = {});

struct CurvePoint {
  double cost = 0;
  double risk = 0;
  /// No plan that costs no more leaves less. Equal to `risk` if the status is `optimal`.
  double risk_bound = 0;
  Status status = Status::feasible;
  /// Positions in the curve's `links`, in the order to build them.
  std::vector<std::size_t> links;
  std::optional<Indices> indices;
  /// By link: as `Risk::after_links`.
  std::vector<double> risk_after = {};
};

struct Curve {
  NetworkSummary network;
  std::size_t candidates = 0;
  double risk_before = 0;
  /// Those that some point builds, and their positions among the candidates.
  std::vector<Link> links;
  std::vector<std::size_t> positions;
  /// Costs rise and risks fall, from spending nothing to protecting all that can be.
  std::vector<CurvePoint> points;
  std::vector<std::string> notes;
  /// As `Objective::within_islands`, for the points' bounds.
  bool within_islands = false;
  /// As in `Risk`.
  double risk_floor = 0;
  std::optional<Indices> indices_before;
  OutageCounts counts_before;
};

inline constexpr std::size_t default_curve_points = 50;

/// The least risk against cost, in at most `points` plans.
Curve risk_curve(const Network& network, const Candidates& candidates, const Exposure& exposure,
                 const Options& options = {}, std::size_t points = default_curve_points);

/// `threads` is as in `Options`.
Inspection inspect_risk(const Network& network, const Exposure& exposure, const Scope& scope = {},
                        unsigned threads = 0);

/// As `verify`, and it works out the risk by itself. With a goal, bridges may be left, and a cost
/// above the budget is a fault. The budget is an amount.
Verdict verify_risk(const Network& network, std::span<const Link> plan, const Exposure& exposure,
                    const RiskGoal& goal, const Scope& scope = {},
                    const Candidates* offered = nullptr);

/// As `certified_bound`, for the proof of a `solve_risk`: a bound on the risk or the total.
double certified_risk_bound(const Network& network, const Candidates& candidates,
                            const Certificate& certificate, const Exposure& exposure,
                            const RiskGoal& goal, const Scope& scope = {});

}  // namespace bridgeless
