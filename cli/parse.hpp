// From a command line to a job, by the library's table of options. Only this knows the parser.
#pragma once

#include <variant>

#include "bridgeless/job.hpp"

namespace bridgeless::cli {

enum Exit { exit_done = 0, exit_unsafe = 1, exit_bad_input = 2, exit_internal = 3 };

/// Prints the help or the version and gives the exit code, if that is all there is to do. Throws
/// `Error` on bad usage.
std::variant<Job, Exit> parse(int argc, const char* const* argv);

}  // namespace bridgeless::cli
