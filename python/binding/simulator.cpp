#include "simulator.hpp"

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <utility>

namespace bridgeless::python {
namespace {

template <class Item>
std::vector<Item> copy_of(std::span<const Item> items) {
  return {items.begin(), items.end()};
}

}  // namespace

PythonSimulator::PythonSimulator(const Job& job, nb::handle adapter)
    : network_(&job.problem.network), adapter_(adapter) {
  if (adapter.is_none() || job.command != "solve" || !nb::cast<bool>(adapter.attr("guesses")))
    return;
  const auto ends = [](Link link) { return nb::make_tuple(link.source, link.target); };
  for (const nb::handle row :
       adapter.attr("overloads")(list_of(job.problem.candidates.links, ends))) {
    overloads_.push_back({nb::cast<std::size_t>(row[0]), nb::cast<NodeId>(row[1])});
  }
}

std::string PythonSimulator::text_attribute(const char* name) const {
  return adapter_.is_none() ? "" : nb::cast<std::string>(adapter_.attr(name));
}

std::optional<Service> PythonSimulator::run(const Scenario& scenario) {
  std::unique_lock lock(guard_);
  asked_ = &scenario;
  changed_.notify_all();
  changed_.wait(lock, [&] { return asked_ == nullptr || is_closed_; });
  if (std::exchange(asked_, nullptr) != nullptr) throw std::runtime_error("the caller has left");
  return std::move(answer_);
}

void PythonSimulator::close() {
  const std::scoped_lock lock(guard_);
  is_closed_ = true;
  changed_.notify_all();
}

bool PythonSimulator::wait() {
  std::unique_lock lock(guard_);
  changed_.wait_for(lock, std::chrono::milliseconds(50),
                    [&] { return asked_ != nullptr || is_closed_; });
  return !is_closed_;
}

void PythonSimulator::serve() {
  std::unique_lock lock(guard_);
  if (asked_ == nullptr) return;
  const Scenario& scenario = *asked_;
  lock.unlock();

  if (!built_) adapter_.attr("set_demand")(copy_of(scenario.demand));
  if (auto now = std::pair(copy_of(scenario.links), copy_of(scenario.pipes)); now != built_) {
    adapter_.attr("build")(
        list_of(now.first, [](Link l) { return nb::make_tuple(l.source, l.target, l.cost); }),
        list_of(now.second,
                [](Pipe p) { return nb::make_tuple(p.length, p.diameter, p.roughness); }));
    built_ = std::move(now);
  }
  const auto edge = [&](std::uint32_t at) {
    return nb::make_tuple(network_->edges[at].source, network_->edges[at].target, at,
                          text_of(network_->edge_ids[at]));
  };
  const nb::object given = adapter_.attr("run")(
      list_of(copy_of(scenario.edges), edge), copy_of(scenario.nodes), copy_of(scenario.links_out),
      list_of(copy_of(scenario.standby), edge), copy_of(scenario.cut_off), scenario.hours);
  std::optional<Service> answer;
  if (!given.is_none()) {
    answer = {nb::cast<std::vector<double>>(given[0]), nb::cast<std::vector<double>>(given[1])};
  }

  lock.lock();
  answer_ = std::move(answer);
  asked_ = nullptr;
  changed_.notify_all();
}

}  // namespace bridgeless::python
