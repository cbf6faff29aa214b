#include "bridgeless/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "api/command.hpp"
#include "api/exposure.hpp"
#include "api/pages.hpp"
#include "api/problem.hpp"
#include "api/risk.hpp"
#include "api/simulation.hpp"
#include "bridgeless/certificate.hpp"
#include "bridgeless/error.hpp"
#include "candidates/wishes.hpp"
#include "graph/risk_terms.hpp"
#include "io/model/model.hpp"
#include "io/text.hpp"
#include "io/write/summary.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

double checked_bound(const Certificate& certificate, const Job& job, const RiskGoal& goal) {
  const Problem& problem = job.problem;
  if (!certificate.proof && problem.candidates.kind == Candidates::Kind::any_pair) {
    throw Error("--certificate needs the candidates that the bound was made for: give --links");
  }
  try {
    if (job.exposure) {
      return certified_risk_bound(problem.network, problem.candidates, certificate,
                                  job.exposure.value(), goal, problem.scope);
    }
    return certified_bound(problem.network, problem.candidates, certificate, problem.scope);
  } catch (const Error& error) {
    throw Error(fmt::format(
        "{}: {}; the certificate does not fit this network, these candidates "
        "and these options{}",
        job.request.certificate, error.what(),
        job.request.failures.plain
            ? ""
            : "; one from release 0.1.0, from bound or from another --method may need --plain"));
  }
}

/// How near a bound must be to prove a cost that is not counted exactly, as in `solve`.
constexpr double proof_tolerance = 1e-9;

/// Whether all costs are decimals of up to six places, and this sum of them has under 2^53 steps.
bool is_counted_exactly(double sum, std::span<const Link> links) {
  double power = 1;
  for (const Link& link : links) {
    while (link.cost != std::floor(link.cost) &&
           std::round(link.cost * power) / power != link.cost) {
      power *= 10;
      if (power > 1e6) return false;
    }
  }
  return sum * power < 0x1p53;
}

/// The plan's value beside what the certificate proves.
Objective certified_objective(const Certificate& certificate, const Job& job,
                              const Verdict& verdict, const RiskGoal& goal) {
  const Problem& problem = job.problem;
  const bool is_at_one_price = certificate.proof && certificate.proof->risk_price;
  const bool within_islands = (is_at_one_price || problem.scope.keep_islands) &&
                              count_pieces(problem.network, {}, problem.scope).pieces > 1;
  Objective objective = objective_of(verdict.cost, verdict.risk,
                                     checked_bound(certificate, job, goal), within_islands);
  const double above = objective.value - objective.bound;
  const bool is_exact =
      !goal.is_set() && is_counted_exactly(verdict.cost, problem.candidates.links);
  if (verdict.valid && std::abs(above) <= proof_tolerance * objective.value &&
      (above < 0 || !is_exact)) {
    objective.bound = objective.value;
  }
  return objective;
}

/// Whether a plan in this file has a place for its `full_cost`.
bool can_state_full_cost(const std::string& path) {
  const std::string extension = extension_of(path);
  return !names_model(path) && !extension.empty() && extension != "txt" &&
         !extension.starts_with("edge");
}

/// What a percentage is a share of. A solve that ended early took its share of more than the least
/// cost, which is why its files state that.
Objective full_cost_of(Job& job, const std::optional<Certificate>& certificate,
                       const Candidates* offered) {
  const Request& request = job.request;
  const Problem& problem = job.problem;
  if (request.full_cost || (certificate && certificate->full_cost)) {
    const double stated = request.full_cost ? *request.full_cost : *certificate->full_cost;
    if (!request.has("--full-cost")) {
      job.notes.push_back(
          fmt::format("the budget is a share of {}, which {} states as the full cost", stated,
                      printable(request.full_cost ? request.plan : request.certificate)));
    }
    return {stated};
  }
  const auto solved_in = [&](double seconds) {
    return protect_everything(problem.network, problem.candidates, job.exposure.value(),
                              {.scope = problem.scope, .time_limit = seconds});
  };
  Objective full = solved_in(Options().time_limit).objective();
  const double percent = request.risk.budget.value();
  const std::vector<Link>& plan = std::get<Verified>(job.result).plan;
  const double cost = verify(problem.network, plan, {}, offered).cost;
  if (is_within(cost, percent_of(percent, full.value), plan.size())) return full;
  // Two proved costs may differ by the tolerance of a proof.
  if (const double alike = full.value * (1 + (2 * proof_tolerance));
      is_within(cost, percent_of(percent, alike), plan.size()) &&
      !is_counted_exactly(full.value, problem.candidates.links)) {
    full.value = alike;
  } else if (!can_state_full_cost(request.plan) &&
             is_within(cost, percent_of(percent, solved_in(0).cost), plan.size())) {
    throw Error(
        fmt::format("{}: it costs {}, which is above {}% of {}, but it may come from a search that "
                    "ended early and took a "
                    "greater full cost; give --full-cost, or --budget as an amount",
                    printable(request.plan), cost, percent, full.value));
  }
  return full;
}

