// From the options and the network's own file to the `Exposure` of a job.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "bridgeless/job.hpp"
#include "geometry/stretches.hpp"

namespace bridgeless {

/// Whether an option asks for risk.
bool asks_for_risk(const Request& request);

/// Throws `Error` on options that do not fit together, and sets those that others imply.
void settle_failure_options(std::string_view command, Request& request);
/// The supply is the file's lasting sources, unless the options say otherwise or the model is
/// plain. Notes what a question about connectivity alone leaves out.
void set_scope(Job& job);

/// Whether the standby lines are all the candidates that can be had.
bool has_only_standby_candidates(const Job& job);

/// Makes `Job::exposure` in two steps, as proposed links depend on the failures and share in them.
class ExposureLoader {
 public:
  /// Unless `offers_standby`, the standby lines become edges. The scope is set.
  ExposureLoader(Job& job, bool offers_standby);

  void add_candidates();
  /// For the candidates that the problem has. The job gets no exposure if it has no use for one.
  void finish();
  /// The same for a plan, whose links count too if they are `its_own`.
  void finish(std::span<const Link> plan, const LinkDetails& details, bool its_own);

 private:
  void load_valves();
  void load_groups();
  void add_links_to_groups(std::span<const Link> plan, const LinkDetails& details);
  void add_routes(std::span<const Link> plan, const LinkDetails& details);

  Job& job_;
  Exposure exposure_;
  std::vector<bool> bodies_;
  std::optional<SharedRoutes> routes_;
};

}  // namespace bridgeless
