#include "bridgeless/inspect.hpp"

#include "api/command.hpp"
#include "api/exposure.hpp"
#include "bridgeless/save.hpp"
#include "io/text.hpp"
#include "io/write/risk.hpp"

namespace bridgeless {
namespace {

class InspectCommand : public Command {
  CommandHelp help() const override {
    return {"inspect", "List a network's bridges, greatest impact or risk first",
            "bridgeless inspect town.inp --supply auto --report town.html"};
  }

  void check_output(const Job& job, std::string_view flag, const std::string& path,
                    Notes& notes) const override {
    if (flag == "--output") check_output_format(path, job.problem.network, notes);
  }

  void prepare(Job& job) const override {
    if (asks_for_risk(job.request)) job.exposure = load_exposure(job.problem, job.request);
  }

  void run(Job& job, const RunControl& /*control*/) const override {
    if (!job.exposure) {
      job.result = inspect(job.problem.network, job.problem.scope);
      return;
    }
    auto [inspection, figures] =
        inspect_risk(job.problem.network, *job.exposure, job.problem.scope);
    job.result = std::move(inspection);
    job.risk = std::move(figures);
  }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    const auto& result = std::get<Inspection>(job.result);
    job.risk
        ? write_risk_summary(sink, {job.problem, job.exposure.value()}, result, *job.risk, rows)
        : bridgeless::write_summary(sink, job.problem, result, rows);
  }

  void write_json(const Job& job, const Sink& sink) const override {
    const auto& result = std::get<Inspection>(job.result);
    job.risk ? write_risk_json(sink, {job.problem, job.exposure.value()}, result, *job.risk)
             : bridgeless::write_json(sink, job.problem, result);
  }

  std::string page(const Job& job) const override {
    return report_page(job.problem.network, nullptr, page_options(job));
  }

  DataTable table(const Job& job) const override {
    DataTable rows = bridges_table(job.problem.network, std::get<Inspection>(job.result).bridges);
    if (job.risk) rows.columns.insert(rows.columns.begin() + 3, {"risk", job.risk->of_bridges});
    return rows;
  }

  void save(const Job& job, std::string_view flag, OutputFile& file) const override {
    if (flag != "--output") return Command::save(job, flag, file);
    const auto& result = std::get<Inspection>(job.result);
    if (!job.risk) return save_bridges(file, job.problem, result);
    if (extension_of(file.path()) == "json") return write_json(job, file.sink());
    save_table(file, table(job), job.problem.network);
  }
};

}  // namespace

const Command& inspect_command() {
  static const InspectCommand command;
  return command;
}

}  // namespace bridgeless