class VerifyCommand : public Command {
  static const Verified& verified(const Job& job) { return std::get<Verified>(job.result); }

  static bool has_candidates(const Request& request) {
    return request.problem.shapes_candidates() || !request.certificate.empty() ||
           request.risk.percent;
  }

  /// Whether the plan can be one that `solve` chose among the standby lines.
  static bool switches_standby(const Job& job, std::span<const Link> plan) {
    if (!has_only_standby_candidates(job) || (plan.empty() && !has_candidates(job.request)))
      return false;
    std::vector<Edge> lines;
    lines.reserve(job.problem.network.own_links.size());
    for (const Link& line : job.problem.network.own_links)
      lines.push_back({line.source, line.target});
    return links_between(plan, lines).size() == plan.size();
  }

  CommandHelp help() const override {
    return {"verify", "Check a plan, and that its links were offered if candidates are named",
            "bridgeless verify network.txt plan.csv --links links.txt"};
  }

  void check(const Request& request) const override {
    if (request.full_cost && !request.risk.percent)
      throw Error("--full-cost needs --budget as a percentage");
  }

  void prepare(Job& job) const override {
    Request& request = job.request;
    Problem& problem = job.problem;
    LinkDetails details;
    std::vector<Link> plan = load_plan(problem, request.plan, request.problem, &details);
    const Column* const stated = find_attribute(details.attributes, "full_cost");
    if (stated != nullptr && request.risk.percent && !request.full_cost)
      request.full_cost = stated->number(0);
    ExposureLoader failures(job, switches_standby(job, plan));
    const bool needs_prices =
        !problem.network.positions.empty() &&
        std::ranges::any_of(plan, [](const Link& link) { return std::isnan(link.cost); });
    if (has_candidates(request) || needs_prices || request.has("--report"))
      failures.add_candidates();
    if (problem.proposal) price_own_links(problem, request.problem, plan);
    // A certificate names failures by their places, which further links would shift.
    failures.finish(plan, details, request.certificate.empty());
    job.result = Verified{.plan = std::move(plan), .details = std::move(details)};
  }

  void run(Job& job, const RunControl& /*control*/) const override {
    const Problem& problem = job.problem;
    const Candidates* offered = has_candidates(job.request) ? &problem.candidates : nullptr;
    // A certificate's bound holds among the candidates alone.
    std::optional<Candidates> widened = offered != nullptr && job.request.certificate.empty()
                                            ? candidates_and_own_links(problem)
                                            : std::nullopt;
    auto& result = std::get<Verified>(job.result);
    if (!job.request.pipes.catalogue.empty()) {
      widened = offer_at_sizes(job, result, widened.value_or(problem.candidates));
    }
    if (widened) offered = &*widened;
    std::optional<Certificate> certificate;
    if (!job.request.certificate.empty()) {
      certificate = read_certificate(job.request.certificate, problem.network);
    }
    RiskGoal goal = job.request.risk;
    std::optional<Objective> full;
    if (std::exchange(goal.percent, false)) {
      full = full_cost_of(job, certificate, offered);
      goal.budget = percent_of(*goal.budget, full->value);
    }
    result.verdict = job.exposure ? verify_risk(problem.network, result.plan, *job.exposure, goal,
                                                problem.scope, offered)
                                  : verify(problem.network, result.plan, problem.scope, offered);
    if (full) result.verdict.risk->full_cost = full;
    if (certificate)
      result.objective = certified_objective(*certificate, job, result.verdict, goal);
  }

  bool is_safe(const Job& job) const override { return verified(job).verdict.valid; }

  std::string page(const Job& job) const override {
    return page_of_verdict(job, verified(job), has_candidates(job.request));
  }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    bridgeless::write_summary(sink, job, verified(job), rows);
  }
};

}  // namespace

double Verified::gap() const { return verdict.valid && objective ? objective->gap() : INFINITY; }

const Command& verify_command() {
  static const VerifyCommand command;
  return command;
}

}  // namespace bridgeless
