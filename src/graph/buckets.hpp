#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "graph/huge_pages.hpp"

namespace bridgeless {

/// Items grouped by a dense key in one flat array: adjacency lists, links by end or by LCA.
template <class Item = std::uint32_t>
class Buckets {
 public:
  Buckets() = default;

  /// `each(put)` calls `put(key, item)` for every item. It runs twice, to count and to fill, and
  /// the items of a bucket keep its order.
  template <class Each>
  Buckets(std::size_t keys, const Each& each) : start_(keys + 2, 0) {
    each([&](std::size_t key, const Item&) { ++start_[key + 2]; });
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    reserve_in_huge_pages(items_, start_.back());
    items_.resize(start_.back());
    each([&](std::size_t key, const Item& item) { items_[start_[key + 1]++] = item; });
    start_.pop_back();
  }

  std::span<Item> operator[](std::size_t key) {
    return {items_.data() + start_[key], items_.data() + start_[key + 1]};
  }
  std::span<const Item> operator[](std::size_t key) const {
    return {items_.data() + start_[key], items_.data() + start_[key + 1]};
  }
  /// The number of keys.
  std::size_t size() const { return start_.size() - 1; }
  /// Every item, by key.
  std::span<const Item> items() const { return items_; }
  std::vector<Item> release() && { return std::move(items_); }

 private:
  std::vector<std::uint32_t> start_ = {0};
  std::vector<Item> items_;
};

}  // namespace bridgeless
