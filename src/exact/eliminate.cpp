// Bridges are settled one at a time. A bridge that nothing covers yet picks one link, and a table
// remembers only which bridges of the frontier the picks cover, and at what cost.
#include "exact/eliminate.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

#include "exact/elimination_order.hpp"
#include "exact/frontier_table.hpp"
#include "tree/cheapest.hpp"
#include "tree/prune.hpp"

namespace bridgeless {
namespace {

class Eliminator {
 public:
  Eliminator(const Instance& instance, std::span<const Member> matrix, const Buckets<>& links,
             const EliminationOrder& order, Effort& effort, EliminationLog* log)
      : instance_(instance),
        links_(links),
        order_(order),
        tables_(instance.links.size(), effort),
        log_(log) {
    if (log != nullptr) tables_.margin = log->slack + 1;
    assign_bits();
    link_mask_.resize(instance.links.size());
    waiting_.reserve(order.bridges.size());
    stored_.reserve(4 * order.bridges.size());
    cheapest_.assign(links.size(), std::numeric_limits<Cost>::max());
    for (const auto [id, v] : matrix) {
      link_mask_[raw(id)] |= Mask{1} << bit_[v];
      cheapest_[v] = std::min(cheapest_[v], instance.links[id].cost);
    }
  }

  std::optional<Cover> run() {
    // No entry that survives costs more than this, so no sum of two overflows.
    if (std::accumulate(cheapest_.begin() + 1, cheapest_.end(), Sum{0}) > Sum{1} << 61)
      return std::nullopt;
    for (std::uint32_t step = 0; step < order_.bridges.size(); ++step) {
      if (!settle(step)) return std::nullopt;
    }
    return tables_.unfold(std::move(chosen_));
  }

 private:
  /// A finished table, which waits for the first bridge of its frontier.
  struct Waiting {
    std::uint32_t start, size, next;
    EliminationLog::Table logged;
  };

  EliminationLog::Table record(const FrontierTable& table) {
    if (log_ == nullptr) return {};
    const auto first = static_cast<std::uint32_t>(log_->entries.size());
    log_->entries.insert(log_->entries.end(), table.begin(), table.end());
    return {first, static_cast<std::uint32_t>(log_->entries.size())};
  }

  bool join(std::span<const TableEntry> other, EliminationLog::Table logged, Mask exempt = 0) {
    if (!tables_.join(table_, other, exempt)) return false;
    if (log_ == nullptr) return true;
    log_->joins.push_back({logged_, logged, record(table_), exempt});
    logged_ = log_->joins.back().result;
    return true;
  }

  /// Colours the bridges so that those of one step differ. Then all tables agree on their bits.
  void assign_bits() {
    bit_.resize(links_.size());
    step_of_.resize(links_.size());
    waiting_for_.assign(order_.bridges.size(), none);
    for (auto step = static_cast<std::uint32_t>(order_.bridges.size()); step-- > 0;) {
      Mask used = 0;
      for (const Node v : order_.frontier(step)) used |= Mask{1} << bit_[v];
      require(used != ~Mask{0}, "a frontier leaves no bit for its bridge");
      bit_[order_.bridges[step]] = static_cast<std::uint8_t>(std::countr_one(used));
      step_of_[order_.bridges[step]] = step;
    }
  }

  bool settle(std::uint32_t step) {
    const Node bridge = order_.bridges[step];
    const Mask own = Mask{1} << bit_[bridge];
    std::uint32_t next_step = none;
    tables_.price[bit_[bridge]] = cheapest_[bridge];
    for (const Node v : order_.frontier(step)) {
      tables_.price[bit_[v]] = cheapest_[v];
      next_step = std::min(next_step, step_of_[v]);
    }

    table_.assign(1, {});
    logged_ = {0, 1};
    for (std::uint32_t w = waiting_for_[step]; w != none; w = waiting_[w].next) {
      const std::span<const TableEntry> other(&stored_[waiting_[w].start], waiting_[w].size);
      if (w == waiting_for_[step]) {
        table_.assign(other.begin(), other.end());
        logged_ = waiting_[w].logged;
      } else if (!join(other, waiting_[w].logged)) {
        return false;
      }
    }

    require(!links_[bridge].empty(), "a bridge to eliminate has no link");
    // A link stays on offer to its other bridges, so this one never needs two.
    offers_.clear();
    for (const std::uint32_t id : links_[bridge]) {
      offers_.push_back({link_mask_[id] &= ~own, instance_.links[LinkId{id}].cost, id});
    }
    if (!tables_.drop_dominated(offers_)) return false;
    if (waiting_for_[step] == none && log_ == nullptr) {
      table_.swap(offers_);
    } else if (!join(offers_, record(offers_), own)) {
      return false;
    }

    require(next_step > step, "a frontier holds a bridge that is settled");
    require(next_step != none || table_.size() == 1, "a table with no frontier has a choice");
    if (table_.size() == 1) chosen_.push_back(std::exchange(table_[0].picks, none));
    if (next_step == none && log_ != nullptr) log_->finished.push_back(logged_.first);
    if (next_step == none) return true;
    waiting_.push_back({static_cast<std::uint32_t>(stored_.size()),
                        static_cast<std::uint32_t>(table_.size()), waiting_for_[next_step],
                        logged_});
    waiting_for_[next_step] = static_cast<std::uint32_t>(waiting_.size() - 1);
    stored_.insert(stored_.end(), table_.begin(), table_.end());
    return true;
  }

