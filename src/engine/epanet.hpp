// EPANET's toolkit.
#pragma once

#include <epanet2_2.h>

#include <memory>
#include <string>
#include <string_view>

// clang-format off
#define BRIDGELESS_EPANET_FUNCTIONS(X)                                                             \
  X(addlink) X(addpattern) X(close) X(closeH) X(createproject) X(deletelink) X(deleteproject)      \
  X(getaveragepatternvalue) X(getbasedemand) X(getcontrol) X(getcontrolenabled) X(getcount)        \
  X(getdemandmodel) X(getdemandpattern) X(getelseaction) X(geterror) X(getlinkindex)               \
  X(getlinknodes) X(getlinktype) X(getlinkvalue) X(getnodeid) X(getnodeindex) X(getnodetype)       \
  X(getnodevalues) X(getnumdemands) X(getoption) X(getpatternindex) X(getrule) X(getstatistic)     \
  X(getthenaction) X(getversion) X(initH) X(nextH) X(open) X(openH) X(runH) X(setbasedemand)       \
  X(setcontrol) X(setcontrolenabled) X(setdemandmodel) X(setdemandpattern) X(setelseaction)        \
  X(setlinktype) X(setlinkvalue) X(setoption) X(setpipedata) X(setreport) X(setstatusreport)       \
  X(setthenaction) X(settimeparam)
// clang-format on

namespace bridgeless {

struct EpanetApi {
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define BRIDGELESS_DECLARE(name) decltype(&EN_##name) name = nullptr;
  BRIDGELESS_EPANET_FUNCTIONS(BRIDGELESS_DECLARE)
#undef BRIDGELESS_DECLARE
};

/// Loads the library on the first call. Throws `Error` if it is missing.
const EpanetApi& epanet();

/// An open model that writes no report. Projects may run on different threads at once.
class EpanetProject {
 public:
  /// Of an input file's text. Throws `Error`, which starts with `name`, if EPANET rejects it.
  EpanetProject(const std::string& name, std::string_view text);

  /// Calls a function of the toolkit, and throws `Error` on all but a warning.
  template <class Function, class... Arguments>
  void call(Function EpanetApi::* function, Arguments... arguments) const {
    check(status(function, arguments...));
  }
  /// The same for one that gives a value in its last argument.
  template <class Value, class Function, class... Arguments>
  Value get(Function EpanetApi::* function, Arguments... arguments) const {
    Value value{};
    call(function, arguments..., &value);
    return value;
  }
  /// The toolkit's code: 0, a warning or an error.
  template <class Function, class... Arguments>
  int status(Function EpanetApi::* function, Arguments... arguments) const {
    return (epanet().*function)(project_.get(), arguments...);
  }
  static bool is_error(int code) { return code > 100; }

 private:
  void check(int code) const;

  std::string name_;
  std::unique_ptr<Project, int (*)(EN_Project)> project_;
};

}  // namespace bridgeless
