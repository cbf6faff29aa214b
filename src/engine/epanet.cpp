#include "engine/epanet.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <built_engines.hpp>

#include <array>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <mutex>
#include <new>
#include <system_error>

#include "bridgeless/error.hpp"
#include "engine/loader.hpp"

namespace bridgeless {
namespace {

EpanetApi load_epanet() {
  EngineLibrary library("libbridgeless_epanet.so", BRIDGELESS_EPANET_PATH, "EN_createproject");
  EpanetApi api;
#define BRIDGELESS_BIND(name) library.bind(api.name, "EN_" #name);
  BRIDGELESS_EPANET_FUNCTIONS(BRIDGELESS_BIND)
#undef BRIDGELESS_BIND
  if (library.problem().empty()) return api;
  throw Error(fmt::format(
      "--simulate needs EPANET's library, which could not be loaded ({}); install bridgeless again "
      "or, in its source folder, run scripts/setup",
      library.problem()));
}

/// The toolkit reads and writes only what has a path.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes)
      : file_(fdopen(memfd_create("epanet", MFD_CLOEXEC), "w"), std::fclose) {
    if (!file_ || std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size() ||
        std::fflush(file_.get()) != 0) {
      throw std::system_error(errno, std::generic_category(), "no memory file for EPANET");
    }
  }
  std::string path() const { return fmt::format("/proc/self/fd/{}", fileno(file_.get())); }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

std::string message_of(int code) {
  std::array<char, EN_MAXMSG + 1> message{};
  epanet().geterror(code, message.data(), EN_MAXMSG);
  return message.data();
}

/// The first error in a report, with the row of the input that follows a colon.
std::string first_error(const MemoryFile& report) {
  std::ifstream lines(report.path());
  std::string error;
  for (std::string word; lines >> word;) {
    if (word == "Error" && !error.empty()) break;
    if (word == "Error" || !error.empty()) error += (error.empty() ? "" : " ") + word;
  }
  return error;
}

}  // namespace

const EpanetApi& epanet() {
  static const EpanetApi api = load_epanet();
  return api;
}

EpanetProject::EpanetProject(const std::string& name, std::string_view text)
    : name_(name), project_(nullptr, epanet().deleteproject) {
  static std::mutex opening;  // The parser uses strtok.
  const std::scoped_lock lock(opening);
  const MemoryFile input(text), report("");
  EN_Project made = nullptr;
  if (epanet().createproject(&made) != 0) throw std::bad_alloc();
  project_.reset(made);
  int code = status(&EpanetApi::open, input.path().c_str(), report.path().c_str(), "");
  // The solver has checks of its own, such as for a node with no link.
  if (!is_error(code)) code = status(&EpanetApi::openH);
  if (is_error(code)) {
    status(&EpanetApi::close);  // That writes out the report.
    const std::string error = first_error(report);
    throw Error(
        fmt::format("{}: EPANET rejects it ({}); correct the model, or leave out --simulate",
                    printable(name), printable(error.empty() ? message_of(code) : error)));
  }
  call(&EpanetApi::closeH);
  call(&EpanetApi::setreport, "MESSAGES NO");
  call(&EpanetApi::setstatusreport, EN_NO_REPORT);
}

void EpanetProject::check(int code) const {
  if (is_error(code))
    throw Error(fmt::format("{}: EPANET: {}", printable(name_), message_of(code)));
}

}  // namespace bridgeless
