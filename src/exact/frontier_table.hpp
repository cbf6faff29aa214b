// The tables of `eliminate`. An entry says that some links, at some cost, cover every bridge
// settled so far and a subset of the frontier. Tables stay small because an entry is dropped when a
// cheaper one could buy the difference bridge by bridge.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "search/effort.hpp"
#include "tree/instance.hpp"

namespace bridgeless {

/// A subset of a frontier.
using Mask = std::uint64_t;

/// A set of links: `none`, one link, or, numbered after the links, the union of two sets.
using Picks = std::uint32_t;

struct TableEntry {
  Mask covered = 0;
  Cost cost = 0;
  Picks picks = none;
  /// A second set, until the entry has survived pruning and the union is worth storing.
  Picks more = none;
};
using FrontierTable = std::vector<TableEntry>;

/// The links in all of these sets.
Cover unfold_picks(std::vector<Picks> sets, std::size_t links,
                   std::span<const std::array<Picks, 2>> unions);

/// Each operation returns false if the effort does not last, and the table is then of no use.
class TableAlgebra {
 public:
  TableAlgebra(std::size_t links, Effort& effort) : links_(links), effort_(effort) {}

  /// By bit: the cost of the cheapest link over that bridge.
  std::array<Cost, 64> price{};
  /// An entry stays unless another beats it by this much.
  Cost margin = 0;

  /// Replaces each entry by its combinations with those of `other`. An entry that covers `exempt`
  /// stays as it is instead, without that bit.
  bool join(FrontierTable& table, std::span<const TableEntry> other, Mask exempt = 0);
  bool drop_dominated(FrontierTable& table);

  Cover unfold(std::vector<Picks> sets) const {
    return unfold_picks(std::move(sets), links_, unions_);
  }

 private:
  void add(const TableEntry& entry);
  void index(std::size_t slots);
  std::uint32_t& slot_of(Mask covered);
  /// The table is sorted by cost.
  template <class Dominates>
  bool keep_undominated(FrontierTable& table, const Dominates& dominates);

  std::size_t links_;
  Effort& effort_;
  /// The result of a join, with one entry for each subset, and a hash table into it.
  FrontierTable joined_;
  std::vector<std::uint32_t> slots_;
  std::vector<std::array<Picks, 2>> unions_;
};

}  // namespace bridgeless
