#include "bridgeless/verify.hpp"

#include <fmt/core.h>

#include <cmath>

#include "api/command.hpp"
#include "api/problem.hpp"
#include "bridgeless/certificate.hpp"
#include "bridgeless/error.hpp"

namespace bridgeless {
namespace {

/// The lower bound that the certificate in this file proves.
double checked_bound(const std::string& path, const Problem& problem) {
  if (problem.candidates.kind == Candidates::Kind::any_pair) {
    throw Error("--certificate needs the candidates that the bound was made for: give --links");
  }
  const Certificate certificate = read_certificate(path, problem.network);
  try {
    return certified_bound(problem.network, problem.candidates, certificate, problem.scope);
  } catch (const Error& error) {
    throw Error(
        fmt::format("{}: {}; the certificate does not fit this network, these candidates "
                    "and these options",
                    path, error.what()));
  }
}

std::string certified_members(const Verified& verified) {
  if (!verified.lower_bound) return "";
  return fmt::format(R"("lower_bound": {}, "gap": {})", *verified.lower_bound,
                     std::isinf(verified.gap()) ? "null" : fmt::format("{}", verified.gap()));
}

std::string certified_sentence(const Verified& verified) {
  if (!verified.lower_bound) return "";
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
    return request.problem.names_candidates() || !request.certificate.empty();
  }

  CommandHelp help() const override {
    return {"verify", "Check a plan, and that its links were offered if candidates are named",
            "bridgeless verify network.txt plan.csv --links links.txt"};
  }

  void prepare(Job& job) const override {
    const Request& request = job.request;
    if (has_candidates(request)) add_candidates(job.problem, request.problem);
    job.result = Verified{load_plan(job.problem, request.plan, request.problem)};
  }

  void run(Job& job, const RunControl& /*control*/) const override {
    const Problem& problem = job.problem;
    const std::string& certificate = job.request.certificate;
    auto& result = std::get<Verified>(job.result);
    if (!certificate.empty()) result.lower_bound = checked_bound(certificate, problem);
    result.verdict = verify(problem.network, result.plan, problem.scope,
                            has_candidates(job.request) ? &problem.candidates : nullptr);
  }

  bool is_safe(const Job& job) const override { return verified(job).verdict.valid; }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    bridgeless::write_summary(sink, job.problem, verified(job).verdict, rows);
    sink(certified_sentence(verified(job)));
  }

  void write_json(const Job& job, const Sink& sink) const override {
    bridgeless::write_json(sink, job.problem, verified(job).verdict,
                           certified_members(verified(job)));
  }
};

}  // namespace

double Verified::gap() const {
  if (!verdict.valid || !lower_bound) return INFINITY;
  return verdict.cost <= *lower_bound ? 0 : (verdict.cost - *lower_bound) / *lower_bound;
}

const Command& verify_command() {
  static const VerifyCommand command;
  return command;
}

}  // namespace bridgeless
