// A Python callable as a simulator. The job runs on a thread of its own, and hands each run to the
// thread that called it: so the callable needs no lock, and Ctrl-C reaches it as usual.
#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>

#include "binding.hpp"

namespace bridgeless::python {

class PythonSimulator final : public Simulator {
 public:
  /// `adapter` is a `bridgeless._simulate.Adapter`, or None if there will be no runs.
  PythonSimulator(const Job& job, nb::handle adapter);

  // On the job's thread.

  std::optional<Service> run(const Scenario& scenario) override;
  std::vector<Overload> overloads(std::span<const Link> /*candidates*/) override {
    return overloads_;
  }
  std::string description() const override { return description_; }
  std::string pressure_unit() const override { return pressure_unit_; }
  /// There will be no more runs. One that waits, or comes all the same, throws.
  void close();

  // On Python's thread.

  /// Returns when a run is asked for, on `close`, or after a moment. It says whether it is still
  /// open, and needs no GIL.
  bool wait();
  /// Does the run that is asked for, if any.
  void serve();

 private:
  std::string text_attribute(const char* name) const;

  const Network* network_;
  nb::handle adapter_;
  std::string description_ = text_attribute("description");
  std::string pressure_unit_ = text_attribute("pressure_unit");
  /// For the job's candidates.
  std::vector<Overload> overloads_;
  /// What the adapter was last told is built.
  std::optional<std::pair<std::vector<Link>, std::vector<Pipe>>> built_;

  std::mutex guard_;
  std::condition_variable changed_;
  const Scenario* asked_ = nullptr;
  std::optional<Service> answer_;
  bool is_closed_ = false;
};

}  // namespace bridgeless::python
