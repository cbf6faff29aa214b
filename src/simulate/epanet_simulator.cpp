// Pressure-driven runs of an EPANET model at its mean demands, from its state at time 0.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/formats/epanet.hpp"
#include "io/formats/scan.hpp"
#include "io/text.hpp"
#include "simulate/epanet_links.hpp"

namespace bridgeless {
namespace {

struct PressureUnit {
  const char* name;
  /// 20 psi.
  double usual;
};
/// By `EN_PressUnits`.
constexpr std::array<PressureUnit, 5> pressure_units = {
    {{"psi", 20}, {"kPa", 137.9}, {"m", 14.07}, {"bar", 1.379}, {"ft", 46.16}}};

/// A run that does not converge is tried again with the next of these.
struct Attempt {
  bool is_warm;
  double trials, damp_limit, status_checks;
  /// Further ones in which no valve or pump changes its status, for where those cycle.
  double frozen_trials = 0;
};
constexpr std::array<Attempt, 5> attempts = {{{true, 40, 0, 10},
                                              {false, 100, 0, 10},
                                              {false, 100, 0.1, 10},
                                              {false, 200, 0.1, 100},
                                              {false, 100, 0, 10, 50}}};

/// "HYDRAULICS USE" would give us the results of some other run.
std::string without_saved_hydraulics(std::string_view text) {
  std::string kept;
  formats::Section section = formats::Section::unused;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view whole = rest;
    std::string_view row = formats::take_epanet_row(rest);
    section = formats::section_opened_by(row).value_or(section);
    if (section != formats::Section::options ||
        !formats::is_word(formats::take_word(row).substr(0, 4), "hydr")) {
      kept += whole.substr(0, whole.size() - rest.size());
    }
  }
  return kept;
}

struct WaterModel {
  std::string name, text;
  const Network& network;
  EpanetOptions options;
};

class EpanetSimulator final : public Simulator {
  using En = EpanetApi;

 public:
  explicit EpanetSimulator(std::shared_ptr<const WaterModel> model)
      : model_(std::move(model)),
        project_(model_->name, model_->text),
        nodes_(find_nodes()),
        values_(project_.get<int>(&En::getcount, EN_NODECOUNT)),
        links_(project_, model_->network, nodes_) {
    set_mean_demands();
    set_pressures();
    const auto accuracy = project_.get<double>(&En::getoption, EN_ACCURACY);
    project_.call(&En::setoption, EN_ACCURACY, std::min(accuracy, 0.001));
  }

  std::optional<Service> run(const Scenario& scenario) override {
    links_.prepare(scenario);
    project_.call(&En::settimeparam, EN_DURATION, std::lround(scenario.hours * 3600));
    for (const Attempt& attempt : attempts) {
      if (attempt.is_warm && !is_warm_) continue;
      std::optional<Service> service = run_with(scenario, attempt);
      is_warm_ = service && scenario.hours == 0;
      if (service) return service;
    }
    return std::nullopt;
  }

  void restart() override { is_warm_ = false; }
  std::unique_ptr<Simulator> copy() const override {
    return std::make_unique<EpanetSimulator>(model_);
  }

  std::string description() const override {
    int version = 0;
    epanet().getversion(&version);
    const double factor = model_->options.demand_factor;
    return fmt::format("EPANET {}.{}, at {}the mean demand, with {:.4g} {} for full service",
                       version / 10000, version / 100 % 100,
                       factor == 1 ? "" : fmt::format("{} times ", factor), required_,
                       pressure_unit());
  }
  std::string pressure_unit() const override { return unit().name; }

 private:
  PressureUnit unit() const {
    return pressure_units.at(std::lround(project_.get<double>(&En::getoption, EN_PRESS_UNITS)));
  }

  std::vector<int> find_nodes() const {
    const Network& network = model_->network;
    std::vector<int> nodes;
    for (NodeId node = 0; node < network.node_count(); ++node) {
      const std::string name(network.names[node]);
      nodes.push_back(project_.get<int>(&En::getnodeindex, name.c_str()));
    }
    return nodes;
  }

  void set_mean_demands() {
    const char* const flat_id = "~bridgeless";
    project_.call(&En::addpattern, flat_id);
    const int flat = project_.get<int>(&En::getpatternindex, flat_id);
    const auto usual = std::lround(project_.get<double>(&En::getoption, EN_DEMANDPATTERN));
    const double multiplier =
        project_.get<double>(&En::getoption, EN_DEMANDMULT) * model_->options.demand_factor;
    project_.call(&En::setoption, EN_DEMANDMULT, multiplier);
    std::vector<double> means = {1};
    for (int pattern = 1; pattern <= flat; ++pattern) {
      means.push_back(project_.get<double>(&En::getaveragepatternvalue, pattern));
    }
    means[0] = means[usual];
    for (const int node : nodes_) {
      double wanted = 0;
      for (int at = project_.get<int>(&En::getnumdemands, node); at > 0; --at) {
        const double mean = project_.get<double>(&En::getbasedemand, node, at) *
                            means[project_.get<int>(&En::getdemandpattern, node, at)];
        project_.call(&En::setbasedemand, node, at, mean);
        project_.call(&En::setdemandpattern, node, at, flat);
        wanted += mean * multiplier;
      }
      wanted_.push_back(wanted);
    }
  }

