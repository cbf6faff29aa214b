#include "bridgeless/inspect.hpp"

#include "api/command.hpp"
#include "bridgeless/save.hpp"

namespace bridgeless {
namespace {

class InspectCommand : public Command {
  CommandHelp help() const override {
    return {"inspect", "List a network's bridges, greatest impact first",
            "bridgeless inspect town.inp --supply auto --report town.html"};
  }

  void check_output(const Job& job, std::string_view flag, const std::string& path,
                    Notes& notes) const override {
    if (flag == "--output") check_output_format(path, job.problem.network, notes);
  }

  void run(Job& job, const RunControl& /*control*/) const override {
    job.result = inspect(job.problem.network, job.problem.scope);
  }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    bridgeless::write_summary(sink, job.problem, std::get<Inspection>(job.result), rows);
  }

  void write_json(const Job& job, const Sink& sink) const override {
    bridgeless::write_json(sink, job.problem, std::get<Inspection>(job.result));
  }

  std::string page(const Job& job) const override {
    return report_page(job.problem.network, nullptr, page_options(job));
  }

  DataTable table(const Job& job) const override {
    return bridges_table(job.problem.network, std::get<Inspection>(job.result).bridges);
  }

  void save(const Job& job, std::string_view flag, OutputFile& file) const override {
    if (flag != "--output") return Command::save(job, flag, file);
    save_bridges(file, job.problem, std::get<Inspection>(job.result));
  }
};

}  // namespace

const Command& inspect_command() {
  static const InspectCommand command;
  return command;
}

}  // namespace bridgeless
