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

/// `more` is further members, as for `write_json`.
void write_risk_json(const Sink& sink, Weighed on, const Plan& plan, std::string_view more = {});
void write_risk_json(const Sink& sink, Weighed on, const Inspection& inspection);
void write_risk_json(const Sink& sink, Weighed on, const Verdict& verdict, std::string_view more);
void write_risk_json(const Sink& sink, Weighed on, const Curve& curve);

/// A row for each point: `cost`, `risk`, `risk_bound`, `status` and the number of `links`.
DataTable curve_table(const Curve& curve);

}  // namespace bridgeless
