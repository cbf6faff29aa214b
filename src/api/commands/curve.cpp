#include <fmt/core.h>

#include <algorithm>

#include "api/command.hpp"
#include "api/exposure.hpp"
#include "api/pages.hpp"
#include "api/problem.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/save.hpp"
#include "io/text.hpp"
#include "io/write/summary.hpp"

namespace bridgeless {
namespace {

DataTable curve_table(const Curve& curve) {
  std::vector<double> cost, risk, bound, saifi, saidi;
  Texts status;
  std::vector<std::int64_t> links;
  for (const CurvePoint& point : curve.points) {
    cost.push_back(point.cost);
    risk.push_back(point.risk);
    bound.push_back(point.risk_bound);
    status.push_back(to_string(point.status));
    links.push_back(static_cast<std::int64_t>(point.links.size()));
    if (point.indices) saifi.push_back(point.indices->saifi);
    if (point.indices && point.indices->saidi) saidi.push_back(*point.indices->saidi);
  }
  DataTable table{"curve",
                  {{"cost", cost},
                   {"risk", risk},
                   {"risk_bound", bound},
                   {"status", status},
                   {"links", links}}};
  if (!saifi.empty()) table.columns.push_back({"saifi", saifi});
  if (!saidi.empty()) table.columns.push_back({"saidi", saidi});
  return table;
}

class CurveCommand : public Command {
  static const Curve& curve(const Job& job) { return std::get<Curve>(job.result); }

  CommandHelp help() const override {
    return {"curve", "Show how much risk each budget removes",
            "bridgeless curve town.inp --supply auto --report curve.html"};
  }

  void check_output(const Job& job, std::string_view flag, const std::string& path,
                    Notes& notes) const override {
    if (flag != "--output") return;
    const std::string extension = extension_of(path);
    for (const char* table : {"", "csv", "tsv", "json", "xlsx"}) {
      if (extension == table) return check_output_format(path, job.problem.network, notes, "curve");
    }
    throw Error(
        fmt::format("{}: a curve is written as .csv, .tsv, .xlsx or .json", printable(path)));
  }

  void prepare(Job& job) const override {
    ExposureLoader failures(job, has_only_standby_candidates(job));
    failures.add_candidates();
    failures.finish();
    job.request.search.scope = job.problem.scope;
  }

  bool can_stop(const Request& /*request*/) const override { return true; }

  void run(Job& job, const RunControl& control) const override {
    job.result = risk_curve(job.problem.network, job.problem.candidates, job.exposure.value(),
                            search_options(job, control), job.request.points);
    job.notes.insert(job.notes.end(), curve(job).notes.begin(), curve(job).notes.end());
  }

  void write_summary(const Job& job, const Sink& sink, std::size_t rows) const override {
    bridgeless::write_summary(sink, job, curve(job), rows);
  }

  std::string page(const Job& job) const override { return page_of_curve(job, curve(job)); }

  DataTable table(const Job& job) const override { return curve_table(curve(job)); }

  void save(const Job& job, std::string_view flag, OutputFile& file) const override {
    if (flag != "--output") return Command::save(job, flag, file);
    save_table(file, table(job), job.problem.network);
  }
};

}  // namespace

const Command& curve_command() {
  static const CurveCommand command;
  return command;
}

}  // namespace bridgeless
