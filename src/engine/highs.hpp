// HiGHS's C API, which does not depend on the C++ ABI that the library was built with.
#pragma once

#include <interfaces/highs_c_api.h>

#include <memory>
#include <string>

#include "engine/lp.hpp"

// clang-format off
#define BRIDGELESS_HIGHS_FUNCTIONS(X)                                                         \
  X(addCols) X(addRows) X(changeColBounds) X(changeColsCostByRange) X(changeRowBounds)        \
  X(clearSolver) X(create) X(deleteRowsBySet) X(destroy) X(getIntInfoValue) X(getModelStatus) \
  X(getObjectiveValue) X(getRunTime) X(getSizeofHighsInt) X(getSolution) X(run)               \
  X(setBoolOptionValue) X(setCallback) X(setDoubleOptionValue) X(setIntOptionValue)           \
  X(setBasis) X(setStringOptionValue) X(startCallback) X(stopCallback)
// clang-format on

namespace bridgeless {

struct HighsApi {
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define BRIDGELESS_DECLARE(name) decltype(&Highs_##name) name = nullptr;
  BRIDGELESS_HIGHS_FUNCTIONS(BRIDGELESS_DECLARE)
#undef BRIDGELESS_DECLARE
  /// Empty if the functions can be called.
  std::string problem;
};

/// Loads the library on the first call.
const HighsApi& highs();

/// One quiet HiGHS instance that runs on the calling thread alone. HiGHS keeps a scheduler for each
/// thread and drops it when that thread destroys any instance, so a `stop` must not destroy one.
class HighsModel {
 public:
  HighsModel();

  /// Null if the library is missing.
  void* get() const { return instance_.get(); }
  Outcome run(const EngineLimits& limits);
  /// Zero where the last run left none.
  HighsInt info(const char* name) const;

 private:
  std::unique_ptr<void, void (*)(void*)> instance_;
};

}  // namespace bridgeless
