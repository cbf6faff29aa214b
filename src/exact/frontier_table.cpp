#include "exact/frontier_table.hpp"

#include <algorithm>
#include <bit>

namespace bridgeless {
namespace {

/// Prices the subsets of a table's bits a byte at a time. A loop over the bits mispredicts its end,
/// which costs more than these sums do once the table is large.
class MaskPrices {
 public:
  MaskPrices(const std::array<Cost, 64>& price, const FrontierTable& table) {
    Mask all = 0;
    for (const TableEntry& entry : table) all |= entry.covered;
    bytes_ = std::max<std::size_t>(2, (std::bit_width(all) + 7) / 8);
    for (std::size_t byte = 0; byte < bytes_; ++byte) {
      sums_[byte][0] = 0;
      for (std::size_t bit = 0; bit < 8; ++bit) {
        for (std::size_t low = 0; low < 1U << bit; ++low) {
          sums_[byte][(1U << bit) + low] = sums_[byte][low] + price[(8 * byte) + bit];
        }
      }
    }
  }

  Cost operator()(Mask mask) const {
    Cost sum = sums_[0][mask & 255] + sums_[1][(mask >> 8) & 255];
    for (std::size_t byte = 2; byte < bytes_; ++byte)
      sum += sums_[byte][(mask >> (8 * byte)) & 255];
    return sum;
  }

 private:
  std::size_t bytes_;
  std::array<std::array<Cost, 256>, 8> sums_;
};

}  // namespace

std::uint32_t& TableAlgebra::slot_of(Mask covered) {
  const std::size_t last = slots_.size() - 1;
  std::size_t at = (covered * 0x9e3779b97f4a7c15) >> std::countl_zero(last);
  while (slots_[at] != none && joined_[slots_[at]].covered != covered) at = (at + 1) & last;
  return slots_[at];
}

void TableAlgebra::index(std::size_t slots) {
  slots_.assign(slots, none);
  for (std::uint32_t i = 0; i < joined_.size(); ++i) slot_of(joined_[i].covered) = i;
}

void TableAlgebra::add(const TableEntry& entry) {
  std::uint32_t& slot = slot_of(entry.covered);
  if (slot != none) {
    if (entry.cost < joined_[slot].cost) joined_[slot] = entry;
    return;
  }
  slot = static_cast<std::uint32_t>(joined_.size());
  joined_.push_back(entry);
  if (2 * joined_.size() > slots_.size()) index(4 * slots_.size());
}

bool TableAlgebra::join(FrontierTable& table, std::span<const TableEntry> other, Mask exempt) {
  // Tables grow towards the last steps, so one dear join means that the effort will not last.
  const auto pairs = static_cast<std::int64_t>(table.size() * other.size());
  if (40 * pairs > effort_.left()) return false;
  constexpr std::size_t largest_table = 1 << 17;  // Pruning a larger one would take seconds.
  joined_.clear();
  // Among a few entries, pruning finds the repeats sooner than hashing does.
  const bool is_small = pairs <= 12 && margin == 0;
  if (!is_small) index(std::bit_ceil(4 * (table.size() + other.size())));
  const auto put = [&](const TableEntry& entry) {
    is_small ? joined_.push_back(entry) : add(entry);
  };
  for (const TableEntry& entry : table) {
    if ((entry.covered & exempt) != 0) {
      put({entry.covered & ~exempt, entry.cost, entry.picks});
      continue;
    }
    for (const TableEntry& with : other) {
      put({entry.covered | with.covered, entry.cost + with.cost, entry.picks, with.picks});
    }
    if (joined_.size() > largest_table || !effort_.spend(6 * other.size())) return false;
  }
  table.swap(joined_);
  return drop_dominated(table);
}

template <class Dominates>
bool TableAlgebra::keep_undominated(FrontierTable& table, const Dominates& dominates) {
  std::size_t kept = 0;
  for (TableEntry entry : table) {
    std::size_t i = 0;
    while (i < kept && !dominates(table[i], entry)) ++i;
    if (!effort_.spend(40 + (3 * i))) return false;
    if (i < kept) continue;
    if (entry.picks != none && entry.more != none) {
      unions_.push_back({entry.picks, entry.more});
      entry.picks = static_cast<Picks>(links_ + unions_.size() - 1);
    }
    table[kept++] = {entry.covered, entry.cost, entry.picks == none ? entry.more : entry.picks};
  }
  table.resize(kept);
  constexpr std::size_t most_unions = 1 << 24;  // With the tables, about 500 MB.
  return unions_.size() < most_unions;
}

bool TableAlgebra::drop_dominated(FrontierTable& table) {
  // A superset is the greater number, so it comes first among equal costs.
  std::ranges::sort(table, [](const TableEntry& a, const TableEntry& b) {
    return a.cost != b.cost ? a.cost < b.cost : a.covered > b.covered;
  });
  if (table.size() < 32) {
    return keep_undominated(table, [&](const TableEntry& cheaper, const TableEntry& entry) {
      Cost saved = entry.cost - cheaper.cost - margin;
      for (Mask left = entry.covered & ~cheaper.covered; left != 0; left &= left - 1) {
        saved -= price[std::countr_zero(left)];
        if (saved < 0) return false;
      }
      return saved >= 0;
    });
  }
  const MaskPrices price_of(price, table);
  return keep_undominated(table, [&](const TableEntry& cheaper, const TableEntry& entry) {
    return price_of(entry.covered & ~cheaper.covered) <= entry.cost - cheaper.cost - margin;
  });
}

Cover unfold_picks(std::vector<Picks> sets, std::size_t links,
                   std::span<const std::array<Picks, 2>> unions) {
  Cover cover;
  std::vector<bool> in_cover(links);
  while (!sets.empty()) {
    const Picks picks = sets.back();
    sets.pop_back();
    if (picks == none) continue;
    if (picks >= links) {
      for (const Picks half : unions[picks - links]) sets.push_back(half);
    } else if (!in_cover[picks]) {
      in_cover[picks] = true;
      cover.push_back(LinkId{picks});
    }
  }
  return cover;
}

}  // namespace bridgeless
