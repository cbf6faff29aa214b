#include "bridgeless/inspect.hpp"

#include "api/command.hpp"
#include "api/exposure.hpp"
#include "api/pages.hpp"
#include "bridgeless/save.hpp"
#include "io/text.hpp"
#include "io/write/summary.hpp"
#include "io/write/tables.hpp"

namespace bridgeless {
namespace {

class InspectCommand : public Command {
  CommandHelp help() const override {
    return {"inspect", "List a network's outages or bridges, the worst first",
            "bridgeless inspect town.inp --supply auto --report town.html"};
  }

  void check_output(const Job& job, std::string_view flag, const std::string& path,
                    Notes& notes) const override {
    if (flag == "--output") check_output_format(path, job.problem.network, notes, "bridges");
  }

  void prepare(Job& job) const override { ExposureLoader(job, false).finish(); }

  void run(Job& job, const RunControl& /*control*/) const override {
    const Problem& problem = job.problem;
    job.result = job.exposure ? inspect_risk(problem.network, *job.exposure, problem.scope,
                                             job.request.search.threads)
                              : inspect(problem.network, problem.scope);
  }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    bridgeless::write_summary(sink, job, std::get<Inspection>(job.result), rows);
  }

  std::string page(const Job& job) const override {
    return page_of_inspection(job, std::get<Inspection>(job.result));
  }

  /// The most that a spreadsheet's cell holds, and a Shapefile's.
  static constexpr std::size_t sheet_cell = 30'000, shapefile_cell = 254;

  DataTable table(const Job& job) const override { return table_for(job, sheet_cell); }

  static DataTable table_for(const Job& job, std::size_t cell_bytes) {
    const std::optional<Risk>& risk = std::get<Inspection>(job.result).risk;
    if (risk && risk->outages.beyond_bridges) {
      return outages_table(job.problem.network, job.exposure.value(), risk->outages, cell_bytes);
    }
    DataTable rows = bridges_table(job.problem.network, std::get<Inspection>(job.result).bridges);
    if (job.exposure)
      rows.columns.insert(rows.columns.begin() + 3,
                          {"risk", std::get<Inspection>(job.result).risk->of_bridges});
    return rows;
  }

  void save(const Job& job, std::string_view flag, OutputFile& file) const override {
    if (flag != "--output") return Command::save(job, flag, file);
    save_table(file,
               table_for(job, extension_of(file.path()) == "shp" ? shapefile_cell : sheet_cell),
               job.problem.network);
  }
};

}  // namespace

const Command& inspect_command() {
  static const InspectCommand command;
  return command;
}

}  // namespace bridgeless
