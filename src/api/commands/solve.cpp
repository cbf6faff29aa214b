#include "bridgeless/solve.hpp"

#include <algorithm>
#include <numeric>

#include "api/command.hpp"
#include "api/exposure.hpp"
#include "api/pages.hpp"
#include "api/problem.hpp"
#include "api/simulation.hpp"
#include "bridgeless/certificate.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/save.hpp"
#include "io/model/model.hpp"
#include "io/write/summary.hpp"
#include "search/deadline.hpp"

namespace bridgeless {
namespace {

const std::vector<Link>& listed_candidates(const Problem& problem) {
  if (problem.candidates.kind == Candidates::Kind::any_pair) {
    throw Error("--write-candidates: any pair is a candidate, so there is no list to write");
  }
  return problem.candidates.links;
}

/// With a column for the required ones, so that the file can be passed back as it is.
LinkDetails details_of_candidates(const Problem& problem) {
  std::vector<std::size_t> all(problem.candidates.links.size());
  std::iota(all.begin(), all.end(), 0);
  LinkDetails details = details_of_links(problem, all);
  if (problem.candidates.required.empty()) return details;
  std::vector<std::int64_t> required(all.size());
  for (const std::size_t position : problem.candidates.required) required[position] = 1;
  details.attributes.push_back({"required", std::move(required)});
  return details;
}

void solve_for_risk(Job& job, Options options, Solved& result) {
  const Deadline deadline(options.time_limit);
  const bool draws = job.request.has("--report") && job.request.risk.is_set();
  const double limit = options.time_limit;
  if (draws) options.time_limit = std::max(0.75 * limit, limit - page_curve_seconds);
  result.plan = solve_risk(job.problem.network, job.problem.candidates, job.exposure.value(),
                           job.request.risk, options);
  options.time_limit = std::max(0.0, limit - deadline.elapsed());
  if (!draws) return;
  const bool is_over = options.stop.stop_requested() || options.time_limit == 0;
  result.curve = is_over ? curve_without_points(result.plan) : curve_for_page(job, options);
}

class SolveCommand : public Command {
  static const Solved& solved(const Job& job) { return std::get<Solved>(job.result); }

  CommandHelp help() const override {
    return {"solve", "Find the cheapest links that leave no bridge, or the best for a budget",
            "bridgeless solve network.txt --links links.txt -o plan.csv"};
  }

  void check(const Request& request) const override {
    if (asks_for_risk(request) && !request.risk.is_set() && request.failures.plain &&
        !request.has("--plain")) {
      throw Error(
          "--method, --cuts and --any-pair are about connectivity alone, and weigh no risk");
    }
  }

  void check_output(const Job& job, std::string_view flag, const std::string& path,
                    Notes& notes) const override {
    if (flag == "--output" && names_model(path)) {
      check_model_output(path, job.problem, job.request, notes);
    } else if (flag == "--output" || flag == "--write-candidates") {
      check_output_format(path, job.problem.network, notes);
    }
  }

  void prepare(Job& job) const override {
    Request& request = job.request;
    Problem& problem = job.problem;
    ExposureLoader failures(job, has_only_standby_candidates(job));
    failures.add_candidates();
    if (request.has("--write-candidates")) listed_candidates(problem);
    failures.finish();
    Options& options = request.search;
    options.scope = problem.scope;
    // A page is passed on without its certificate, so it should be able to say that it was checked.
    if (options.certificate && request.has("--report")) options.check = true;
    if (!request.root.empty()) options.root = find_node(problem.network, request.root, "--root");
    if (request.matching.empty()) return;
    options.matching.emplace();
    for (const Link& link : load_plan(problem, request.matching, request.problem)) {
      options.matching->push_back({link.source, link.target});
    }
  }

  bool can_stop(const Request& request) const override {
    return request.search.method == Method::automatic;
  }

  void run(Job& job, const RunControl& control) const override {
    Options options = search_options(job, control);
    Solved result;
    if (job.request.trace)
      options.on_step = [&](const Step& step) { result.steps.push_back(step); };
    const bool simulates = job.request.simulation.on;
    if (simulates) {
      solve_by_simulation(job, control, result);
    } else if (job.exposure) {
      solve_for_risk(job, options, result);
    } else {
      result.plan = solve(job.problem.network, job.problem.candidates, options);
    }
    for (std::string& note : notes_on_rules(job.problem, result.plan.positions,
                                            result.plan.status == Status::partial)) {
      result.plan.notes.push_back(std::move(note));
    }
    if (!simulates) result.details = details_of_links(job.problem, result.plan.positions);
    if (const std::optional<Risk>& risk = result.plan.risk) {
      result.details.attributes.push_back({"risk_after", risk->after_links});
      // Another solve finds a proved cost again, so `verify` needs only an unproved one.
      if (risk->full_cost && risk->full_cost->gap() > 0) {
        result.details.attributes.push_back(
            {"full_cost", std::vector(result.plan.links.size(), risk->full_cost->value)});
      }
    }
    job.notes.insert(job.notes.end(), result.plan.notes.begin(), result.plan.notes.end());
    job.result = std::move(result);
  }

  bool is_safe(const Job& job) const override { return solved(job).plan.status != Status::partial; }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    bridgeless::write_summary(sink, job, solved(job).plan, rows);
  }

  std::string page(const Job& job) const override { return page_of_plan(job, solved(job)); }

  DataTable table(const Job& job) const override {
    return links_table(job.problem.network, solved(job).plan.links, solved(job).details);
  }

  void save(const Job& job, std::string_view flag, OutputFile& file) const override {
    const Problem& problem = job.problem;
    if (flag == "--output") {
      const Plan& plan = solved(job).plan;
      const LinkDetails& details = solved(job).details;
      names_model(file.path())
          ? write_model(file.sink(), file.path(), problem, plan.links, details, job.request)
          : save_links(file, problem.network, plan.links, details);
    } else if (flag == "--write-candidates") {
      save_links(file, problem.network, listed_candidates(problem), details_of_candidates(problem));
    } else if (flag == "--certificate") {
      if (!solved(job).plan.proof) throw Error("no proof was kept: solve with --certificate");
      const Plan& plan = solved(job).plan;
      Certificate certificate{.proof = plan.proof};
      if (plan.risk && plan.risk->full_cost) certificate.full_cost = plan.risk->full_cost->value;
      write_certificate(file.sink(), problem.network, certificate);
    } else if (flag == "--trace") {
      for (const Step& step : solved(job).steps) file.write(to_json(step, problem.network) + "\n");
    } else {
      Command::save(job, flag, file);
    }
  }
};

}  // namespace

const Command& solve_command() {
  static const SolveCommand command;
  return command;
}

}  // namespace bridgeless
