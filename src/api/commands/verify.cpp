#include "bridgeless/verify.hpp"

#include <fmt/core.h>

#include <cmath>
#include <span>
#include <utility>

#include "api/command.hpp"
#include "api/exposure.hpp"
#include "api/problem.hpp"
#include "api/risk.hpp"
#include "bridgeless/certificate.hpp"
#include "bridgeless/error.hpp"
#include "io/write/risk.hpp"

namespace bridgeless {
namespace {

/// The lower bound that the certificate in this file proves.
double checked_bound(const std::string& path, const Job& job, const RiskGoal& goal = {}) {
  const Problem& problem = job.problem;
  const Certificate certificate = read_certificate(path, problem.network);
  if (!certificate.proof && problem.candidates.kind == Candidates::Kind::any_pair) {
    throw Error("--certificate needs the candidates that the bound was made for: give --links");
  }
  try {
    if (goal.is_set()) {
      return certified_risk_bound(problem.network, problem.candidates, certificate,
                                  job.exposure.value(), goal, problem.scope);
    }
    return certified_bound(problem.network, problem.candidates, certificate, problem.scope);
  } catch (const Error& error) {
    throw Error(
        fmt::format("{}: {}; the certificate does not fit this network, these candidates "
                    "and these options",
                    path, error.what()));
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

double reported_bound(double bound, const Verdict& verdict, const Candidates& candidates) {
  const bool is_near = std::abs(verdict.cost - bound) <= proof_tolerance * verdict.cost;
  if (!verdict.valid || !is_near) return bound;
  return is_counted_exactly(verdict.cost, candidates.links) ? bound : verdict.cost;
}

/// Under --keep-islands a plan may be valid through links between islands, which no bound counts.
bool undercuts_bound(const Verified& verified) {
  return verified.verdict.valid &&
         verified.verdict.cost < *verified.lower_bound * (1 - proof_tolerance);
}

std::string certified_members(const Verified& verified) {
  if (!verified.lower_bound) return "";
  return fmt::format(R"("lower_bound": {}, "gap": {})", *verified.lower_bound,
                     std::isinf(verified.gap()) ? "null" : fmt::format("{}", verified.gap()));
}

std::string certified_sentence(const Verified& verified) {
  if (!verified.lower_bound) return "";
  if (undercuts_bound(verified)) {
    return fmt::format("Certificate: no plan that keeps within the islands costs less than {}\n",
                       *verified.lower_bound);
  }
  const double gap = verified.gap();
  const std::string text =
      fmt::format("Certificate: no plan costs less than {}", *verified.lower_bound);
  if (std::isinf(gap)) return text + "\n";
  if (gap == 0) return text + ", so this one is proven optimal\n";
  return fmt::format("{}, so this one is at most {:.2f}% above the optimum\n", text,
                     std::ceil(gap * 1e4) / 100);
}

class VerifyCommand : public Command {
  static const Verified& verified(const Job& job) { return std::get<Verified>(job.result); }

  static bool has_candidates(const Request& request) {
    return request.problem.shapes_candidates() || !request.certificate.empty() ||
           request.risk.percent;
  }

  static void run_for_risk(Job& job) {
    const Problem& problem = job.problem;
    RiskGoal goal = job.request.risk;
    if (std::exchange(goal.percent, false)) {
      const Plan full =
          protect_everything(problem.network, problem.candidates, {.scope = problem.scope});
      goal.budget = percent_of(goal.budget.value(), full.cost);
    }
    auto& result = std::get<Verified>(job.result);
    auto [verdict, figures] =
        verify_risk(problem.network, result.plan, job.exposure.value(), goal, problem.scope,
                    has_candidates(job.request) ? &problem.candidates : nullptr);
    result.verdict = std::move(verdict);
    if (!job.request.certificate.empty() && goal.is_set()) {
      const double bound = checked_bound(job.request.certificate, job, goal);
      const double value = figures.total.value_or(figures.risk);
      figures.bound = std::abs(value - bound) <= proof_tolerance * value ? value : bound;
    } else if (!job.request.certificate.empty()) {
      throw Error(
          "a certificate about risk needs --budget or --risk-price; any other takes no --demand or "
          "--rate");
    }
    job.risk = std::move(figures);
  }

  CommandHelp help() const override {
    return {"verify", "Check a plan, and that its links were offered if candidates are named",
            "bridgeless verify network.txt plan.csv --links links.txt"};
  }

  void prepare(Job& job) const override {
    const Request& request = job.request;
    if (has_candidates(request)) add_candidates(job.problem, request.problem);
    if (asks_for_risk(request)) job.exposure = load_exposure(job.problem, request);
    job.result = Verified{load_plan(job.problem, request.plan, request.problem)};
  }

  void run(Job& job, const RunControl& /*control*/) const override {
    if (job.exposure) return run_for_risk(job);
    const Problem& problem = job.problem;
    const std::string& certificate = job.request.certificate;
    auto& result = std::get<Verified>(job.result);
    if (!certificate.empty()) result.lower_bound = checked_bound(certificate, job);
    result.verdict = verify(problem.network, result.plan, problem.scope,
                            has_candidates(job.request) ? &problem.candidates : nullptr);
    if (!result.lower_bound) return;
    result.lower_bound = reported_bound(*result.lower_bound, result.verdict, problem.candidates);
  }

  bool is_safe(const Job& job) const override { return verified(job).verdict.valid; }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    if (job.risk)
      return write_risk_summary(sink, {job.problem, job.exposure.value()}, verified(job).verdict,
                                *job.risk, rows);
    bridgeless::write_summary(sink, job.problem, verified(job).verdict, rows);
    sink(certified_sentence(verified(job)));
  }

  void write_json(const Job& job, const Sink& sink) const override {
    if (job.risk)
      return write_risk_json(sink, {job.problem, job.exposure.value()}, verified(job).verdict,
                             *job.risk);
    bridgeless::write_json(sink, job.problem, verified(job).verdict,
                           certified_members(verified(job)));
  }
};

}  // namespace

double Verified::gap() const {
  if (!verdict.valid || !lower_bound || undercuts_bound(*this)) return INFINITY;
  return verdict.cost <= *lower_bound ? 0 : (verdict.cost - *lower_bound) / *lower_bound;
}

const Command& verify_command() {
  static const VerifyCommand command;
  return command;
}

}  // namespace bridgeless
