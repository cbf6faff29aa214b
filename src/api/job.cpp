#include "bridgeless/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <tuple>

#include "api/command.hpp"
#include "api/exposure.hpp"
#include "api/measures.hpp"
#include "api/problem.hpp"
#include "api/simulation.hpp"
#include "bridgeless/error.hpp"
#include "io/gis/gis_file.hpp"
#include "io/text.hpp"
#include "io/write/result_json.hpp"
#include "report/tiles.hpp"

namespace bridgeless {
namespace {

auto every_command() {
  return std::array{&solve_command(),   &curve_command(), &verify_command(),
                    &inspect_command(), &bound_command(), &generate_command()};
}

const Command& command_of(const Job& job) {
  for (const Command* command : every_command()) {
    if (command->help().name == job.command) return *command;
  }
  throw Error(fmt::format("{} is no command that can be run", quote(job.command)));
}

void write_output(const Job& job, std::string_view flag, OutputFile& file) {
  if (flag == "--report") return file.write(job.page());
  if (flag == "--output" && extension_of(file.path()) == "json") return job.write_json(file.sink());
  command_of(job).save(job, flag, file);
}

/// Only a table can join the other layers of a file.
void check_layers_spared(std::string_view flag, const std::string& path) {
  if (flag == "--output" || flag == "--write-candidates") return;
  std::error_code absent;
  if (!may_hold_layers(path) || !std::filesystem::is_regular_file(path, absent)) return;
  throw Error(fmt::format("{}: its layers or sheets would be lost to {}; choose another name",
                          printable(path), flag));
}

}  // namespace

std::vector<CommandHelp> commands() {
  std::vector<CommandHelp> list;
  for (const Command* command : every_command()) list.push_back(command->help());
  return list;
}

void Command::write_json(const Job& job, const Sink& sink) const {
  if (fields_of(job.command).empty()) throw Error(job.command + " gives no JSON");
  write_result(sink, job);
}

std::string Command::page(const Job& job) const { throw Error(job.command + " gives no page"); }

DataTable Command::table(const Job& job) const { throw Error(job.command + " gives no table"); }

void Command::save(const Job& job, std::string_view flag, OutputFile& /*file*/) const {
  throw Error(fmt::format("{} writes nothing for {}", job.command, flag));
}

Options search_options(const Job& job, const RunControl& control) {
  Options options = job.request.search;
  options.time_limit = std::max(0.0, options.time_limit - control.seconds_spent);
  options.stop = control.stop;
  options.on_progress = control.on_progress;
  return options;
}

void Job::read() {
  if (std::ranges::count(request.inputs, "-") > 1) {
    throw Error("only one file can be standard input");
  }
  // A result may be saved from another working directory.
  for (const std::string& path : std::vector(request.inputs)) {
    std::error_code absent;
    const std::string whole = std::filesystem::absolute(path, absent);
    if (whole != path && std::filesystem::exists(whole, absent)) request.inputs.push_back(whole);
  }
  settle_failure_options(command, request);
  if (command != "read") command_of(*this).check(request);
  check_problem_options(request.problem);
  tile_address(problem.network, request.tiles);
  std::vector<std::string>& kept = request.problem.read.attributes;
  if (!request.failures.groups.empty()) kept.push_back(request.failures.groups);
  request.problem.read.groups = request.failures.groups;
  request.problem.read.threads = request.search.threads;
  // Only the network keeps the rest: in a table of links, such a name may be the cost's.
  const std::size_t own = kept.size();
  const FailureOptions& failures = request.failures;
  for (const std::string& name : {request.demand, request.rate, failures.site_rate,
                                  failures.repair_time, failures.customers, failures.weights}) {
    if (may_name_column(name)) kept.push_back(name);
  }
  if (!request.network.empty() && problem.network.node_count() == 0) {
    load_network(problem, request.network, request.problem);
  }
  load_nodes(problem, request.problem);
  request.problem.in_memory.erase(request.network);
  request.problem.in_memory.erase(request.problem.nodes);
  kept.resize(own);
}

void Job::prepare() {
  check_problem_options(request.problem);
  set_scope(*this);
  for (const auto& [flag, path] : request.outputs) {
    command_of(*this).check_output(*this, flag, path, notes);
  }
  check_simulation(request);
  prepare_pipes(*this);
  command_of(*this).prepare(*this);
  apply_demand_factor(*this);
  if (problem.cost_unit.empty()) problem.cost_unit = request.currency;
  request.problem.in_memory.clear();
}

bool Job::can_stop() const { return request.simulation.on || command_of(*this).can_stop(request); }

void Job::run(const RunControl& control) {
  command_of(*this).run(*this, control);
  if (request.simulation.on && command != "solve") simulate_result(*this, control);
}

bool Job::is_safe() const { return command_of(*this).is_safe(*this); }

void Job::write_summary(const Sink& sink, std::size_t rows) const {
  command_of(*this).write_summary(*this, sink, rows);
}

void Job::write_json(const Sink& sink) const { command_of(*this).write_json(*this, sink); }

std::string Job::page() const { return command_of(*this).page(*this); }

DataTable Job::table() const { return command_of(*this).table(*this); }

void Job::save(std::string_view flag, const std::string& path) const {
  if (path.find('\0') != std::string::npos) {
    throw Error(fmt::format("{} holds a null character", quote(path)));
  }
  OutputFile file(path, request.inputs);
  check_layers_spared(flag, path);
  Notes unread;
  command_of(*this).check_output(*this, flag, path, unread);
  write_output(*this, flag, file);
  file.commit();
}

Outputs::Outputs(const Request& request) {
  for (const auto& [flag, path] : request.outputs) {
    const OutputFile& file =
        files_.emplace(std::piecewise_construct, std::tie(flag), std::tie(path, request.inputs))
            ->second;
    for (const auto& [other_flag, other] : files_) {
      if (&other == &file || !other.is_same_file(file)) continue;
      throw Error(fmt::format("{} and {} both name {}", other_flag, flag, file.path()));
    }
    check_layers_spared(flag, path);
    takes_standard_output_ = takes_standard_output_ || file.is_standard_output();
    if (file.is_standard_output() && request.json) {
      throw Error(fmt::format("{} and --json cannot both have standard output", flag));
    }
  }
}

void Outputs::write(const Job& job) {
  for (auto& [flag, file] : files_) write_output(job, flag, file);
  for (auto& [flag, file] : files_) file.close();
  for (auto& [flag, file] : files_) file.commit();
}

}  // namespace bridgeless
