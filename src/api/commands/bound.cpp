#include "bridgeless/bound.hpp"

#include <algorithm>

#include "api/command.hpp"
#include "bridgeless/error.hpp"
#include "io/text.hpp"
#include "io/write/json_writer.hpp"
#include "io/write/summary.hpp"

namespace bridgeless {
namespace {

bool asks_for_sdp(const BoundOptions& options) {
  return options.relaxation == Relaxation::lasserre && options.level > 0;
}

/// By the extension, and otherwise the one that suits the relaxation.
ModelFormat model_format(const std::string& path, const BoundOptions& options) {
  const std::string extension = extension_of(path);
  if (extension == "mps" && asks_for_sdp(options)) {
    throw Error("--export: MPS cannot hold a Lasserre level above 0; name a .dat-s file");
  }
  const bool sdpa = asks_for_sdp(options) || extension == "dat-s" || extension == "sdpa";
  return sdpa ? ModelFormat::sdpa : ModelFormat::mps;
}

class BoundCommand : public Command {
  /// Null if the model was not solved.
  static const Bound* found(const Job& job) {
    const std::optional<Bound>& result = std::get<Bounded>(job.result).bound;
    return result ? &*result : nullptr;
  }

  CommandHelp help() const override {
    return {"bound", "Prove a cost that no plan is below, by a relaxation",
            "bridgeless bound network.txt --links links.txt --certificate proof.json"};
  }

  void check(const Request& request) const override {
    if (request.has("--level") && request.bound.relaxation != Relaxation::lasserre) {
      throw Error("--level needs --relaxation lasserre");
    }
    if (request.no_solve && (!request.has("--export") || request.has("--certificate"))) {
      throw Error("--no-solve needs --export, and gives no certificate");
    }
  }

  void check_output(const Job& job, std::string_view flag, const std::string& path,
                    Notes& /*notes*/) const override {
    const BoundOptions& options = job.request.bound;
    if (flag == "--export") model_format(path, options);
    if (flag == "--certificate" && options.relaxation != Relaxation::cut &&
        options.relaxation != Relaxation::odd_cut) {
      throw Error("--certificate needs --relaxation cut or odd-cut");
    }
  }

  void prepare(Job& job) const override {
    Request& request = job.request;
    add_candidates(job.problem, request.problem);
    request.bound.scope = job.problem.scope;
    if (request.root.empty()) return;
    request.bound.root = find_node(job.problem.network, request.root, "--root");
  }

  bool can_stop(const Request& /*request*/) const override { return true; }

  void run(Job& job, const RunControl& control) const override {
    BoundOptions options = job.request.bound;
    auto& result = job.result.emplace<Bounded>().bound;
    if (job.request.no_solve) return;
    if (job.request.has("--export") && asks_for_sdp(options) && !can_solve_lasserre()) {
      job.notes.emplace_back("the model is written but not solved, as CSDP is not installed");
      return;
    }
    if (options.time_limit) {
      options.time_limit = std::max(0.0, *options.time_limit - control.seconds_spent);
    }
    options.stop = control.stop;
    result = bound(job.problem.network, job.problem.candidates, options);
    job.notes.insert(job.notes.end(), result->notes.begin(), result->notes.end());
  }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    if (found(job) != nullptr) bridgeless::write_summary(sink, job, *found(job), rows);
  }

  void write_json(const Job& job, const Sink& sink) const override {
    if (found(job) != nullptr) return Command::write_json(job, sink);
    JsonWriter json(sink);
    json.object([&] {
      json.key("relaxation").text(to_string(job.request.bound.relaxation));
      json.key("value").null();
      json.key("converged").flag(false);
    });
    json.finish();
  }

  void save(const Job& job, std::string_view flag, OutputFile& file) const override {
    const Problem& problem = job.problem;
    const BoundOptions& options = job.request.bound;
    if (flag == "--export") {
      write_model(file.sink(), problem.network, problem.candidates, options,
                  model_format(file.path(), options), found(job));
    } else if (flag == "--certificate" && found(job) != nullptr) {
      write_certificate(file.sink(), problem.network, found(job)->certificate.value());
    } else {
      Command::save(job, flag, file);
    }
  }
};

}  // namespace

const Command& bound_command() {
  static const BoundCommand command;
  return command;
}

}  // namespace bridgeless
