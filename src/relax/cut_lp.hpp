// Row and column generation. Few links and few cuts matter at an optimum, so the engine starts with
// some of each, and gets the others as its prices or its shares call for them.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <unordered_map>
#include <vector>

#include "engine/lp.hpp"
#include "relax/prices.hpp"
#include "relax/rows.hpp"

namespace bridgeless {

/// The compact LP of an instance, with cutting planes and pricing: the engine sees only the rows
/// that were violated and the links that had a negative reduced cost. It merely suggests prices, so
/// the bound is true whatever it does. The instance must outlive it.
class CutLp {
 public:
  struct Limits {
    /// Its iterations are for each solve.
    EngineLimits engine;
    /// Of `work()`.
    std::int64_t work = std::numeric_limits<std::int64_t>::max();
    /// A bound that is high enough.
    Sum cutoff = Sum{1} << 120;
  };

  enum class Use : std::uint8_t {
    search,  ///< many quick solves, which may lose a small part of a step
    budget,  ///< the same, with prices as fine as a row of large numbers needs
    report,  ///< one value, as precise as HiGHS makes it
  };

  /// The engine starts with a plan's links, and at each node those of least `weight`.
  CutLp(const Instance& instance, const Cover& plan, const ByLink<double>& weights,
        Use use = Use::search);

  /// These are never deleted, and nor are the rows before them.
  void add_lasting_rows(std::vector<Row> rows);
  /// Nor is this one.
  SharedRow add_condition(Row row);
  /// Lowers each cost in the engine by up to `steps` at random. The bounds stay true.
  void perturb(double steps);
  /// Forgets the bound so far.
  void fix(const Fixes& fixes);

  /// The cutting-plane loop: solves, prices links in, and adds the rows of the first family that
  /// has any, until none has. The outcome is then `optimal`.
  Outcome tighten(std::span<const CutFamily> families, const Limits& limits);
  /// One round of iterative refinement (Gleixner, Steffy and Wolter, 2016), if the engine's
  /// tolerance could be what keeps the bound below the cutoff.
  void refine(const Limits& limits);
  /// The engine's guess at the optimum with a free link fixed, for strong branching. No bound.
  /// `limits.enough` is in steps.
  double guess(LinkId link, Fix fix, EngineLimits limits);

  /// The best since `fix`.
  const PricedBound& priced() const { return best_; }
  /// From the last solve. The objective, in steps, proves nothing.
  const Shares& shares() const { return shares_; }
  double objective() const { return engine_->objective() / scale_; }
  std::span<const SharedRow> rows() const { return rows_; }
  /// Roughly proportional to the time spent, and the same on every run.
  std::int64_t work() const { return work_; }

 private:
  struct Held {
    /// The right-hand side in the engine.
    double least;
    /// For how many solves it has had no price.
    int idle = 0;
  };

  /// Only an LP for a search can be copied.
  struct Engine : std::unique_ptr<LpEngine> {
    explicit Engine(std::unique_ptr<LpEngine> engine) : unique_ptr(std::move(engine)) {}
    Engine(const Engine& other) : unique_ptr(other->copy()) {}
  };

  std::vector<std::int32_t> first_basis(const Cover& plan) const;
  std::unordered_map<const Row*, std::size_t> cut_places() const;
  void add_rows(std::vector<Row> rows);
  void delete_idle_rows();
  void add_links(const Cover& links);
  /// Links of negative reduced cost, or all. False if there are none.
  bool price_in(const PricedBound& priced, bool all);
  void set_bounds(LinkId link, Fix fix);
  std::vector<double> engine_costs(std::span<const LinkId> links) const;
  Outcome run_engine(const EngineLimits& limits);
  /// Reads the engine's answer. Its duals, divided by `scale`, are added to `base`.
  PricedBound read_answer(Outcome outcome, Prices base, double scale);

  const Instance& instance_;
  Prices no_prices_;
  Fixes fixes_;
  std::vector<SharedRow> rows_;
  /// By row. The first `lasting_` rows stay, and so do the terms of those that stay.
  std::vector<Held> held_;
  std::size_t lasting_ = 0, entries_ = 0;

  /// Its columns are the surpluses and then `priced_in_`, and its costs are times `scale_`.
  Engine engine_;
  Cover priced_in_;
  /// By column of a `Row`: its place in the engine, or `none`.
  std::vector<std::uint32_t> place_;
  double scale_ = 1;
  /// Each cost is lowered by up to this at random, as ties make the simplex method stall.
  double perturbation_ = 0;

  PricedBound best_;
  Shares shares_;
  std::int64_t work_ = 0;
};

}  // namespace bridgeless
