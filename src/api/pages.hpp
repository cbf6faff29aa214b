// From a job to its page. Pages get passed on, so files are named without their folders.
#pragma once

#include <span>
#include <string>

#include "bridgeless/job.hpp"
#include "bridgeless/report.hpp"

namespace bridgeless {

/// What a page's curve adds is no part of the answer, so it never takes longer than this.
inline constexpr double page_curve_seconds = 10;
Curve curve_for_page(const Job& job, Options options);
/// The plan must have a risk.
Curve curve_without_points(const Plan& plan);

std::string page_of_plan(const Job& job, const Solved& solved);
std::string page_of_curve(const Job& job, const Curve& curve);
std::string page_of_inspection(const Job& job, const Inspection& inspection);
/// The job has candidates. `keeps_costs`: whether those that the plan states are in their money.
std::string page_of_verdict(const Job& given, const Verified& verified, bool keeps_costs);

}  // namespace bridgeless
