#include "engine/highs.hpp"

#include <built_engines.hpp>

#include <algorithm>
#include <exception>

#include "engine/loader.hpp"

namespace bridgeless {
namespace {

static_assert(sizeof(HighsInt) == sizeof(std::int32_t), "HiGHS must have 32-bit indices");

HighsApi load_highs() {
  EngineLibrary library("libbridgeless_highs.so", BRIDGELESS_HIGHS_PATH, "Highs_create");
  HighsApi api;
#define BRIDGELESS_BIND(name) library.bind(api.name, "Highs_" #name);
  BRIDGELESS_HIGHS_FUNCTIONS(BRIDGELESS_BIND)
#undef BRIDGELESS_BIND
  api.problem = library.problem();
  if (api.problem.empty() && api.getSizeofHighsInt(nullptr) != sizeof(HighsInt)) {
    api.problem = "the library has 64-bit indices";
  }
  return api;
}

void poll_stop(int, const char*, const HighsCallbackDataOut*, HighsCallbackDataIn* in, void* stop) {
  // HiGHS keeps the flag from one run to the next, so it is always written.
  in->user_interrupt = (*static_cast<const std::function<bool()>*>(stop))() ? 1 : 0;
}

HighsInt as_highs_limit(std::int64_t limit) {
  return static_cast<HighsInt>(
      std::clamp<std::int64_t>(limit, 0, std::numeric_limits<HighsInt>::max()));
}

Outcome outcome_of(HighsInt status) {
  switch (status) {
    case kHighsModelStatusOptimal:
      return Outcome::optimal;
    case kHighsModelStatusInfeasible:
      return Outcome::infeasible;
    case kHighsModelStatusTimeLimit:
    case kHighsModelStatusIterationLimit:
    case kHighsModelStatusInterrupt:
      return Outcome::stopped;
    default:
      return Outcome::failed;
  }
}

}  // namespace

const HighsApi& highs() {
  static const HighsApi api = load_highs();
  return api;
}

HighsModel::HighsModel()
    : instance_(highs().problem.empty() ? highs().create() : nullptr, highs().destroy) {
  if (!instance_) return;
  highs().setBoolOptionValue(get(), "output_flag", 0);
  highs().setIntOptionValue(get(), "threads", 1);
}

Outcome HighsModel::run(const EngineLimits& limits) {
  const HighsInt interrupt = kHighsCallbackSimplexInterrupt;
  const HighsApi& api = highs();
  // The clock runs on across the runs of one instance. The counts start again.
  api.setDoubleOptionValue(get(), "time_limit", api.getRunTime(get()) + limits.seconds);
  api.setIntOptionValue(get(), "simplex_iteration_limit", as_highs_limit(limits.iterations));
  if (limits.stop) {
    api.setCallback(get(), poll_stop, const_cast<std::function<bool()>*>(&limits.stop));
    api.startCallback(get(), interrupt);
  }
  Outcome outcome = Outcome::failed;
  try {
    if (api.run(get()) != kHighsStatusError) outcome = outcome_of(api.getModelStatus(get()));
  } catch (const std::exception&) {  // The C API lets `bad_alloc` through.
    outcome = Outcome::failed;
  }
  if (limits.stop) api.stopCallback(get(), interrupt);
  return outcome;
}

HighsInt HighsModel::info(const char* name) const {
  HighsInt value = 0;
  return highs().getIntInfoValue(get(), name, &value) == kHighsStatusOk ? std::max(value, 0) : 0;
}

}  // namespace bridgeless
