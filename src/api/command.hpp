// What differs between commands. Each is one class in commands/, listed in job.cpp, with its
// options in options.cpp, its result in `Job::result` and its fields in io/write/fields.cpp.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "bridgeless/job.hpp"

namespace bridgeless {

/// The methods are the steps of a `Job`, in order. A command holds no state.
class Command {
 public:
  virtual ~Command() = default;

  virtual CommandHelp help() const = 0;
  /// Throws `Error` on options that do not fit together. Nothing is read yet.
  virtual void check(const Request& /*request*/) const {}
  /// Throws `Error` if `save` could not write this. The network is read.
  virtual void check_output(const Job& /*job*/, std::string_view /*flag*/,
                            const std::string& /*path*/, Notes& /*notes*/) const {}
  /// The scope is set.
  virtual void prepare(Job& /*job*/) const {}
  virtual bool can_stop(const Request& /*request*/) const { return false; }
  virtual void run(Job& job, const RunControl& control) const = 0;

  virtual bool is_safe(const Job& /*job*/) const { return true; }
  virtual void write_summary(const Job& job, const Sink& sink, std::size_t rows) const = 0;
  /// By default, the command's `fields_of`.
  virtual void write_json(const Job& job, const Sink& sink) const;
  virtual std::string page(const Job& job) const;
  virtual DataTable table(const Job& job) const;
  /// Writes the file of an output option. `--report` and `--output` as JSON do not come here.
  virtual void save(const Job& job, std::string_view flag, OutputFile& file) const;
};

const Command& solve_command();
const Command& curve_command();
const Command& verify_command();
const Command& inspect_command();
const Command& bound_command();
const Command& generate_command();

/// The request's, with the caller's clock, stop and progress.
Options search_options(const Job& job, const RunControl& control);

}  // namespace bridgeless
