// What a set of nodes holds, in whole numbers. Their sums and differences are exact, so they do not
// depend on how the set was found.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "bridgeless/exposure.hpp"

namespace bridgeless {

__extension__ using Amount = __int128;

struct Tally {
  /// `weighted` is the demand times the weight.
  enum Column : std::uint8_t { demand, weighted, customers, storage, capacity };
  static constexpr std::array columns = {demand, weighted, customers, storage, capacity};

  std::array<Amount, columns.size()> amounts{};
  std::int64_t nodes = 0;

  Amount operator[](Column column) const { return amounts[column]; }
  Tally& operator+=(const Tally& other) {
    for (const Column column : columns) amounts[column] += other[column];
    nodes += other.nodes;
    return *this;
  }
  Tally& operator-=(const Tally& other) {
    for (const Column column : columns) amounts[column] -= other[column];
    nodes -= other.nodes;
    return *this;
  }
  /// To stand in for the supply. Of two parts that are equal, the one with the least node does.
  bool outweighs(const Tally& other) const {
    return amounts[demand] != other[demand] ? amounts[demand] > other[demand] : nodes > other.nodes;
  }
};

/// Each node's tally. A supply is never out, so it holds nothing.
class Amounts {
 public:
  /// Throws `Error` on amounts too far apart to add.
  Amounts(std::size_t nodes, const Exposure& exposure, const Scope& scope);

  Tally of(NodeId node) const;
  /// By node. It is empty where each has `usual`, and for `weighted` where there are no weights.
  const std::vector<Amount>& column(Tally::Column column) const { return columns_[column]; }
  static Amount usual(Tally::Column column) { return column == Tally::demand ? 1 : 0; }
  bool has_weights() const { return !columns_[Tally::weighted].empty(); }
  /// In the user's unit.
  long double value(const Tally& tally, Tally::Column column) const {
    return static_cast<long double>(tally[column]) * units_[column];
  }

 private:
  void set(Tally::Column column, std::vector<double> values, const Scope& scope, const char* name);

  std::array<std::vector<Amount>, Tally::columns.size()> columns_;
  std::array<long double, Tally::columns.size()> units_ = {1, 1, 1, 1, 1};
};

}  // namespace bridgeless
