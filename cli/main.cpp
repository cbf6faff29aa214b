#include <fmt/core.h>

#include <new>
#include <optional>
#include <stdexcept>

#include "bridgeless/error.hpp"
#include "bridgeless/job.hpp"
#include "console.hpp"
#include "heap.hpp"
#include "live.hpp"
#include "parse.hpp"

namespace bridgeless::cli {
namespace {

void run_with_progress(Job& job, const Stopwatch& clock, const std::stop_token& stop) {
  // The limit is for the whole run. Writing takes about a quarter as long as reading did.
  RunControl control{1.25 * clock.seconds(), stop};
  ProgressLine line;
  if (ProgressLine::can_show()) {  // Listening costs the search a thread.
    control.on_progress = [&](const Progress& progress) { line.show(progress, clock.seconds()); };
  }
  job.run(control);
}

Exit run(Job& job) {
  const Stopwatch clock;
  Outputs outputs(job.request);
  job.read();
  job.prepare();
  print_notes(job.problem.notes);

  std::optional<Interrupt> interrupt;
  const std::stop_token stop = job.can_stop() ? interrupt.emplace().token() : std::stop_token();
  run_with_progress(job, clock, stop);
  outputs.write(job);

  print_notes(job.notes);
  if (stop.stop_requested() && job.command == "solve") {
    print_notes({"interrupted: this is the best plan so far"});
  }
  if (job.request.json) {
    job.write_json(print);
  } else {
    job.write_summary(outputs.takes_standard_output() ? print_aside : print, rows_to_print());
  }
  return job.is_safe() ? exit_done : exit_unsafe;
}

}  // namespace
}  // namespace bridgeless::cli

int main(int argc, char** argv) {
  using namespace bridgeless;
  cli::prepare_heap();
  try {
    std::variant<Job, cli::Exit> parsed = cli::parse(argc, argv);
    Job* const job = std::get_if<Job>(&parsed);
    const cli::Exit code = job != nullptr ? cli::run(*job) : std::get<cli::Exit>(parsed);
    cli::finish_printing();
    return code;
  } catch (const std::bad_alloc&) {
    cli::print_aside("bridgeless: error: out of memory\n");
  } catch (const std::logic_error& error) {
    cli::print_aside(fmt::format("bridgeless: {}\n", printable(error.what())));
    return cli::exit_internal;
  } catch (const std::exception& error) {
    cli::print_aside(fmt::format("bridgeless: error: {}\n", printable(error.what())));
  }
  return cli::exit_bad_input;
}
