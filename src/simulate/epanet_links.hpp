// The links of an EPANET project: new pipes, and links that are held shut or open for one run.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "bridgeless/simulate.hpp"
#include "engine/epanet.hpp"

namespace bridgeless {

/// It keeps the project's hydraulic solver open. Links and nodes go by the toolkit's indices.
class EpanetLinks {
 public:
  /// `nodes` has the index of each of the network's. The arguments must outlive it.
  EpanetLinks(const EpanetProject& project, const Network& network, std::span<const int> nodes);

  /// Builds the scenario's links, and takes from its failed and switched ones all that would move
  /// them: controls, rules, speed patterns and check valves.
  void prepare(const Scenario& scenario);
  /// Starts a run with their status set, and with the last run's flows if it `is_warm`.
  void start(bool is_warm) const;
  /// Whether the failed ones are shut after a run.
  bool stayed_shut() const;

 private:
  struct Action {
    int rule = 0, number = 0;
    bool is_else = false;
  };

  void index_controls();
  void build(std::span<const Link> links, std::span<const Pipe> pipes);
  int add_pipe(const Link& link);
  void set_type(int link, int type) const;
  void suspend_control(int control);
  void disconnect(int link, bool shut);

  const EpanetProject* project_;
  const Network* network_;
  std::span<const int> nodes_;
  int own_links_;
  /// By edge; and by their ends, the closed links that are no edges.
  std::vector<int> of_edge_;
  std::multimap<std::pair<int, int>, int> spare_;
  std::multimap<int, int> controls_;
  std::multimap<int, Action> actions_;

  std::vector<Link> links_;
  std::vector<Pipe> pipes_;
  std::vector<int> of_link_;
  std::vector<int> shut_, opened_;
  /// What gives the links of the last scenario back to the model.
  std::vector<std::function<void()>> undo_;
};

}  // namespace bridgeless