  void set_pressures() {
    int type = 0;
    project_.call(&En::getdemandmodel, &type, &least_, &required_, &exponent_);
    if (type != EN_PDA) std::tie(least_, required_, exponent_) = std::tuple(0, unit().usual, 0.5);
    required_ = model_->options.required_pressure.value_or(required_);
    if (project_.status(&En::setdemandmodel, EN_PDA, least_, required_, exponent_) != 0) {
      throw Error(
          fmt::format("--required-pressure has to be at least 0.1 above the minimum of {} {}",
                      least_, pressure_unit()));
    }
  }

  std::optional<Service> run_with(const Scenario& scenario, const Attempt& attempt) {
    project_.call(&En::setoption, EN_TRIALS, attempt.trials);
    project_.call(&En::setoption, EN_DAMPLIMIT, attempt.damp_limit);
    project_.call(&En::setoption, EN_MAXCHECK, attempt.status_checks);
    project_.call(&En::setoption, EN_UNBALANCED, attempt.frozen_trials);
    links_.start(attempt.is_warm);
    Service service{std::vector<double>(nodes_.size())};
    const long duration = std::lround(scenario.hours * 3600);
    for (long time = 0, step = 0;; time += step) {
      // Only the last of a run's warnings is returned, so they do not tell.
      if (EpanetProject::is_error(project_.status(&En::runH, &time)) ||
          project_.get<double>(&En::getstatistic, EN_ITERATIONS) >
              attempt.trials + attempt.frozen_trials ||
          !links_.stayed_shut()) {
        return std::nullopt;
      }
      const std::vector<double> shares = read_shares(scenario);
      if (scenario.is_intact() && duration == 0) service.pressures = by_node(EN_PRESSURE);
      if (duration > 0) step = std::min(project_.get<long>(&En::nextH), duration - time);
      const double part =
          duration > 0 ? static_cast<double>(step) / static_cast<double>(duration) : 1;
      for (NodeId node = 0; node < shares.size(); ++node) {
        service.served[node] += part * shares[node] * scenario.demand[node];
      }
      if (step == 0 || time + step >= duration) break;
    }
    // A closed link leaks a little in EPANET, and passes on its head.
    for (const NodeId node : scenario.cut_off) {
      service.served[node] = 0;
      if (!service.pressures.empty()) service.pressures[node] = NAN;
    }
    return service;
  }

  std::vector<double> by_node(int property) {
    project_.call(&En::getnodevalues, property, values_.data());
    std::vector<double> values(nodes_.size());
    for (NodeId node = 0; node < values.size(); ++node) values[node] = values_[nodes_[node] - 1];
    return values;
  }

  /// A node that counts for something, but draws nothing in the model, goes by its pressure.
  std::vector<double> read_shares(const Scenario& scenario) {
    std::vector<double> shares = by_node(EN_DEMANDFLOW), pressures;
    for (NodeId node = 0; node < shares.size(); ++node) {
      if (wanted_[node] > 0) {
        shares[node] = std::clamp(shares[node] / wanted_[node], 0.0, 1.0);
      } else if (scenario.demand[node] > 0) {
        if (pressures.empty()) pressures = by_node(EN_PRESSURE);
        const double above = (pressures[node] - least_) / (required_ - least_);
        shares[node] = std::pow(std::clamp(above, 0.0, 1.0), exponent_);
      }
    }
    return shares;
  }

  std::shared_ptr<const WaterModel> model_;
  EpanetProject project_;
  /// By node of the network: the toolkit's index, and the demand.
  std::vector<int> nodes_;
  std::vector<double> wanted_;
  std::vector<double> values_;
  EpanetLinks links_;
  double least_ = 0, required_ = 0, exponent_ = 0;
  bool is_warm_ = false;
};

}  // namespace

std::unique_ptr<Simulator> epanet_simulator(const std::string& path, const Network& network,
                                            const EpanetOptions& options) {
  Notes told_before;
  const Text text = Text::load(path, {.encoding = options.encoding}, told_before);
  return std::make_unique<EpanetSimulator>(std::make_shared<WaterModel>(
      WaterModel{path, without_saved_hydraulics(text.content()), network, options}));
}

}  // namespace bridgeless
