#include "io/write/stats.hpp"

#include <fmt/core.h>

#include "io/write/json.hpp"
#include "io/write/printer.hpp"

namespace bridgeless {

void write_stats(const Sink& sink, const std::vector<TechniqueStats>& stats) {
  if (stats.empty()) return sink("\nNo technique of the exact solver ran.\n");
  sink(
      fmt::format("\nTechniques (they call each other, so their times overlap):\n"
                  "  {:<28}{:>10}{:>10}  effect\n",
                  "name", "calls", "seconds"));
  for (const TechniqueStats& row : stats) {
    sink(fmt::format("  {:<28}{:>10}{:>10.3f}  {} {}\n", row.name, row.calls, row.seconds,
                     row.effect, row.unit));
  }
}

std::string stats_member(const std::vector<TechniqueStats>& stats) {
  std::string text;
  const Sink sink = [&](std::string_view part) { text += part; };
  Printer out(sink);
  print_json_list(out << R"("stats": )", stats, [&](const TechniqueStats& row) {
    out << R"({"name": )" << JsonString{row.name} << R"(, "calls": )" << std::size_t{row.calls}
        << R"(, "seconds": )" << JsonNumber{row.seconds} << R"(, "effect": )"
        << std::size_t{row.effect} << R"(, "unit": )" << JsonString{row.unit} << "}";
  });
  out.flush();
  return text;
}

}  // namespace bridgeless
