// Open branches closed in a MATPOWER case.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/matpower_code.hpp"
#include "io/formats/scan.hpp"
#include "io/model/model.hpp"

namespace bridgeless {

void close_branches(ModelFile& file, const Network& model, std::span<const Link> links) {
  namespace column = formats::matpower_column;
  const std::string code = formats::strip_matlab(file.view());
  const formats::CaseMatrices matrices = formats::find_case_matrices(file.text(), code);
  const auto number = [](std::string_view element) {
    return formats::to_number(element).value_or(0);
  };
  const auto set = [&](std::string_view element, std::string_view value) {
    file.replace(element.data() - code.data(), element.size(), value);
  };

  std::map<double, NodeId> bus_numbered;
  std::map<NodeId, std::string_view> isolated;
  formats::each_matrix_row(matrices.bus, [&](const formats::MatrixRow& row) {
    const auto bus = static_cast<NodeId>(bus_numbered.size());
    bus_numbered[number(row[column::bus_number - 1])] = bus;
    if (number(row[column::bus_type - 1]) == 4) isolated[bus] = row[column::bus_type - 1];
  });

  // A branch at an isolated bus is open whatever its status, so that bus becomes a load bus.
  std::multiset<std::pair<NodeId, NodeId>> wanted;
  std::set<NodeId> woken;
  for (const Link& link : links) {
    wanted.insert(std::minmax(link.source, link.target));
    for (const NodeId bus : {link.source, link.target}) {
      if (isolated.contains(bus) && woken.insert(bus).second) set(isolated[bus], "1");
    }
  }
  formats::each_matrix_row(matrices.branch, [&](const formats::MatrixRow& row) {
    const NodeId from = bus_numbered.at(number(row[column::from_bus - 1]));
    const NodeId to = bus_numbered.at(number(row[column::to_bus - 1]));
    const std::string_view status = row[column::status - 1];
    const bool on = number(status) > 0;
    if (on && !isolated.contains(from) && !isolated.contains(to)) return;
    if (wanted.extract(std::minmax(from, to))) {
      if (!on) set(status, "1");
    } else if (on && (woken.contains(from) || woken.contains(to))) {
      set(status, "0");
    }
  });
  if (wanted.empty()) return;
  file.text().fail(fmt::format(
      "has no open branch between buses {} and {} for the plan to close; write the plan as .csv",
      model.names[wanted.begin()->first], model.names[wanted.begin()->second]));
}

}  // namespace bridgeless
