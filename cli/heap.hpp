#pragma once

namespace bridgeless::cli {

/// Sets up the heap for a process that runs one job and exits, in which page faults would take a
/// sixth of the time. The library cannot do this: the heap belongs to its host.
void prepare_heap();

}  // namespace bridgeless::cli
