#include "console.hpp"

#include <unistd.h>

#include <cstdio>

#include "bridgeless/error.hpp"
#include "bridgeless/write.hpp"

namespace bridgeless::cli {

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

void print_aside(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void print_notes(const Notes& notes) {
  for (const std::string& note : notes) print_aside("note: " + printable(note) + "\n");
}

void finish_printing() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw Error("standard output cannot be written");
  }
}

std::size_t rows_to_print() { return isatty(STDOUT_FILENO) != 0 ? 20 : every_row; }

}  // namespace bridgeless::cli
