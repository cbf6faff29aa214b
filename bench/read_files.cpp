// The yardstick for "just reading": reads a network and its links as the program does on one core,
// and then stops.
#include <cstdio>
#include <exception>

#include "bridgeless/read.hpp"
#include "heap.hpp"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: bridgeless_read_files NETWORK LINKS\n", stderr);
    return 2;
  }
  bridgeless::cli::prepare_heap();
  try {
    bridgeless::Notes notes;
    const bridgeless::Network network = bridgeless::read_network(argv[1], {}, notes);
    const auto links = bridgeless::read_links(argv[2], network, {.threads = 1}, notes);
    std::printf("%zu nodes, %zu edges, %zu links\n", network.node_count(), network.edges.size(),
                links.size());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
