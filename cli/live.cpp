#include "live.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <system_error>

#include "console.hpp"

namespace bridgeless::cli {
namespace {

/// A signal handler may not run a stop's callbacks, so it wakes a thread through this pipe. The
/// pipe stays open, since a handler could still be running on another thread.
std::array<int, 2> interrupt_pipe = {-1, -1};

void send_to_watcher(char message) {
  const int saved = errno;
  [[maybe_unused]] const auto written = write(interrupt_pipe[1], &message, 1);
  errno = saved;
}

void watch_for_interrupts(const std::stop_source& stop) {
  Stopwatch since_first;
  for (char message = 0; read(interrupt_pipe[0], &message, 1) == 1 && message == 'i';) {
    if (stop.request_stop()) {
      since_first = {};
    } else if (since_first.seconds() > 1) {
      std::signal(SIGINT, SIG_DFL);
      std::raise(SIGINT);
    }
  }
}

}  // namespace

Interrupt::Interrupt() {
  if (pipe(interrupt_pipe.data()) != 0) throw std::system_error(errno, std::generic_category());
  watcher_ = std::jthread(watch_for_interrupts, stop_);
  struct sigaction action{};
  action.sa_handler = [](int) { send_to_watcher('i'); };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

Interrupt::~Interrupt() {
  // A late copy of the signal that stopped the search must not cut the printing short.
  std::signal(SIGINT, stop_.stop_requested() ? SIG_IGN : SIG_DFL);
  send_to_watcher('q');
}

ProgressLine::~ProgressLine() {
  if (shown_) print_aside("\r\x1b[K");
}

bool ProgressLine::can_show() { return isatty(STDERR_FILENO) != 0; }

void ProgressLine::show(const Progress& progress, double seconds) {
  if (seconds < 1) return;
  shown_ = true;
  if (progress.runs > 0) {
    return print_aside(fmt::format(
        "\rsimulating: {} runs{}  {:.0f} s  (Ctrl-C stops)\x1b[K", progress.runs,
        std::isnan(progress.cost) ? "" : fmt::format("  risk {:.6g}", progress.cost), seconds));
  }
  const double gap = (progress.cost - progress.lower_bound) / progress.lower_bound;
  print_aside(fmt::format("\rplan {:.9g}  bound {:.9g}  gap {}  {:.0f} s  (Ctrl-C stops)\x1b[K",
                          progress.cost, progress.lower_bound,
                          std::isfinite(gap) ? fmt::format("{:.3f}%", 100 * gap) : "-", seconds));
}

}  // namespace bridgeless::cli
