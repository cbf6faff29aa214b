// A few lines for a planner, then at most `rows` of each list. Safe to show on a terminal.
#pragma once

#include <cstddef>

#include "bridgeless/job.hpp"

namespace bridgeless {

void write_summary(const Sink& sink, const Job& job, const Plan& plan, std::size_t rows);
void write_summary(const Sink& sink, const Job& job, const Inspection& inspection,
                   std::size_t rows);
void write_summary(const Sink& sink, const Job& job, const Verified& verified, std::size_t rows);
void write_summary(const Sink& sink, const Job& job, const Curve& curve, std::size_t rows);
void write_summary(const Sink& sink, const Job& job, const Bound& bound, std::size_t rows);

}  // namespace bridgeless