  const Instance& instance_;
  const Buckets<>& links_;
  const EliminationOrder& order_;
  TableAlgebra tables_;
  EliminationLog* log_;
  /// Where `table_` is in the log.
  EliminationLog::Table logged_{};

  std::vector<std::uint8_t> bit_;
  std::vector<std::uint32_t> step_of_;
  std::vector<Cost> cheapest_;
  /// By link: its bridges that are not settled yet.
  std::vector<Mask> link_mask_;

  FrontierTable table_, offers_, stored_;
  std::vector<Waiting> waiting_;
  std::vector<std::uint32_t> waiting_for_;
  /// The picks of tables that were left with one entry.
  std::vector<Picks> chosen_;
};

}  // namespace

std::optional<BoundedCover> eliminate(const Instance& instance, int level, const Context& context,
                                      EliminationLog* log) {
  if (!context.uses(Technique::elimination, traits_of(instance)) || context.stopped())
    return std::nullopt;
  const Counters::Call call = context.call(Technique::elimination);
  const Tuning& tuning = *context.tuning;
  const std::int64_t steps =
      (tuning.elimination_steps * static_cast<std::int64_t>(instance.size())) +
      tuning.least_elimination_steps;
  Effort effort(steps << (2 * std::min(level, tuning.last_elimination_level)), *context.deadline);

  std::vector<Node> depth(instance.tree.size(), 1);
  instance.tree.sum_root_paths(depth);
  std::size_t entries = 0;
  for (const LinkId id : instance.links.ids()) {
    const Node length = covered_sum(depth, instance, id);
    if (length > tuning.widest_frontier + 1) return std::nullopt;
    entries += length;
  }
  if (!effort.spend(20 * entries)) return std::nullopt;

  // The paths are walked once: the end of each is a mispredicted branch.
  std::vector<Member> matrix;
  matrix.reserve(entries);
  for (const LinkId id : instance.links.ids())
    instance.for_covered(id, [&](BridgeId v) { matrix.push_back({id, v}); });
  const Buckets<Node> paths(instance.links.size(), [&](const auto& put) {
    for (const auto [id, v] : matrix) put(raw(id), v);
  });
  const Buckets<> links(instance.tree.size(), [&](const auto& put) {
    for (const auto [id, v] : matrix) put(v, raw(id));
  });
  std::optional<EliminationOrder> order =
      elimination_order(paths, links, tuning.widest_frontier, effort);
  if (!order) return std::nullopt;
  std::optional<Cover> cover = Eliminator(instance, matrix, links, *order, effort, log).run();
  if (!cover) return std::nullopt;

  call.count(1);
  if (log != nullptr) log->order = order->bridges;
  if (context.planted(Technique::elimination))
    cover = prune(instance, greedy_cover(instance, cheapest_first(instance)));
  BoundedCover solved{std::move(*cover)};
  if (context.audits()) {
    const std::vector<std::int32_t> count = crossing_counts(instance, solved.plan);
    require(std::count(count.begin() + 1, count.end(), 0) == 0, "elimination leaves a bridge");
  }
  solved.bound.value = cost_of(instance, solved.plan);
  if (context.certify) {
    solved.bound.because([bridges = std::move(order->bridges)](ProofSteps& proof) {
      proof.push_back({Rule::eliminate, {listed(bridges)}});
    });
  }
  return solved;
}

}  // namespace bridgeless
