// The summaries, JSON and tables of the results about risk.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "bridgeless/risk.hpp"
#include "bridgeless/table.hpp"
#include "bridgeless/write.hpp"

namespace bridgeless {

/// What a result about risk was worked out from.
struct Weighed {
  const Problem& problem;
  const Exposure& exposure;
};

void write_risk_summary(const Sink& sink, Weighed on, const Plan& plan, const RiskFigures& figures,
                        std::size_t rows);
void write_risk_summary(const Sink& sink, Weighed on, const Inspection& inspection,
                        const RiskFigures& figures, std::size_t rows);
void write_risk_summary(const Sink& sink, Weighed on, const Verdict& verdict,
                        const RiskFigures& figures, std::size_t rows);
void write_risk_summary(const Sink& sink, Weighed on, const Curve& curve, std::size_t rows);

/// `more` is further members, as for `write_json`.
void write_risk_json(const Sink& sink, Weighed on, const Plan& plan, const RiskFigures& figures,
                     std::string_view more = {});
void write_risk_json(const Sink& sink, Weighed on, const Inspection& inspection,
                     const RiskFigures& figures);
void write_risk_json(const Sink& sink, Weighed on, const Verdict& verdict,
                     const RiskFigures& figures);
void write_risk_json(const Sink& sink, Weighed on, const Curve& curve);

/// A row for each point: `cost`, `risk`, `risk_bound`, `status` and the number of `links`.
DataTable curve_table(const Curve& curve);

/// "12 links for 20% of the cost remove 85% of the risk". The cost is left out if `full` is zero.
std::string risk_sentence(std::size_t links, double cost, double full, double risk, double before);
/// "1 for each node", or "demand, in GPM".
std::string measure_text(const Measure& measure, std::string_view each);

}  // namespace bridgeless
